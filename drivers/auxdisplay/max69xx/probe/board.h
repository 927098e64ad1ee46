/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_BOARD_H
#define MAX69XX_BOARD_H

#include <linux/types.h>

struct max69xx;
struct max69xx_digit;
struct max69xx_priv;

/* board.c */
int max69xx_parse_board(struct max69xx *max);
void max69xx_free_board(struct max69xx_priv *priv);
int max69xx_claim_led(struct max69xx *max, const char *name, u32 digit, u32 bit,
		      struct max69xx_digit *at);

/* panel.c */
int max69xx_parse_panel(struct max69xx *max);

/* defaults.c */
int max69xx_parse_defaults(struct max69xx *max);

/* keys.c */
int devm_max69xx_parse_keypad(struct max69xx *max, int irq);

/* leds.c */
int devm_max69xx_add_leds(struct max69xx *max);

#endif
