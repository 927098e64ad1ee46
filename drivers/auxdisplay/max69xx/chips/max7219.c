// SPDX-License-Identifier: GPL-2.0-only
/* MAX7219 and MAX7221: eight 7-segment digits or 8x8 pixels, in a write-only SPI chain. */

#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#define MAX7219_REG_DIGIT0	0x01
#define MAX7219_REG_DECODE	0x09
#define MAX7219_REG_INTENSITY	0x0a
#define MAX7219_REG_SCAN_LIMIT	0x0b
#define MAX7219_REG_SHUTDOWN	0x0c
#define MAX7219_REG_TEST	0x0f

#define MAX7219_DIGITS		8
#define MAX7219_MAX_CHIPS	128

/* Registers are written in the order of their addresses, so shutdown ends with the scan set. */
static const struct max69xx_map max7219_map = {
	.plane = { MAX7219_REG_DIGIT0 },
	.scan_limit = MAX7219_REG_SCAN_LIMIT,
	.config = MAX7219_REG_SHUTDOWN,
	.test = MAX7219_REG_TEST,
};

static void max7219_encode(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	struct max69xx_regs *regs = &image->regs;

	max69xx_set_digits(regs, pic, MAX7219_DIGITS);
	max69xx_set_ctrl(regs, MAX7219_REG_DECODE, 0);
	max69xx_set_ctrl(regs, MAX7219_REG_SCAN_LIMIT, pic->scan_limit);
	if (pic->config & MAX69XX_CONFIG_ON)
		max69xx_set_ctrl(regs, MAX7219_REG_INTENSITY, pic->intensity[0]);
}

/*
 * With fewer than four digits scanned, the usual set resistor overheats the digit
 * drivers. The display test runs at full duty. Long chains on jumper wires fail
 * well below the highest clock.
 */
#define MAX7219_PART			\
	.digits = MAX7219_DIGITS,	\
	.steps = 16,			\
	.max_chips = MAX7219_MAX_CHIPS,	\
	.point_bit = 7,			\
	.encode = max7219_encode,	\
	.map = &max7219_map,		\
	.min_scan = 4,			\
	.test_brightness = 16,		\
	.spi_gap_clocks = 1,		\
	.spi_hz = 1000000,		\
	.spi_max_hz = 10000000

/* Each part has two descriptions: without and with maxim,matrix. */
static const struct max69xx_chip max7219_chips[] = {
	{ .name = "max7219", .features = MAX69XX_SEG7 | MAX69XX_COUNTED, MAX7219_PART },
	{ .name = "max7219", .features = MAX69XX_STRIP | MAX69XX_COUNTED | MAX69XX_PLAIN_DIGITS,
	  MAX7219_PART },
};

static const struct max69xx_chip max7221_chips[] = {
	{ .name = "max7221", .features = MAX69XX_SEG7 | MAX69XX_COUNTED, MAX7219_PART },
	{ .name = "max7221", .features = MAX69XX_STRIP | MAX69XX_COUNTED | MAX69XX_PLAIN_DIGITS,
	  MAX7219_PART },
};

static int max7219_probe(struct spi_device *spi)
{
	const struct max69xx_chip *chips = max69xx_spi_chip(spi);
	bool matrix = device_property_present(&spi->dev, "maxim,matrix");

	return chips ? max69xx_probe_spi(spi, &chips[matrix]) : -ENODEV;
}

static const struct of_device_id max7219_of_match[] = {
	{ .compatible = "maxim,max7219", .data = max7219_chips },
	{ .compatible = "maxim,max7221", .data = max7221_chips },
	{ }
};
MODULE_DEVICE_TABLE(of, max7219_of_match);

static const struct spi_device_id max7219_ids[] = {
	{ .name = "max7219", .driver_data = (kernel_ulong_t)max7219_chips },
	{ .name = "max7221", .driver_data = (kernel_ulong_t)max7221_chips },
	{ }
};
MODULE_DEVICE_TABLE(spi, max7219_ids);

static struct spi_driver max7219_driver = {
	.driver = {
		.name = "max7219",
		.of_match_table = max7219_of_match,
		.pm = pm_sleep_ptr(&max69xx_pm_ops),
	},
	.probe = max7219_probe,
	.shutdown = max69xx_shutdown_spi,
	.id_table = max7219_ids,
};
module_spi_driver(max7219_driver);

MODULE_ALIAS("max7221");
MODULE_DESCRIPTION("Maxim MAX7219 and MAX7221 7-segment and 8x8 matrix LED display driver");
MODULE_IMPORT_NS("MAX69XX");
MODULE_LICENSE("GPL");
