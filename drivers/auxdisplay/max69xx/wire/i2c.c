// SPDX-License-Identifier: GPL-2.0-only
/*
 * Transfers to chips on an I2C bus.
 *
 * regmap would add an allocation to each burst, split a long one past the font
 * register, and hold a lock while a multiplexer asks another display for its GPIO line.
 */

#include <linux/errno.h>
#include <linux/i2c.h>
#include <linux/max69xx.h>
#include <linux/minmax.h>

#include "i2c.h"
#include "wire.h"

/* The chip's address and the register's */
#define MAX69XX_I2C_BURST_COST	2

/* The address moves on after each byte, except that it stays on the font register. */
static u8 max69xx_next_reg(const struct max69xx_map *map, u8 reg)
{
	return map->font && reg == map->font ? reg : reg + 1;
}

/* @burst is a register's address and @len values. */
static int max69xx_i2c_send(struct max69xx_i2c *bus, unsigned int chip, const u8 *burst,
			    unsigned int len)
{
	struct i2c_client *client = bus->client[chip];
	int ret;

	if (bus->smbus_only && bus->max_burst == 1)
		return i2c_smbus_write_byte_data(client, burst[0], burst[1]);
	if (bus->smbus_only)
		return i2c_smbus_write_i2c_block_data(client, burst[0], len, burst + 1);

	ret = i2c_master_send(client, burst, 1 + len);
	if (ret < 0)
		return ret;

	return ret == 1 + len ? 0 : -EIO;
}

static int max69xx_i2c_write_chip(struct max69xx *max, unsigned int chip, struct max69xx_plan *plan)
{
	const struct max69xx_word *word = plan->word, *end = word + plan->len;
	struct max69xx_i2c *bus = to_max69xx_i2c(max);
	u8 burst[1 + MAX69XX_PLAN_WORDS];
	int ret = 0;

	while (word < end && !ret) {
		unsigned int len = 0;

		burst[0] = word->reg;
		do {
			burst[++len] = word++->val;
		} while (word < end && len < bus->max_burst &&
			 word->reg == max69xx_next_reg(max->map, word[-1].reg));

		ret = max69xx_i2c_send(bus, chip, burst, len);
	}

	return ret;
}

static void max69xx_i2c_write(struct max69xx *max, struct max69xx_plan *plans)
{
	max69xx_write_each(max, plans, max69xx_i2c_write_chip);
}

static int max69xx_i2c_write_first(struct max69xx *max, u8 reg, u8 val)
{
	const u8 burst[] = { reg, val };

	return max69xx_i2c_send(to_max69xx_i2c(max), 0, burst, 1);
}

/* Return: @reg of that @chip, or a bus error. */
int max69xx_i2c_read_reg(struct max69xx *max, unsigned int chip, u8 reg)
{
	return i2c_smbus_read_byte_data(to_max69xx_i2c(max)->client[chip], reg);
}

static int max69xx_i2c_read(struct max69xx *max, u8 reg, u8 *vals)
{
	for (unsigned int i = 0; i < max->num_chips; i++) {
		int val = max69xx_i2c_read_reg(max, i, reg);

		if (val < 0)
			return val;
		vals[i] = val;
	}

	return 0;
}

static int max69xx_i2c_read_first(struct max69xx *max, u8 reg)
{
	return max69xx_i2c_read_reg(max, 0, reg);
}

/* Picks the transfers that the clients' adapter can do. Return: 0, or -EOPNOTSUPP for none. */
int max69xx_i2c_attach(struct max69xx_i2c *bus)
{
	struct i2c_adapter *adapter = bus->client[0]->adapter;
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	struct max69xx *max = &bus->max;

	bus->smbus_only = !i2c_check_functionality(adapter, I2C_FUNC_I2C);
	if (!bus->smbus_only)
		bus->max_burst = MAX69XX_PLAN_WORDS;
	else if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_BYTE_DATA))
		return -EOPNOTSUPP;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		bus->max_burst = I2C_SMBUS_BLOCK_MAX;
	else
		bus->max_burst = 1;

	if (quirks && quirks->max_write_len > 1)
		bus->max_burst = min(bus->max_burst, quirks->max_write_len - 1U);

	max->burst_cost = bus->max_burst > 1 ? MAX69XX_I2C_BURST_COST : 0;
	max->fails_cleanly = true;
	max->write = max69xx_i2c_write;
	max->write_first = max69xx_i2c_write_first;
	max->read = max69xx_i2c_read;
	max->read_first = max69xx_i2c_read_first;

	return 0;
}
