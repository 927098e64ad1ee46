/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_POWER_H
#define MAX69XX_POWER_H

#include <linux/types.h>

struct clk;
struct device;
struct regulator;

/**
 * struct max69xx_power - what the chips run on; only probe, unbind and PM touch it
 * @vcc: the supply, or NULL
 * @clk: the clock on OSC, or NULL
 * @on: both are enabled
 */
struct max69xx_power {
	struct regulator *vcc;
	struct clk *clk;
	bool on;
};

int devm_max69xx_power(struct device *dev, struct max69xx_power *power);
int max69xx_power_on(struct max69xx_power *power);
void max69xx_power_off(struct max69xx_power *power);

#endif
