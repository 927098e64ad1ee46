/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panel needs to know of a font. */
#ifndef MAX69XX_PANEL_FONT_H
#define MAX69XX_PANEL_FONT_H

#include <linux/types.h>

/* Built-in shapes and glyphs have eight rows, and this many of them above the baseline. */
#define MAX69XX_BASELINE	7

/**
 * struct max69xx_char - a character on a panel: its columns, and its place in its text
 * @dots: its columns, a byte each, the left one lowest and bit 0 on top
 * @x: the column of pixels at which it begins
 * @inverse_gap: the dark column that follows it is inverse
 * @width: the number of its columns
 * @attr: its attributes
 */
struct max69xx_char {
	u64 dots;
	u32 x:31;
	u32 inverse_gap:1;
	u8 width;
	u8 attr;
};

/**
 * struct max69xx_font - a font for panels
 * @height: the rows of its line
 * @baseline: how many of them are above the baseline
 * @wide: it is widened as much as it is heightened
 * @high: it is heightened by the largest whole number that fits
 * @find: fills in the columns and the width of a character, or returns false if it has none
 */
struct max69xx_font {
	u8 height;
	u8 baseline;
	bool wide;
	bool high;
	bool (*find)(const struct max69xx_font *font, u32 ch, struct max69xx_char *found);
};

/* max69xx_auto stands for a choice among the others, and measures as max69xx_normal. */
extern const struct max69xx_font max69xx_normal, max69xx_narrow, max69xx_large, max69xx_auto;

#endif
