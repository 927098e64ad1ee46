// SPDX-License-Identifier: GPL-2.0-only
/*
 * 14- and 16-segment digits, on chips with a character ROM. Shapes are as in the
 * picture: the lit segments, and the ROM's code where that shows the same.
 */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/map_to_14segment.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/types.h>

#include "fonts/font.h"
#include "kind.h"
#include "rom.h"
#include "scene.h"

#define STAR(name)		BIT(BIT_SEG14_##name)
#define STAR_FOURTEEN		GENMASK(BIT_SEG14_M, BIT_SEG14_A)
/* In the two bytes that users write */
#define STAR_USERS_POINT	BIT(15)
/* A cross between two bars, which is no character of the ROM */
#define STAR_UNKNOWN \
	(STAR(B) | STAR(C) | STAR(E) | STAR(F) | STAR(H) | STAR(J) | STAR(K) | STAR(M))

static u64 max69xx_star_from_rom(u8 code, u16 segments)
{
	return segments ? FIELD_PREP(MAX69XX_STAR_CODE, code) | segments : 0;
}

/* Users write the high byte first. */
static u64 max69xx_seg14_from_bytes(u64 bytes)
{
	u16 word = (bytes & 0xff) << 8 | bytes >> 8;

	return (word & STAR_FOURTEEN) | (word & STAR_USERS_POINT ? MAX69XX_STAR_POINT : 0);
}

static u64 max69xx_seg16_from_bytes(u64 bytes)
{
	u64 shape = max69xx_seg14_from_bytes(bytes);

	return shape | (shape & STAR(A) ? MAX69XX_TOP_RIGHT : 0) |
	       (shape & STAR(D) ? MAX69XX_BOTTOM_RIGHT : 0);
}

static void max69xx_seg14_init_map(u8 *map)
{
	for (unsigned int ch = ' '; ch <= '~'; ch++) {
		map[2 * ch] = max69xx_font_rom14(ch) >> 8;
		map[2 * ch + 1] = max69xx_font_rom14(ch);
	}
}

static u64 max69xx_seg14_shape(const struct max69xx_scene *scene, u32 ch)
{
	u8 code = max69xx_rom_code(ch);
	u16 segments;

	if (!code)
		return ch == MAX69XX_PLACEHOLDER ? STAR_UNKNOWN : 0;

	segments = max69xx_font_rom14(code);
	if (ch <= '~') {
		u16 mapped = (scene->map[2 * ch] << 8 | scene->map[2 * ch + 1]) & STAR_FOURTEEN;

		if (mapped != segments)
			return mapped;
	}

	return max69xx_star_from_rom(code, segments);
}

static u64 max69xx_seg16_shape(const struct max69xx_scene *scene, u32 ch)
{
	u8 code = max69xx_rom_code(ch);

	if (!code)
		return ch == MAX69XX_PLACEHOLDER ? STAR_UNKNOWN : 0;

	return max69xx_star_from_rom(code, max69xx_font_rom16(code));
}

/* Return: @shape after half a turn, where @top and @bottom are opposite parts of those bars. */
static u64 max69xx_star_rotate(u64 shape, u16 top, u16 bottom)
{
	const u16 opposites[][2] = {
		{ STAR(A), bottom }, { top, STAR(D) }, { STAR(B), STAR(E) }, { STAR(C), STAR(F) },
		{ STAR(G1), STAR(G2) }, { STAR(H), STAR(M) }, { STAR(I), STAR(L) },
		{ STAR(J), STAR(K) },
	};
	u64 rotated = shape & MAX69XX_STAR_POINT;

	for (unsigned int i = 0; i < ARRAY_SIZE(opposites); i++) {
		if (shape & opposites[i][0])
			rotated |= opposites[i][1];
		if (shape & opposites[i][1])
			rotated |= opposites[i][0];
	}

	return rotated;
}

static u64 max69xx_seg14_to_leds(const struct max69xx_scene *scene, u64 shape)
{
	return scene->rotation ? max69xx_star_rotate(shape, STAR(A), STAR(D)) : shape;
}

static u64 max69xx_seg16_to_leds(const struct max69xx_scene *scene, u64 shape)
{
	if (scene->rotation)
		shape = max69xx_star_rotate(shape, MAX69XX_TOP_RIGHT, MAX69XX_BOTTOM_RIGHT);
	if (shape & MAX69XX_STAR_CODE || !(shape & MAX69XX_STAR_SEGMENTS))
		return shape;

	/* Only the ROM can light the top bar's right half, so prefer it wherever it serves. */
	for (unsigned int code = MAX69XX_ROM_FIRST; code <= MAX69XX_ROM_LAST; code++)
		if (max69xx_font_rom16(code) == shape)
			return max69xx_star_from_rom(code, shape);

	return shape;
}

#define STAR_FORMAT {						\
	.least = 2,						\
	.most = 2,						\
	.bits = 0xffbf,						\
	.wrong_size = "a glyph has two bytes",			\
	.wrong_bits = "bit 14 is no segment; the point is bit 15",	\
}

const struct max69xx_kind max69xx_seg14 = {
	.name = "14-segment digits",
	.feature = MAX69XX_SEG14,
	.ops = &max69xx_cell_ops,
	.format = STAR_FORMAT,
	.point = MAX69XX_STAR_POINT,
	.all_lit = STAR_FOURTEEN | MAX69XX_STAR_POINT,
	.map_name = "map_seg14",
	.map_size = MAX69XX_MAP_SIZE,
	.init_map = max69xx_seg14_init_map,
	.shape = max69xx_seg14_shape,
	.from_bytes = max69xx_seg14_from_bytes,
	.draw = max69xx_draw_segments,
	.to_leds = max69xx_seg14_to_leds,
	.step_ms = 500,
};

const struct max69xx_kind max69xx_seg16 = {
	.name = "16-segment digits",
	.feature = MAX69XX_SEG16,
	.ops = &max69xx_cell_ops,
	.format = STAR_FORMAT,
	.point = MAX69XX_STAR_POINT,
	/* The ROM's # has every segment. */
	.all_lit = MAX69XX_STAR_SEGMENTS | MAX69XX_STAR_POINT | '#' << 24,
	.shape = max69xx_seg16_shape,
	.from_bytes = max69xx_seg16_from_bytes,
	.draw = max69xx_draw_segments,
	.to_leds = max69xx_seg16_to_leds,
	.step_ms = 500,
};
