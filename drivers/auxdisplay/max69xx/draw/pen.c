// SPDX-License-Identifier: GPL-2.0-only
/* The drawing that several kinds of cell share: colours, intensities and points. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/math.h>
#include <linux/types.h>

#include "kind.h"
#include "scene.h"

/* Return: a bit for each digit of a cell that something with @attr lights. */
unsigned int max69xx_ink(const struct max69xx_scene *scene, u8 attr)
{
	if (scene->board.colors == 1)
		return BIT(0);

	return FIELD_GET(MAX69XX_ATTR_FG, attr) ?: scene->color;
}

/*
 * On a board that dims each digit, gives digit @at of a cell the intensity of a
 * character with @attr. That character is @lit or dark.
 */
void max69xx_dim(const struct max69xx_pass *pass, unsigned int pos, const struct max69xx_digit *at,
		 bool lit, u8 attr)
{
	const struct max69xx_scene *scene = pass->scene;
	struct max69xx_picture *pic = &pass->pics[at->chip];
	unsigned int level;

	/* The planes share one intensity: the first that shows anything sets it. */
	if (pass->plane && (!lit || pic->digit[0][at->digit]))
		return;

	level = DIV_ROUND_UP(scene->brightness * scene->digit_brightness[pos], MAX69XX_FULL_SCALE);
	if (attr & MAX69XX_ATTR_DIM)
		level = DIV_ROUND_UP(level, 2);
	pic->intensity[at->digit] = level - 1;
}

/* Adds @leds to those digits of a cell that something with @attr lights. */
static inline void max69xx_light(const struct max69xx_pass *pass, unsigned int pos, u64 leds,
				 u8 attr)
{
	const struct max69xx_digit *at = max69xx_digits_at(pass->scene, pos);

	for (unsigned int ink = max69xx_ink(pass->scene, attr); ink; ink >>= 1, at++)
		if (ink & 1)
			pass->pics[at->chip].digit[pass->plane][at->digit] |= leds;
}

static void max69xx_draw_point(const struct max69xx_pass *pass, unsigned int pos, u8 attr)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_kind *kind = scene->board.kind;

	/* Upside down a point is at the top left, so the next cell's is in the right gap. */
	if (scene->rotation)
		pos++;
	if (pos < scene->board.cells && !(attr & pass->hidden))
		max69xx_light(pass, pos, kind->to_leds(scene, kind->point), attr);
}

/* The &max69xx_kind.draw of digits that are made of segments and a point */
void max69xx_draw_segments(const struct max69xx_pass *pass, unsigned int pos,
			   const struct max69xx_cell *cell, u64 shape)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_kind *kind = scene->board.kind;
	u64 leds = kind->to_leds(scene, shape & ~kind->point);

	max69xx_light(pass, pos, leds, cell->attr);
	for (unsigned int color = 0; scene->board.dims && color < scene->board.colors; color++)
		max69xx_dim(pass, pos, max69xx_digits_at(scene, pos) + color,
			    leds && max69xx_ink(scene, cell->attr) & BIT(color), cell->attr);

	if (shape & kind->point)
		max69xx_draw_point(pass, pos, cell->attr);
	if (cell->point)
		max69xx_draw_point(pass, pos, cell->point_attr);
	if (cell->colon && !(scene->board.colons && scene->colon_after[pos]))
		max69xx_draw_point(pass, pos, cell->colon_attr);
}
