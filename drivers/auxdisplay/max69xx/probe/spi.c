// SPDX-License-Identifier: GPL-2.0-only
/* The probe of chips on an SPI bus: a daisy chain, or companions with a chip select each. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/time64.h>

#include "../wire/spi.h"
#include "probe.h"
#include "spi.h"

#define MAX69XX_SPI_MAX_HZ	26000000
/* DOUT takes 19 ns, and what listens to it must see the bit 9.5 ns before the next edge. */
#define MAX69XX_SPI_DOUT_HZ	17000000

static bool max69xx_spi_uses_dout(struct device *dev)
{
	u32 chips = 1;

	device_property_read_u32(dev, "maxim,num-chips", &chips);

	return chips > 1 || device_property_present(dev, "maxim,readback");
}

/* @hz is the default clock, and @max_hz the chip's limit if it is not the family's. */
int max69xx_spi_configure(struct spi_device *spi, u32 hz, u32 max_hz)
{
	struct device *dev = &spi->dev;
	int ret;

	ret = max69xx_read_property(dev, "spi-max-frequency", 1,
				    max_hz ? U32_MAX : MAX69XX_SPI_MAX_HZ, &hz);
	if (ret)
		return ret;

	/* The clock may idle high or low, but data is taken on its rising edge. */
	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(dev, -EINVAL, "spi-cpol, spi-cpha: give both or neither\n");

	if (!max_hz)
		max_hz = max69xx_spi_uses_dout(dev) ? MAX69XX_SPI_DOUT_HZ : MAX69XX_SPI_MAX_HZ;
	if (hz > max_hz)
		dev_warn(dev, "spi-max-frequency: lowered to %u, the most for this board\n",
			 max_hz);

	spi->max_speed_hz = min(hz, max_hz);
	spi->bits_per_word = 8;

	return spi_setup(spi);
}

static u16 max69xx_spi_gap_ns(const struct spi_device *spi, unsigned int clocks)
{
	u64 period_ns = NSEC_PER_SEC / spi->max_speed_hz;

	return min_t(u64, clocks * period_ns, MAX69XX_SPI_GAP_NS);
}

/* Finds out which chips belong to the display of @dev, and how they are written. */
static int max69xx_spi_gather(struct max69xx_chain *chain, struct device *dev,
			      const struct max69xx_chip *chip)
{
	struct max69xx_spi *bus = &chain->bus;
	u32 most = chip->max_chips;
	int ret;

	if (chip->features & MAX69XX_READBACK || chip->ports)
		most = min_t(u32, most, MAX69XX_MAX_CHIPS);

	chain->len = 1;
	if (chip->features & MAX69XX_COMPANIONS) {
		bus->max.write = max69xx_companions_write;
		ret = devm_max69xx_init_companions(&bus->max, dev, chip);
	} else {
		bus->max.write = max69xx_chain_write;
		if (chip->features & MAX69XX_PLAIN_DIGITS)
			bus->max.write_digits = max69xx_chain_write_digits;
		ret = max69xx_read_property(dev, "maxim,num-chips", 1, most, &chain->len) ?:
		      devm_max69xx_init(&bus->max, dev, chip, chain->len);
	}

	return ret ?: devm_max69xx_spi_init(bus, dev, chain->len);
}

/**
 * max69xx_spi_chip() - find a device's description in its driver's id tables
 * @spi: the device
 *
 * Return: the match data, or NULL if driver_override has bound another device.
 */
const struct max69xx_chip *max69xx_spi_chip(struct spi_device *spi)
{
	const struct spi_device_id *id = spi_get_device_id(spi);

	return id ? (const void *)id->driver_data : device_get_match_data(&spi->dev);
}
EXPORT_SYMBOL_NS_GPL(max69xx_spi_chip, "MAX69XX");

/**
 * max69xx_probe_spi() - the whole probe of a display on an SPI bus
 * @spi: its chip select, or that of one of its companions
 * @chip: what the chips are; NULL is refused
 *
 * Return: 0 or a negative error code.
 */
int max69xx_probe_spi(struct spi_device *spi, const struct max69xx_chip *chip)
{
	struct device *dev = &spi->dev;
	struct max69xx_chain *chain;
	struct max69xx *max;
	bool readback;
	int ret;

	if (!chip)
		return -ENODEV;

	ret = max69xx_spi_configure(spi, chip->spi_hz ?: MAX69XX_SPI_DEFAULT_HZ, chip->spi_max_hz);
	if (ret)
		return ret;

	/* A companion only has to be bound: the first chip's device drives it. */
	if (chip->features & MAX69XX_COMPANIONS && max69xx_is_companion(dev))
		return max69xx_check_companion(dev);

	chain = devm_kzalloc(dev, sizeof(*chain), GFP_KERNEL);
	if (!chain)
		return -ENOMEM;

	max = &chain->bus.max;
	max->reads_digits = true;
	if (spi->irq > 0)
		max->irq_bits = chip->irq_bits;

	ret = max69xx_spi_gather(chain, dev, chip);
	if (ret)
		return ret;

	if (chip->spi_gap_clocks)
		chain->bus.gap_ns = max69xx_spi_gap_ns(spi, chip->spi_gap_clocks);

	ret = devm_max69xx_create(max);
	if (ret)
		return ret;

	readback = device_property_present(dev, "maxim,readback");
	if (readback || device_property_present(dev, "gpio-controller"))
		ret = devm_max69xx_chain_init(chain);
	if (readback && !ret)
		ret = max69xx_try_readback(chain);
	if (ret)
		return ret;

	return max69xx_finish_probe(max, spi->irq);
}
EXPORT_SYMBOL_NS_GPL(max69xx_probe_spi, "MAX69XX");

/**
 * max69xx_shutdown_spi() - max69xx_shutdown() as an SPI driver's callback
 * @spi: the chip select
 */
void max69xx_shutdown_spi(struct spi_device *spi)
{
	max69xx_shutdown(&spi->dev);
}
EXPORT_SYMBOL_NS_GPL(max69xx_shutdown_spi, "MAX69XX");
