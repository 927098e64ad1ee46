/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_I2C_H
#define MAX69XX_I2C_H

#include <linux/container_of.h>
#include <linux/max69xx.h>

static inline struct max69xx_i2c *to_max69xx_i2c(struct max69xx *max)
{
	return container_of(max, struct max69xx_i2c, max);
}

int max69xx_i2c_attach(struct max69xx_i2c *bus);
int max69xx_i2c_read_reg(struct max69xx *max, unsigned int chip, u8 reg);

#endif
