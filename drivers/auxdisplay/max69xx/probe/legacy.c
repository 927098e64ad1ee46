// SPDX-License-Identifier: GPL-2.0-only
/*
 * What only chip modules of earlier releases need. Those of release 1.0 do their own
 * probe, keys and ports. Nothing in the tree calls this; the tests load those modules.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/regmap.h>

#include "../core/display.h"
#include "probe.h"
#include "spi.h"

/**
 * max69xx_set_port() - change the port register of the first chip
 * @max: the chips
 * @port: what &max69xx_chip.encode finds in the picture from now on
 *
 * Return: 0 or a bus error, after which the driver keeps trying by itself.
 */
int max69xx_set_port(struct max69xx *max, u8 port)
{
	struct max69xx_display *disp = max->display;

	guard(mutex)(&disp->lock);
	for (unsigned int i = 0; i < max->num_chips; i++)
		disp->wire.pics[i].port = port;

	return max69xx_apply(disp);
}
EXPORT_SYMBOL_NS_GPL(max69xx_set_port, "MAX69XX");

/**
 * max69xx_report_error() - log a bus error, within the display's rate limit
 * @max: the chips
 * @error: the error
 */
void max69xx_report_error(struct max69xx *max, int error)
{
	max69xx_wire_report(&max->display->wire, error);
}
EXPORT_SYMBOL_NS_GPL(max69xx_report_error, "MAX69XX");

#if IS_ENABLED(CONFIG_REGMAP_I2C)
/**
 * devm_max69xx_i2c_create() - devm_max69xx_create() for chips on an I2C bus
 * @bus: zeroed but for its config, to be filled in
 * @client: the first chip
 * @chip: their description
 *
 * The core reads no digit register of these chips, as the config may not allow that.
 *
 * Return: 0 or a negative error code.
 */
int devm_max69xx_i2c_create(struct max69xx_i2c *bus, struct i2c_client *client,
			    const struct max69xx_chip *chip)
{
	int ret = devm_max69xx_i2c_claim(bus, client, chip);

	for (unsigned int i = 0; !ret && i < bus->max.num_chips; i++) {
		bus->map[i] = devm_regmap_init_i2c(bus->client[i], bus->config);
		ret = PTR_ERR_OR_ZERO(bus->map[i]);
	}

	return ret;
}
EXPORT_SYMBOL_NS_GPL(devm_max69xx_i2c_create, "MAX69XX");
#endif

#if IS_ENABLED(CONFIG_I2C)
/**
 * max69xx_i2c_detect() - make sure that a chip is there
 * @bus: the chips, powered
 * @index: which one
 *
 * Return: its configuration register, or -ENODEV after logging its address.
 */
int max69xx_i2c_detect(struct max69xx_i2c *bus, unsigned int index)
{
	return max69xx_i2c_peek(&bus->max, index, MAX69XX_REG_CONFIG);
}
EXPORT_SYMBOL_NS_GPL(max69xx_i2c_detect, "MAX69XX");

/* The name of max69xx_i2c_wrong_device() in release 1.1 */
int max69xx_i2c_stranger(struct max69xx *max, unsigned int index)
{
	return max69xx_i2c_wrong_device(max, index);
}
EXPORT_SYMBOL_NS_GPL(max69xx_i2c_stranger, "MAX69XX");
#endif

#if IS_ENABLED(CONFIG_SPI_MASTER)
/**
 * max69xx_spi_setup() - check and set the speed and mode of a MAX695x's chip select
 * @spi: the chip select
 *
 * Return: 0 or a negative error code.
 */
int max69xx_spi_setup(struct spi_device *spi)
{
	return max69xx_spi_configure(spi, MAX69XX_SPI_DEFAULT_HZ, 0);
}
EXPORT_SYMBOL_NS_GPL(max69xx_spi_setup, "MAX69XX");
#endif
