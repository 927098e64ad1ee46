// SPDX-License-Identifier: GPL-2.0-only
/* The built-in fonts of panels, in which each character is as wide as its ink. */

#include <linux/max69xx-regs.h>
#include <linux/types.h>

#include "canvas.h"
#include "fonts/font.h"
#include "panel-font.h"

static bool max69xx_trim(u32 ch, u64 dots, u8 blank_width, u8 digit_width,
			 struct max69xx_char *found)
{
	u8 width = 0;

	if (!dots && ch >= 0x80)
		return false;

	/* Digits and blocks keep their width, so that neither a clock nor a bar graph jitters. */
	if (!dots) {
		width = blank_width;
	} else if (ch >= '0' && ch <= '9') {
		width = digit_width;
	} else if (ch >= 0x2580 && ch <= 0x259f) {
		width = MAX69XX_COLUMNS;
	} else {
		while (!(u8)dots)
			dots >>= 8;
		for (u64 rest = dots; rest; rest >>= 8)
			width++;
	}
	*found = (struct max69xx_char){ .dots = dots, .width = width };

	return true;
}

static bool max69xx_find_normal(const struct max69xx_font *font, u32 ch, struct max69xx_char *found)
{
	return max69xx_trim(ch, max69xx_font_normal(ch), 3, MAX69XX_COLUMNS, found);
}

static bool max69xx_find_narrow(const struct max69xx_font *font, u32 ch, struct max69xx_char *found)
{
	return max69xx_trim(ch, max69xx_font_narrow(ch), 2, 3, found);
}

#define MAX69XX_BUILT_IN(...) \
	{ .height = MAX69XX_SIDE, .baseline = MAX69XX_BASELINE, __VA_ARGS__ }

const struct max69xx_font max69xx_normal = MAX69XX_BUILT_IN(.find = max69xx_find_normal);
const struct max69xx_font max69xx_narrow = MAX69XX_BUILT_IN(.find = max69xx_find_narrow);
const struct max69xx_font max69xx_auto = MAX69XX_BUILT_IN(.find = max69xx_find_normal);
const struct max69xx_font max69xx_tall =
	MAX69XX_BUILT_IN(.find = max69xx_find_normal, .high = true);
const struct max69xx_font max69xx_large =
	MAX69XX_BUILT_IN(.find = max69xx_find_normal, .wide = true, .high = true);
