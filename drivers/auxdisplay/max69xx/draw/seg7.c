// SPDX-License-Identifier: GPL-2.0-only
/* 7-segment digits. A shape is a to g in bits 0 to 6, then the point. */

#include <linux/bits.h>
#include <linux/map_to_7segment.h>
#include <linux/max69xx-chip.h>
#include <linux/types.h>

#include "fonts/font.h"
#include "kind.h"
#include "scene.h"

#define SEG7_POINT	BIT(7)
#define SEG7_ABC	GENMASK(BIT_SEG7_C, BIT_SEG7_A)
#define SEG7_DEF	GENMASK(BIT_SEG7_F, BIT_SEG7_D)
/* Three bars, which no character of the default map looks like */
#define SEG7_UNKNOWN	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_G) | BIT(BIT_SEG7_D))

static void max69xx_seg7_init_map(u8 *map)
{
	max69xx_font_seg7_map((struct seg7_conversion_map *)map);
}

static u64 max69xx_seg7_shape(const struct max69xx_scene *scene, u32 ch)
{
	if (ch < sizeof(struct seg7_conversion_map))
		return scene->map[ch] & ~SEG7_POINT;

	return ch == MAX69XX_PLACEHOLDER ? SEG7_UNKNOWN : max69xx_font_seg7(ch);
}

static u64 max69xx_seg7_to_leds(const struct max69xx_scene *scene, u64 shape)
{
	/* Half a turn makes a, b and c change places with d, e and f. */
	if (scene->rotation)
		shape = (shape & ~(SEG7_ABC | SEG7_DEF)) |
			(shape & SEG7_ABC) << BIT_SEG7_D | (shape & SEG7_DEF) >> BIT_SEG7_D;

	return scene->board.wiring[0][shape & 0xf] | scene->board.wiring[1][shape >> 4];
}

const struct max69xx_kind max69xx_seg7 = {
	.name = "7-segment digits",
	.feature = MAX69XX_SEG7,
	.ops = &max69xx_cell_ops,
	.format = { .least = 1, .most = 1, .bits = 0xff, .wrong_size = "a glyph has one byte" },
	.point = SEG7_POINT,
	.all_lit = 0xffff,
	.map_name = "map_seg7",
	.map_size = sizeof(struct seg7_conversion_map),
	.init_map = max69xx_seg7_init_map,
	.shape = max69xx_seg7_shape,
	.draw = max69xx_draw_segments,
	.to_leds = max69xx_seg7_to_leds,
	.step_ms = 500,
};
