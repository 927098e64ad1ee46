/* SPDX-License-Identifier: GPL-2.0-only */
/* What only modules that were written for earlier releases call; see probe/legacy.c. */
#ifndef _LINUX_MAX69XX_LEGACY_H
#define _LINUX_MAX69XX_LEGACY_H

#include <linux/types.h>

struct i2c_client;
struct max69xx;
struct max69xx_chip;
struct max69xx_i2c;
struct spi_device;

int max69xx_set_port(struct max69xx *max, u8 port);
void max69xx_report_error(struct max69xx *max, int error);

int devm_max69xx_i2c_create(struct max69xx_i2c *bus, struct i2c_client *client,
			    const struct max69xx_chip *chip);
int max69xx_i2c_detect(struct max69xx_i2c *bus, unsigned int index);
int max69xx_i2c_stranger(struct max69xx *max, unsigned int index);

int max69xx_spi_setup(struct spi_device *spi);

#endif
