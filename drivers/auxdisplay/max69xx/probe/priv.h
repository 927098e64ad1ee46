/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PRIV_H
#define MAX69XX_PRIV_H

#include <linux/container_of.h>
#include <linux/max69xx.h>
#include <linux/types.h>

#include "../core/display.h"
#include "power.h"

struct max69xx_keypad;

/**
 * struct max69xx_priv - a display, with what only probe, suspend and unbind need of it
 * @disp: the display
 * @used: the LED bits of each chip and digit that the board has a use for
 * @power: the supply and the clock
 * @keypad: the keys, or NULL
 * @retain: stay lit after unbind and power-off
 */
struct max69xx_priv {
	struct max69xx_display disp;
	u16 (*used)[MAX69XX_MAX_DIGITS];
	struct max69xx_power power;
	struct max69xx_keypad *keypad;
	bool retain;
};

static inline struct max69xx_priv *max69xx_priv(struct max69xx *max)
{
	return container_of(max->display, struct max69xx_priv, disp);
}

#endif
