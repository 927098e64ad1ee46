/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_LEDS_H
#define MAX69XX_LEDS_H

#include <linux/types.h>

#include "../draw/scene.h"

struct fwnode_handle;
struct max69xx;

/* Only with CONFIG_LEDS_CLASS */
int devm_max69xx_register_led(struct max69xx *max, struct fwnode_handle *node,
			      struct max69xx_digit at, const u32 *reg);

#endif
