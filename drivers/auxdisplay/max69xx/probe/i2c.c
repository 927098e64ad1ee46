// SPDX-License-Identifier: GPL-2.0-only
/* The probe of chips at consecutive addresses of an I2C bus. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/i2c.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>

#include "../wire/i2c.h"
#include "probe.h"

/* The chips with two planes ignore this bit of a register's address. */
#define MAX69XX_I2C_ALIAS	BIT(7)

/**
 * max69xx_i2c_peek() - read a register during the probe, where one glitch would be final
 * @max: the chips, powered
 * @index: which one
 * @reg: the register
 *
 * Return: its value, or -ENODEV after logging the chip's address.
 */
int max69xx_i2c_peek(struct max69xx *max, unsigned int index, u8 reg)
{
	int ret;

	for (unsigned int try = 0; try < MAX69XX_TRIES; try++) {
		if (try)
			fsleep(MAX69XX_DETECT_PAUSE_US);
		ret = max69xx_i2c_read_reg(max, index, reg);
		if (ret >= 0)
			return ret;
	}

	return dev_err_probe(max->dev, -ENODEV, "no chip answers at address 0x%02x%s (%pe)\n",
			     to_i2c_client(max->dev)->addr + index,
			     index ? ", which maxim,num-chips includes" : "", ERR_PTR(ret));
}
EXPORT_SYMBOL_NS_GPL(max69xx_i2c_peek, "MAX69XX");

/**
 * max69xx_i2c_wrong_device() - refuse a device that reads as no such chip can
 * @max: the chips
 * @index: which one
 *
 * Return: -ENODEV, after logging its address.
 */
int max69xx_i2c_wrong_device(struct max69xx *max, unsigned int index)
{
	return dev_err_probe(max->dev, -ENODEV, "the device at address 0x%02x is not a %s\n",
			     to_i2c_client(max->dev)->addr + index, max->part[index].chip->name);
}
EXPORT_SYMBOL_NS_GPL(max69xx_i2c_wrong_device, "MAX69XX");

/**
 * max69xx_i2c_identify_planes() - the &max69xx_chip.identify of the family's two-plane chips
 * @max: the chips
 * @index: which one
 *
 * Whatever junk such a chip holds, its both-planes addresses read as 0 and each
 * register can be read at two addresses. Few EEPROMs have such contents.
 *
 * Return: 0 or -ENODEV.
 */
int max69xx_i2c_identify_planes(struct max69xx *max, unsigned int index)
{
	static const u8 stored[] = {
		MAX69XX_REG_INTENSITY10, MAX69XX_REG_P0, MAX69XX_REG_P0 + 1, MAX69XX_REG_P1,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(stored); i++) {
		const u8 regs[] = {
			MAX69XX_REG_BOTH + i, stored[i], stored[i] | MAX69XX_I2C_ALIAS,
		};
		int val[ARRAY_SIZE(regs)];

		for (unsigned int n = 0; n < ARRAY_SIZE(regs); n++) {
			val[n] = max69xx_i2c_peek(max, index, regs[n]);
			if (val[n] < 0)
				return val[n];
		}
		if (val[0] || val[1] != val[2])
			return max69xx_i2c_wrong_device(max, index);
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(max69xx_i2c_identify_planes, "MAX69XX");

/* The branches of a multiplexer take turns on one bus. */
static struct device *max69xx_i2c_controller(struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return &adapter->dev;
}

/* devm_max69xx_create() for the chips that begin at @client; fills in a zeroed @bus. */
int devm_max69xx_i2c_claim(struct max69xx_i2c *bus, struct i2c_client *client,
			   const struct max69xx_chip *chip)
{
	/* The part's addresses are an aligned block of max_chips. */
	u32 block = clamp_t(u32, chip->max_chips, 1, MAX69XX_MAX_DEVICES);
	u32 most = block - client->addr % block;
	struct device *dev = &client->dev;
	struct max69xx *max = &bus->max;
	u32 count = 1;
	int ret;

	ret = max69xx_read_property(dev, "maxim,num-chips", 1, most, &count);
	if (ret)
		return ret;

	ret = devm_max69xx_init(max, dev, chip, count);
	if (ret)
		return ret;

	max->controller = max69xx_i2c_controller(client->adapter);

	/* This may defer the probe, which after adding devices would loop for ever. */
	ret = devm_max69xx_create(max);
	if (ret)
		return ret;

	bus->client[0] = client;
	for (unsigned int i = 1; i < count; i++) {
		bus->client[i] = devm_i2c_new_dummy_device(dev, client->adapter, client->addr + i);
		if (IS_ERR(bus->client[i]))
			return dev_err_probe(dev, PTR_ERR(bus->client[i]),
					     "maxim,num-chips: cannot claim address 0x%02x\n",
					     client->addr + i);
	}

	ret = max69xx_i2c_attach(bus);

	return ret ? dev_err_probe(dev, ret, "unsuitable adapter\n") : 0;
}

/**
 * max69xx_probe_i2c() - the whole probe of a display on an I2C bus
 * @client: its first chip
 * @chip: what the chips are
 *
 * Return: 0 or a negative error code.
 */
int max69xx_probe_i2c(struct i2c_client *client, const struct max69xx_chip *chip)
{
	struct max69xx_i2c *bus;
	int ret;

	bus = devm_kzalloc(&client->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->max.reads_digits = true;
	if (client->irq > 0)
		bus->max.irq_bits = chip->irq_bits;

	ret = devm_max69xx_i2c_claim(bus, client, chip);
	if (ret)
		return ret;

	return max69xx_finish_probe(&bus->max, client->irq);
}
EXPORT_SYMBOL_NS_GPL(max69xx_probe_i2c, "MAX69XX");

/**
 * max69xx_shutdown_i2c() - max69xx_shutdown() as an I2C driver's callback
 * @client: the first chip
 */
void max69xx_shutdown_i2c(struct i2c_client *client)
{
	max69xx_shutdown(&client->dev);
}
EXPORT_SYMBOL_NS_GPL(max69xx_shutdown_i2c, "MAX69XX");
