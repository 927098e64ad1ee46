/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_KEYPAD_H
#define MAX69XX_KEYPAD_H

#include <linux/max69xx.h>
#include <linux/types.h>

struct max69xx_keypad;

struct max69xx_keypad *devm_max69xx_alloc_keypad(struct max69xx *max, const u32 *codes, int irq,
						 unsigned int poll_ms);

/* A display without keys has a NULL keypad, which both of these take. */
#if IS_ENABLED(CONFIG_INPUT)
int devm_max69xx_add_keypad(struct max69xx_keypad *pad);
void max69xx_pause_keypad(struct max69xx_keypad *pad, bool pause);
#else
static inline int devm_max69xx_add_keypad(struct max69xx_keypad *pad)
{
	return 0;
}

static inline void max69xx_pause_keypad(struct max69xx_keypad *pad, bool pause) { }
#endif

#endif
