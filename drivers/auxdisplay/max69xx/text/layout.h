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
 * @line_end: it is the blank that stands for a line end
 */
struct max69xx_cell {
	u32 ch;
	u8 attr;
	u8 point_attr;
	u8 colon_attr;
	u8 point:1;
	u8 colon:1;
	u8 line_end:1;
};

/**
 * struct max69xx_extent - all that scrolling sees of a text, counted in steps
 * @length: its own, along the axis on which it scrolls
 * @room: that of its area
 * @indent: the room before it, if it fits
 * @overhang: how much of it does not fit
 * @gap: the room between its end and its start when it scrolls in a loop
 * @rest_every: it rests at each multiple of this; 0 if only at its ends
 */
struct max69xx_extent {
	unsigned int length;
	unsigned int room;
	unsigned int indent;
	unsigned int overhang;
	unsigned int gap;
	unsigned int rest_every;
};

/**
 * struct max69xx_text - a text as written and as laid out
 * @bytes: as written
 * @len: length of @bytes
 * @size: room in @bytes; @cell and @layout have room for all that so many can become
 * @cell: its characters
 * @cells: length of @cell
 * @attrs: every attribute that occurs in @cell
 * @extent: for scrolling
 * @layout: whatever more the display's kind of cell needs to draw it
 */
struct max69xx_text {
	u8 *bytes;
	unsigned int len;
	unsigned int size;
	struct max69xx_cell *cell;
	unsigned int cells;
	u8 attrs;
	struct max69xx_extent extent;
	void *layout;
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

void max69xx_make_cells(const struct max69xx_line *line, struct max69xx_text *text);
void max69xx_fill_with_dashes(struct max69xx_text *text);
unsigned int max69xx_indent(unsigned int length, unsigned int room, enum max69xx_align align);
struct max69xx_extent max69xx_fit(unsigned int length, unsigned int room, enum max69xx_align align);

#endif
