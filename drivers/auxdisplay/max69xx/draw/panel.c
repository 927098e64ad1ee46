// SPDX-License-Identifier: GPL-2.0-only
/* Drawing on a panel of 8x8 modules: the characters in view, one row of modules at a time. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/max69xx-chip.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "canvas.h"
#include "fonts/font.h"
#include "glyphs.h"
#include "kind.h"
#include "panel.h"
#include "scene.h"

/**
 * struct max69xx_brush - how a line of text meets one row of modules
 * @canvas: that row's byte at the left edge of the area
 * @above: the line's rows of pixels that are above it; negative if the line begins inside it
 * @rows: the bits of a byte that the line may light
 * @magnified: if the font is heightened, the bits that each of its rows lights
 */
struct max69xx_brush {
	u8 *canvas;
	int above;
	u8 rows;
	u8 magnified[MAX69XX_SIDE];
};

/* Return: column @i of @c in the font's own rows, with the top of the line in bit 0. */
static u32 max69xx_column(const struct max69xx_font *font, const struct max69xx_char *c,
			  unsigned int i)
{
	return (u8)(c->dots >> 8 * i);
}

static u8 max69xx_to_byte(const struct max69xx_brush *brush, unsigned int scale, u32 column)
{
	u8 byte = 0;

	if (scale == 1)
		return (u64)column << MAX69XX_SIDE >> (brush->above + MAX69XX_SIDE) & brush->rows;

	for (; column; column &= column - 1)
		byte |= brush->magnified[__ffs(column)];

	return byte;
}

/* Draws @c from column @x of the area on, as far as it lies inside. */
static void max69xx_draw_char(const struct max69xx_pass *pass, const struct max69xx_brush *brush,
			      const struct max69xx_char *c, int x)
{
	const struct max69xx_layer *layer = pass->layer;
	const struct max69xx_font font = *layer->drawn_in;
	int scale_x = layer->scale_x, width = layer->area.width;
	u32 inverse = c->attr & MAX69XX_ATTR_INVERSE ? GENMASK(font.height - 1, 0) : 0;
	unsigned int inked = c->attr & pass->hidden ? 0 : c->width;

	for (unsigned int i = 0; i < c->width + c->inverse_gap && x < width; i++, x += scale_x) {
		u32 column = (i < inked ? max69xx_column(&font, c, i) : 0) ^ inverse;
		u8 byte = max69xx_to_byte(brush, layer->scale_y, column);

		for (int at = max(x, 0); at < min(x + scale_x, width); at++)
			brush->canvas[at] |= byte;
	}
}

/* Draws the characters from @c on, with the start of their line at column @left of the area. */
static void max69xx_draw_chars(const struct max69xx_pass *pass, const struct max69xx_brush *brush,
			       const struct max69xx_char *c, int left)
{
	const struct max69xx_char *end = pass->text->placed + pass->text->chars;
	u8 special = pass->hidden | MAX69XX_ATTR_INVERSE, *canvas = brush->canvas;
	int width = pass->layer->area.width;
	/* In the usual text each column is a byte of the canvas, so eight are drawn at once. */
	bool bytewise = pass->layer->scale_y == 1 && !brush->above;
	u64 rows = brush->rows * 0x0101010101010101ULL;

	for (; c < end && left + (int)c->x < width; c++) {
		int x = left + c->x;
		__le64 eight;

		if (bytewise && !(c->attr & special) && x >= 0 && x + (int)sizeof(eight) <= width) {
			memcpy(&eight, canvas + x, sizeof(eight));
			eight |= cpu_to_le64(c->dots & rows);
			memcpy(canvas + x, &eight, sizeof(eight));
		} else {
			max69xx_draw_char(pass, brush, c, x);
		}
	}
}

/* Return: the last character of @text that begins at or before column @x, or else the first. */
static const struct max69xx_char *max69xx_char_at(const struct max69xx_text *text, int x)
{
	unsigned int low = 0, high = text->chars;

	while (high - low > 1) {
		unsigned int middle = (low + high) / 2;

		if ((int)text->placed[middle].x <= x)
			low = middle;
		else
			high = middle;
	}

	return &text->placed[low];
}

/* Draws a line that begins at column @left of the area, in the middle of the area's height. */
static void max69xx_draw_line(const struct max69xx_pass *pass, int left)
{
	const struct max69xx_char *first = max69xx_char_at(pass->text, -left);
	const struct max69xx_layer *layer = pass->layer;
	const struct max69xx_area *area = &layer->area;
	int scale = layer->scale_y, height = layer->drawn_in->height * scale;
	int top = area->top + (area->height - height) / 2;
	int from = top, to = top + height;

	for (int y = from - from % MAX69XX_SIDE; y < to; y += MAX69XX_SIDE) {
		struct max69xx_brush brush = {
			.canvas = max69xx_canvas_at(pass->scene, area->left, y),
			.above = y - top,
			.rows = max69xx_rows(from - y, to - y),
		};

		for (int row = 0, at = top - y; scale > 1 && row < MAX69XX_SIDE; row++, at += scale)
			brush.magnified[row] = max69xx_rows(at, at + scale) & brush.rows;

		max69xx_draw_chars(pass, &brush, first, left);
	}
}

static void max69xx_panel_draw_text(const struct max69xx_pass *pass)
{
	const struct max69xx_window window = pass->window;

	if (!pass->text->chars)
		return;

	max69xx_draw_line(pass, -window.first);
	if (window.period - (int)pass->text->room < window.first)
		max69xx_draw_line(pass, window.period - window.first);
}

static u64 max69xx_panel_shape(const struct max69xx_scene *scene, u32 ch)
{
	return max69xx_font_normal(ch == MAX69XX_PLACEHOLDER ? MAX69XX_HOLLOW_BOX : ch);
}

/* Draws a layer on the canvas, in place of what was in its area. */
void max69xx_panel_draw(const struct max69xx_pass *pass)
{
	const struct max69xx_scene *scene = pass->scene;

	/* Layers do not overlap, so only a picture can be there. */
	if (scene->picture)
		max69xx_canvas_clear(scene, &pass->layer->area);
	if (pass->dark)
		return;

	if (pass->text)
		max69xx_panel_draw_text(pass);
	else
		max69xx_canvas_fill(scene, scene->raw);
}

const struct max69xx_kind max69xx_panel = {
	.name = "8x8 modules (maxim,matrix)",
	.feature = MAX69XX_STRIP,
	.format = {
		.least = 1,
		.most = MAX69XX_GLYPH_BYTES,
		.bits = ~0ULL,
		.wrong_size = "a glyph has one to eight bytes",
	},
	.all_lit = 0xff,
	.shape = max69xx_panel_shape,
	.step_ms = 40,
};
