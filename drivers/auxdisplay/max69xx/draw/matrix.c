// SPDX-License-Identifier: GPL-2.0-only
/* 5x7 dot matrices, on chips with a character ROM. Shapes are as in the picture. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "fonts/font.h"
#include "kind.h"
#include "rom.h"
#include "scene.h"

#define MATRIX_ROWS	7
#define MATRIX_ROM_BOX	0x7f

static u64 max69xx_matrix_shape(const struct max69xx_scene *scene, u32 ch)
{
	u8 code = ch == MAX69XX_PLACEHOLDER ? MATRIX_ROM_BOX : max69xx_rom_code(ch);

	/* The ROM's characters cannot be turned. */
	if (code && ch != ' ' && !scene->rotation)
		return MAX69XX_SHAPE_ROM | code;

	return max69xx_font_matrix(ch == MAX69XX_PLACEHOLDER ? MAX69XX_HOLLOW_BOX : ch);
}

static u64 max69xx_matrix_rotate(u64 shape)
{
	/* The bottom right dot, which changes places with the top left one */
	const unsigned int last = 8 * (MAX69XX_COLUMNS - 1) + MATRIX_ROWS - 1;
	u64 rotated = 0;

	for (unsigned int dot = 0; dot <= last; dot++)
		if (shape & BIT_ULL(dot))
			rotated |= BIT_ULL(last - dot);

	return rotated;
}

static void max69xx_matrix_draw(const struct max69xx_pass *pass, unsigned int pos,
				const struct max69xx_cell *cell, u64 shape)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_digit *at = max69xx_digits_at(scene, pos);
	unsigned int paper = scene->board.colors == 1 ? 0 : FIELD_GET(MAX69XX_ATTR_BG, cell->attr);
	unsigned int ink = max69xx_ink(scene, cell->attr);

	if (cell->attr & MAX69XX_ATTR_INVERSE)
		swap(ink, paper);
	if (scene->rotation)
		shape = max69xx_matrix_rotate(shape);

	for (unsigned int color = 0; color < scene->board.colors; color++, at++) {
		u64 digit = (ink ^ paper) & BIT(color) ? shape : 0;

		if (paper & BIT(color))
			digit |= MAX69XX_SHAPE_INVERSE;
		pass->pics[at->chip].digit[pass->plane][at->digit] = digit;
		max69xx_dim(pass, pos, at, digit, cell->attr);
	}
}

const struct max69xx_kind max69xx_matrix = {
	.name = "5x7 matrices",
	.feature = MAX69XX_MATRIX,
	.ops = &max69xx_cell_ops,
	.format = {
		.least = MAX69XX_COLUMNS,
		.most = MAX69XX_COLUMNS,
		.bits = 0x7f7f7f7f7fULL,
		.wrong_size = "a glyph has five bytes",
		.wrong_bits = "a column is 00 to 7f",
	},
	.all_lit = MAX69XX_SHAPE_INVERSE,
	.shape = max69xx_matrix_shape,
	.draw = max69xx_matrix_draw,
	.step_ms = 500,
};
