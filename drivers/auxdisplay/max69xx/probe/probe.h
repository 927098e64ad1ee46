/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PROBE_H
#define MAX69XX_PROBE_H

#include <linux/max69xx.h>

/* probe.c */
int max69xx_finish_probe(struct max69xx *max, int irq);

/* i2c.c */
int devm_max69xx_i2c_claim(struct max69xx_i2c *bus, struct i2c_client *client,
			   const struct max69xx_chip *chip);

#endif
