// SPDX-License-Identifier: GPL-2.0-only
/* MAX6958 and MAX6959: four digits of nine LEDs on I2C; the MAX6959 has keys and ports. */

#include <linux/bits.h>
#include <linux/i2c.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>

#define MAX6959_REG_DECODE		0x01
#define MAX6959_REG_INTENSITY		0x02
#define   MAX6959_CONFIG_IS_6959	BIT(1)
#define MAX6959_REG_PORT		0x06
#define   MAX6959_PORT_FIRST_KEYSCAN	3
#define   MAX6959_PORT_OUT_LOW		0x00
#define   MAX6959_PORT_OUT_HIGH		0x20
#define   MAX6959_PORT_IRQ_LOW		0x40
#define   MAX6959_PORT_IRQ_HIGH		0x60
#define   MAX6959_PORT_SEGMENT		0x80
#define MAX6959_REG_SEGMENTS		0x24

#define MAX6959_DIGITS			4
/* The LED bit that IRQ/SEG9 drives */
#define MAX6959_SEG9_BIT		8
/* GPIO lines: INPUT1 and INPUT2, then IRQ/SEG9 */
#define MAX6959_INPUT_LINES		GENMASK(1, 0)
#define MAX6959_OUTPUT_LINE		BIT(2)

static void max6958_encode(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	struct max69xx_regs *regs = &image->regs;
	u8 extra = 0;

	/* Bits 7 and 8 of every digit live in a fifth register. */
	for (unsigned int i = 0; i < MAX6959_DIGITS; i++) {
		unsigned int leds = pic->digit[0][i];

		regs->digit[0][i] = leds & GENMASK(6, 0);
		if (leds & BIT(7))
			extra |= BIT(i);
		if (leds & BIT(MAX6959_SEG9_BIT))
			extra |= BIT(i + MAX6959_DIGITS);
	}
	regs->digit[0][MAX6959_REG_SEGMENTS - MAX69XX_REG_P0] = extra;
	regs->digit_mask[0] = GENMASK(MAX6959_REG_SEGMENTS - MAX69XX_REG_P0, 0);

	max69xx_set_ctrl(regs, MAX6959_REG_DECODE, 0);
	max69xx_set_ctrl(regs, MAX69XX_REG_SCAN_LIMIT, pic->scan_limit);
	if (pic->config & MAX69XX_CONFIG_ON)
		max69xx_set_ctrl(regs, MAX6959_REG_INTENSITY, pic->intensity[0]);
}

/* Return: a bit for each input that has keys. */
static u8 max6959_key_inputs(const struct max69xx_pins *pins)
{
	return (pins->keys & 0x0f ? BIT(0) : 0) | (pins->keys & 0xf0 ? BIT(1) : 0);
}

static void max6959_encode(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	const struct max69xx_pins *pins = pic->pins;
	u8 pin = MAX6959_PORT_SEGMENT;

	if (pins->irq)
		pin = pins->irq_high ? MAX6959_PORT_IRQ_HIGH : MAX6959_PORT_IRQ_LOW;
	else if (pins->outputs)
		pin = pins->low ? MAX6959_PORT_OUT_LOW : MAX6959_PORT_OUT_HIGH;

	max6958_encode(pic, image);
	max69xx_set_ctrl(&image->regs, MAX6959_REG_PORT,
			 pin | max6959_key_inputs(pins) << MAX6959_PORT_FIRST_KEYSCAN);
}

static unsigned long max6959_spare(struct max69xx *max, const struct max69xx_pins *pins)
{
	unsigned long lines = MAX6959_INPUT_LINES & ~max6959_key_inputs(pins);

	if (!pins->irq && !max69xx_uses_bit(max, MAX6959_SEG9_BIT))
		lines |= MAX6959_OUTPUT_LINE;

	return lines;
}

static const struct max69xx_keyscan max6959_keyscan = {
	.keys = 8, .digits = MAX6959_DIGITS, .debounced = 0x08, .pressed = 0x0c,
};

static const struct max69xx_ports max6959_ports = {
	.lines = 3, .inputs = MAX6959_INPUT_LINES, .outputs = MAX6959_OUTPUT_LINE,
	.levels = MAX6959_REG_PORT, .first_level = 1, .spare = max6959_spare,
};

static int max6959_identify(struct max69xx *max, unsigned int index);

static const struct max69xx_chip max6958_chip = {
	.name = "max6958",
	.features = MAX69XX_SEG7 | MAX69XX_COUNTED,
	.digits = MAX6959_DIGITS,
	.steps = 64,
	.max_chips = 2,
	.point_bit = MAX6959_SEG9_BIT,
	.encode = max6958_encode,
	.identify = max6959_identify,
};

static const struct max69xx_chip max6959_chip = {
	.name = "max6959",
	.features = MAX69XX_SEG7 | MAX69XX_COUNTED,
	.digits = MAX6959_DIGITS,
	.steps = 64,
	.max_chips = 2,
	.point_bit = MAX6959_SEG9_BIT,
	.encode = max6959_encode,
	.irq_bits = BIT(MAX6959_SEG9_BIT),
	.keyscan = &max6959_keyscan,
	.ports = &max6959_ports,
	.identify = max6959_identify,
};

/* Mainline's trees call both parts max6959, so each chip is asked what it is. */
static int max6959_identify(struct max69xx *max, unsigned int index)
{
	int config = max69xx_i2c_peek(max, index, MAX69XX_REG_CONFIG);

	if (config < 0)
		return config;

	/* The R bit is not stored, so even junk cannot read as all ones. */
	if (config == 0xff && max69xx_i2c_peek(max, index, MAX6959_REG_DECODE) == 0xff &&
	    max69xx_i2c_peek(max, index, MAX6959_REG_SEGMENTS) == 0xff)
		return max69xx_i2c_wrong_device(max, index);

	max->part[index].chip = config & MAX6959_CONFIG_IS_6959 ? &max6959_chip : &max6958_chip;

	return 0;
}

static int max6959_probe(struct i2c_client *client)
{
	return max69xx_probe_i2c(client, device_get_match_data(&client->dev) ?: &max6959_chip);
}

static const struct of_device_id max6959_of_match[] = {
	{ .compatible = "maxim,max6958", .data = &max6958_chip },
	{ .compatible = "maxim,max6959", .data = &max6959_chip },
	{ }
};
MODULE_DEVICE_TABLE(of, max6959_of_match);

static const struct i2c_device_id max6959_ids[] = {
	{ .name = "max6958" },
	{ .name = "max6959" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, max6959_ids);

static struct i2c_driver max6959_driver = {
	.driver = {
		.name = "max6959",
		.of_match_table = max6959_of_match,
		.pm = pm_sleep_ptr(&max69xx_pm_ops),
	},
	.max69xx_i2c_probe = max6959_probe,
	.shutdown = max69xx_shutdown_i2c,
	.id_table = max6959_ids,
};
module_i2c_driver(max6959_driver);

MODULE_ALIAS("max6958");
MODULE_DESCRIPTION("Maxim MAX6958 and MAX6959 7-segment LED display and keypad driver");
MODULE_IMPORT_NS("MAX69XX");
MODULE_LICENSE("GPL");
