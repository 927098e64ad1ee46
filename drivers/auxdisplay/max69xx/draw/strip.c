// SPDX-License-Identifier: GPL-2.0-only
/*
 * A strip of 8x8 pixel modules. Each column is a cell, so that aligning,
 * scrolling and "raw" work to the column with no code of their own.
 */

#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "fonts/font.h"
#include "glyphs.h"
#include "kind.h"
#include "scene.h"

#define STRIP_SIDE		8
#define STRIP_BLANK_COLUMNS	3

static u64 max69xx_strip_shape(const struct max69xx_scene *scene, u32 ch)
{
	return max69xx_font_strip(ch == MAX69XX_PLACEHOLDER ? MAX69XX_HOLLOW_BOX : ch);
}

/* So that neither a clock nor a bar graph jitters */
static bool max69xx_strip_keeps_width(u32 ch)
{
	return (ch >= '0' && ch <= '9') || (ch >= 0x2580 && ch <= 0x259f);
}

/* Return: the width of @ch, whose columns are put into @columns, the left one lowest. */
static unsigned int max69xx_strip_columns(const struct max69xx_scene *scene, u32 ch, u64 *columns)
{
	const struct max69xx_glyph *glyph;
	unsigned int width = 0;

	*columns = max69xx_resolve(scene, &ch, &glyph);
	if (glyph)
		return glyph->len;
	if (!*columns)
		return STRIP_BLANK_COLUMNS;
	if (max69xx_strip_keeps_width(ch))
		return MAX69XX_COLUMNS;

	while (!(u8)*columns)
		*columns >>= 8;
	for (u64 rest = *columns; rest; rest >>= 8)
		width++;

	return width;
}

static void max69xx_strip_spread(const struct max69xx_scene *scene, struct max69xx_text *text)
{
	/* Whatever is spelled with two characters here has two bytes or more. */
	unsigned int count = min(text->cells, text->len);
	const struct max69xx_cell *chars = text->cell;
	struct max69xx_column *column = text->column;

	if (!count)
		return;

	for (unsigned int i = 0; i < count; i++) {
		u8 attr = chars[i].attr;
		u64 columns;

		for (unsigned int n = max69xx_strip_columns(scene, chars[i].ch, &columns); n--;) {
			*column++ = (struct max69xx_column){ .dots = columns, .attr = attr };
			columns >>= 8;
		}

		/* The column between two inverse characters is inverse too. */
		if (i + 1 < count)
			*column++ = (struct max69xx_column){ .attr = attr & chars[i + 1].attr };
	}

	text->cells = column - text->column;
	text->gap = 1 + text->gap * (STRIP_BLANK_COLUMNS + 1);
}

static void max69xx_strip_draw(const struct max69xx_pass *pass, unsigned int pos,
			       const struct max69xx_cell *cell, u64 shape)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_board *board = &scene->board;
	const struct max69xx_digit *at = max69xx_place(scene, pos);
	u64 *rows = pass->pics[at->chip].digit[pass->plane];
	unsigned int x = board->flip_x ? STRIP_SIDE - 1 - at->digit : at->digit;
	bool flip_y = board->flip_y != scene->rotated;
	u8 lit = cell->attr & MAX69XX_ATTR_INVERSE ? ~shape : shape;

	if (flip_y)
		lit = bitrev8(lit);

	/* A column is then a whole register, with its top in bit 7. */
	if (board->swap_xy) {
		rows[x] |= bitrev8(lit);
		return;
	}

	for (; lit; lit &= lit - 1)
		rows[__ffs(lit)] |= BIT(STRIP_SIDE - 1 - x);
}

const struct max69xx_kind max69xx_strip = {
	.name = "8x8 modules (maxim,matrix)",
	.feature = MAX69XX_STRIP,
	.format = {
		.least = 1,
		.most = STRIP_SIDE,
		.bits = ~0ULL,
		.wrong_size = "a glyph has one to eight bytes",
	},
	.all_lit = 0xff,
	.shape = max69xx_strip_shape,
	.draw = max69xx_strip_draw,
	.spread = max69xx_strip_spread,
	.pitch = MAX69XX_COLUMNS + 1,
	/* The widest glyph, and the dark column after it */
	.columns_per_byte = STRIP_SIDE + 1,
	.step_ms = 40,
};
