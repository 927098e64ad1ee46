/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PANEL_H
#define MAX69XX_PANEL_H

#include <linux/types.h>

#include "canvas.h"
#include "kind.h"
#include "scene.h"

/* The font has a shape for every single byte, so none is spelled with two characters. */
#define MAX69XX_PANEL_CELLS_PER_BYTE	1
/* The most that a byte of text can become: the widest glyph, and the dark column after it */
#define MAX69XX_COLUMNS_PER_BYTE	(MAX69XX_GLYPH_BYTES + 1)

/* Return: how many times @font is magnified in an area of that @height. */
static inline unsigned int max69xx_font_scale(enum max69xx_font font, unsigned int height)
{
	return font == MAX69XX_FONT_LARGE ? height / MAX69XX_SIDE : 1;
}

unsigned int max69xx_panel_digits(const struct max69xx_area *area, enum max69xx_font font);
void max69xx_panel_spread(const struct max69xx_scene *scene, struct max69xx_text *text,
			  enum max69xx_font font, unsigned int scale);
void max69xx_panel_draw(const struct max69xx_pass *pass);

#endif
