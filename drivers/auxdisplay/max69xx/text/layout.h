/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_LAYOUT_H
#define MAX69XX_LAYOUT_H

#include <linux/bits.h>
#include <linux/types.h>

/* One byte of Windows-1252 can be spelled with two characters. */
#define MAX69XX_CELLS_PER_BYTE	2

/**
 * struct max69xx_cell - one character with the marks folded into it
 * @ch: the character, or 0 for padding
 * @attr: its attributes
 * @point_attr: those of its point
 * @colon_attr: those of its colon
 * @point: a point follows it
 * @colon: a colon follows it
 */
struct max69xx_cell {
	u32 ch;
	u8 attr;
	u8 point_attr;
	u8 colon_attr;
	u8 point:1;
	u8 colon:1;
};

/* One column of a character on a panel, with its top in bit 0 */
struct max69xx_column {
	u8 dots;
	u8 attr;
};

/**
 * struct max69xx_text - a text as written and as laid out
 * @bytes: as written
 * @len: length of @bytes
 * @size: room in @bytes; @cell and @column have room for all that so many can become
 * @cell: as laid out
 * @column: on a panel, the columns of the characters in @cell; else NULL
 * @cells: length of @cell or, on a panel, the text's width in LEDs
 * @attrs: every attribute that occurs in @cell
 * @room: the cells that it was laid out for
 * @indent: blank cells to its left, if it fits the display
 * @overhang: its cells that do not fit
 * @gap: blank cells between its end and its start when it scrolls in a loop
 */
struct max69xx_text {
	u8 *bytes;
	unsigned int len;
	unsigned int size;
	struct max69xx_cell *cell;
	struct max69xx_column *column;
	unsigned int cells;
	u8 attrs;
	unsigned int room;
	unsigned int indent;
	unsigned int overhang;
	unsigned int gap;
};

enum max69xx_align { MAX69XX_LEFT, MAX69XX_RIGHT, MAX69XX_CENTER };

/* What a display can say of a character */
#define MAX69XX_HAS_SHAPE	BIT(0)	/* a shape of its own, not a stand-in's */
#define MAX69XX_HAS_GLYPH	BIT(1)	/* that shape is the user's */
#define MAX69XX_HAS_POINT	BIT(2)	/* what it is shown as lights the point */

/**
 * struct max69xx_line - what the layout needs to know of a display
 * @cells: its width
 * @points: each cell has a point
 * @colon_after: for each cell, whether a colon LED follows it; NULL without any
 * @align: where a text goes that fits
 * @look_up: returns the MAX69XX_HAS_* bits of a character
 * @font: is passed to @look_up
 */
struct max69xx_line {
	unsigned int cells;
	bool points;
	const bool *colon_after;
	enum max69xx_align align;
	unsigned int (*look_up)(const void *font, u32 ch);
	const void *font;
};

void max69xx_layout(const struct max69xx_line *line, struct max69xx_text *text);
void max69xx_align(const struct max69xx_line *line, struct max69xx_text *text);

#endif
