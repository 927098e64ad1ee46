/* SPDX-License-Identifier: GPL-2.0-only */
/* Chips on an I2C bus. */
#ifndef _LINUX_MAX69XX_I2C_H
#define _LINUX_MAX69XX_I2C_H

#include <linux/max69xx-bus.h>
#include <linux/max69xx-chip.h>
#include <linux/types.h>

struct i2c_client;
struct regmap;

int max69xx_probe_i2c(struct i2c_client *client, const struct max69xx_chip *chip);
void max69xx_shutdown_i2c(struct i2c_client *client);

/* For &max69xx_chip.identify */
int max69xx_i2c_peek(struct max69xx *max, unsigned int index, u8 reg);
int max69xx_i2c_wrong_device(struct max69xx *max, unsigned int index);
int max69xx_i2c_identify_planes(struct max69xx *max, unsigned int index);

/**
 * struct max69xx_i2c - chips at consecutive I2C addresses
 * @max: the core's view of them
 * @client: each chip
 * @max_burst: most data bytes that the adapter takes in one write
 * @smbus_only: it cannot do plain I2C transfers
 * @config: for devm_max69xx_i2c_create(): their registers, without a cache
 * @map: from devm_max69xx_i2c_create(): each chip's registers
 */
struct max69xx_i2c {
	struct max69xx max;
	struct i2c_client *client[MAX69XX_MAX_DEVICES];
	unsigned int max_burst;
	bool smbus_only;
	const struct regmap_config *config;
	struct regmap *map[MAX69XX_MAX_DEVICES];
};

#endif
