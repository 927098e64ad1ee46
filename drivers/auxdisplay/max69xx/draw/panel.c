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

/* Return: the part of @column that falls on the brush's row of modules, in a font of scale 1. */
static u8 max69xx_shift(const struct max69xx_brush *brush, u32 column)
{
	return (u64)column << MAX69XX_SIDE >> (brush->above + MAX69XX_SIDE) & brush->rows;
}

/* Likewise in a font that is heightened */
static u8 max69xx_magnify(const struct max69xx_brush *brush, u32 column)
{
	u8 byte = 0;

	for (; column; column &= column - 1)
		byte |= brush->magnified[__ffs(column)];

	return byte;
}

/* Draws @c from column @x of the area on, as far as it lies inside. */
static void max69xx_draw_char(const struct max69xx_pass *pass, struct max69xx_brush brush,
			      struct max69xx_char c, int x)
{
	const struct max69xx_layer *layer = pass->layer;
	const struct max69xx_font font = *layer->drawn_in;
	int scale_x = layer->scale_x, width = layer->area.width;
	u32 inverse = c.attr & MAX69XX_ATTR_INVERSE ? GENMASK(font.height - 1, 0) : 0;
	unsigned int inked = c.attr & pass->hidden ? 0 : c.width;
	bool magnified = layer->scale_y > 1;

	for (unsigned int i = 0; i < c.width + c.inverse_gap && x < width; i++, x += scale_x) {
		u32 column = (i < inked ? max69xx_column(&font, &c, i) : 0) ^ inverse;
		u8 byte = magnified ? max69xx_magnify(&brush, column) :
				      max69xx_shift(&brush, column);

		for (int at = max(x, 0); byte && at < min(x + scale_x, width); at++)
			brush.canvas[at] |= byte;
	}
}

/* The same more quickly, for a plain character of an installed font */
static void max69xx_draw_from_file(const struct max69xx_layer *layer, struct max69xx_brush brush,
				   struct max69xx_char c, int x)
{
	const struct max69xx_font font = *layer->drawn_in;
	int end = min_t(int, c.width, layer->area.width - x);

	for (int i = max(-x, 0); i < end; i++)
		brush.canvas[x + i] |= max69xx_shift(&brush, max69xx_column(&font, &c, i));
}

/*
 * The usual text is not heightened, so each column is a byte and eight are drawn at once.
 * Not inlined, so that this loop has the registers to itself.
 *
 * Return: the first character from @c on that is not so simple, or is near the area's edge.
 */
static noinline const struct max69xx_char *
max69xx_draw_bytes(const struct max69xx_pass *pass, const struct max69xx_brush *brush,
		   const struct max69xx_char *c, int left, int skipped)
{
	const struct max69xx_panel_layout *layout = pass->text->layout;
	const struct max69xx_char *end = layout->chars + layout->count;
	int rise = brush->above - max69xx_shape_drop(pass->layer->drawn_in);
	u64 rows = (brush->rows & max69xx_rows(-rise, MAX69XX_SIDE - rise)) * 0x0101010101010101ULL;
	u8 special = pass->hidden | MAX69XX_ATTR_INVERSE, *canvas = brush->canvas;
	unsigned int edge = max(pass->layer->area.width - 7, 0);

	for (u16 line = c->line; c < end && c->line == line; c++) {
		unsigned int x = left + c->x;
		__le64 eight;

		if (x >= edge || c->in_file || c->attr & special)
			break;
		if (c->stays == skipped)
			continue;

		memcpy(&eight, canvas + x, sizeof(eight));
		eight |= cpu_to_le64(ror64(c->dots, rise) & rows);
		memcpy(canvas + x, &eight, sizeof(eight));
	}

	return c;
}

/* Draws the line of @c from @c on, with the start of that line at column @left of the area. */
static void max69xx_draw_chars(const struct max69xx_pass *pass, const struct max69xx_brush *brush,
			       const struct max69xx_char *c, int left)
{
	const struct max69xx_panel_layout *layout = pass->text->layout;
	const struct max69xx_char *end = layout->chars + layout->count, *next;
	const struct max69xx_layer *layer = pass->layer;
	/* In a roll, those that stay and those that move are drawn apart. */
	int skipped = layer->transition && layer->effect == MAX69XX_ROLL ? !!pass->lift : -1;
	u16 line = c->line;

	for (; c < end && c->line == line && left + (int)c->x < layer->area.width; c = next) {
		next = c;
		if (layer->scale_y == 1 && !c->in_file)
			next = max69xx_draw_bytes(pass, brush, c, left, skipped);
		if (next != c)
			continue;

		next++;
		if (c->stays == skipped)
			continue;
		if (c->in_file && !(c->attr & (pass->hidden | MAX69XX_ATTR_INVERSE)))
			max69xx_draw_from_file(layer, *brush, *c, left + c->x);
		else
			max69xx_draw_char(pass, *brush, *c, left + c->x);
	}
}

/* Return: the last character of @line that begins up to column @x, else its first, else NULL. */
static const struct max69xx_char *max69xx_char_at(const struct max69xx_panel_layout *layout,
						  unsigned int line, int x)
{
	const struct max69xx_char *c = layout->chars;
	unsigned int low = 0, high = layout->count;

	while (low < high) {
		unsigned int middle = (low + high) / 2;

		if (c[middle].line < line || (c[middle].line == line && (int)c[middle].x <= x))
			low = middle + 1;
		else
			high = middle;
	}

	if (low && c[low - 1].line == line)
		return &c[low - 1];

	return low < layout->count && c[low].line == line ? &c[low] : NULL;
}

/*
 * Draws a @line that begins at column @left of the area. It lies in the middle of so
 * many @rows from row @top of the area on, and is cut by them as well as by the area.
 */
static void max69xx_draw_line(const struct max69xx_pass *pass, unsigned int line, int left,
			      int top, int rows)
{
	const struct max69xx_char *first = max69xx_char_at(pass->text->layout, line, -left);
	const struct max69xx_layer *layer = pass->layer;
	const struct max69xx_area *area = &layer->area;
	int scale = layer->scale_y, height = layer->drawn_in->height * scale;
	int line_top = area->top + top + (rows - height) / 2;
	int from = max(area->top + max(top, 0), line_top);
	/* A built-in shape reaches below the line of a low font. */
	int to = min(area->top + min_t(int, top + rows, area->height),
		     line_top + (pass->lift ? height : max(height, MAX69XX_SIDE)));

	/* What rolls is also cut by the rows that its line has at rest. */
	if (pass->lift) {
		line_top -= pass->lift;
		from = max(from, line_top);
		to = min(to, line_top + height);
	}

	for (int y = from - from % MAX69XX_SIDE; first && from < to && y < to; y += MAX69XX_SIDE) {
		struct max69xx_brush brush = {
			.canvas = max69xx_canvas_at(pass->scene, area->left, y),
			.above = y - line_top,
			.rows = max69xx_rows(from - y, to - y),
		};

		for (int row = 0; scale > 1 && row < MAX69XX_SIDE; row++) {
			int at = row * scale - brush.above;

			brush.magnified[row] = max69xx_rows(at, at + scale) & brush.rows;
		}

		max69xx_draw_chars(pass, &brush, first, left);
	}
}

static void max69xx_draw_upwards(const struct max69xx_pass *pass)
{
	int first = pass->window.first, rows = max69xx_layout_of(pass->text)->line_rows;
	int height = pass->layer->area.height;

	for (int top = first < 0 ? -first : -(first % rows); top < height; top += rows)
		max69xx_draw_line(pass, max69xx_in_view(pass->window, top) / rows, 0, top, rows);
}

static void max69xx_draw_sideways(const struct max69xx_pass *pass)
{
	const struct max69xx_window window = pass->window;
	const struct max69xx_area *area = &pass->layer->area;

	max69xx_draw_line(pass, 0, -window.first, 0, area->height);
	if (window.period - area->width < window.first)
		max69xx_draw_line(pass, 0, window.period - window.first, 0, area->height);
}

static void max69xx_draw_dashes(const struct max69xx_pass *pass)
{
	const struct max69xx_panel_layout *layout = pass->text->layout;
	int height = pass->layer->area.height, rows = layout->line_rows;
	int left = pass->text->extent.indent;

	for (int top = height % rows / 2; top + rows <= height; top += rows)
		for (unsigned int i = 0; i < layout->dashes; i++)
			max69xx_draw_line(pass, 0, left + i * layout->dash_pitch, top, rows);
}

static void max69xx_draw_transition(const struct max69xx_pass *pass)
{
	const struct max69xx_layer *layer = pass->layer;
	const struct max69xx_transition *transition = layer->transition;
	int way = layer->scroll.direction == MAX69XX_RIGHTWARDS ? -1 : 1;
	int gone = transition->step, to_go = transition->steps - gone;
	struct max69xx_pass old = *pass, new = *pass;

	old.text = &transition->old;
	old.window = max69xx_window(&transition->old.extent, NULL);
	if (layer->effect == MAX69XX_ROLL) {
		max69xx_draw_sideways(pass);
		old.lift = gone;
		new.lift = -to_go;
	} else {
		old.window.first += way * gone;
		new.window.first -= way * to_go;
	}

	max69xx_draw_sideways(&old);
	max69xx_draw_sideways(&new);
}

static u64 max69xx_panel_shape(const struct max69xx_scene *scene, u32 ch)
{
	return max69xx_font_normal(ch == MAX69XX_PLACEHOLDER ? MAX69XX_HOLLOW_BOX : ch);
}

static size_t max69xx_panel_layout_size(unsigned int cells)
{
	return sizeof(struct max69xx_panel_layout) + cells * sizeof(struct max69xx_char);
}

static void max69xx_panel_begin(const struct max69xx_scene *scene, bool dark)
{
	max69xx_canvas_fill(scene, dark ? NULL : scene->backdrop);
}

/* Draws a layer on the canvas, in place of what was in its area. */
static void max69xx_panel_draw(const struct max69xx_pass *pass)
{
	const struct max69xx_scene *scene = pass->scene;

	if (!max69xx_covers(pass->layer))
		return;

	/* Layers do not overlap, so only the backdrop can be there. */
	if (scene->backdrop)
		max69xx_canvas_clear(scene, &pass->layer->area);
	if (pass->dark)
		return;

	if (!pass->text)
		max69xx_canvas_fill(scene, scene->raw);
	else if (pass->layer->transition)
		max69xx_draw_transition(pass);
	else if (max69xx_has_form(pass->text, MAX69XX_DASHED))
		max69xx_draw_dashes(pass);
	else if (max69xx_has_form(pass->text, MAX69XX_LINES))
		max69xx_draw_upwards(pass);
	else if (max69xx_has_form(pass->text, MAX69XX_ONE_LINE))
		max69xx_draw_sideways(pass);
}

static const struct max69xx_layer_ops max69xx_panel_ops = {
	/* The font has a shape for every single byte, so none is spelled with two characters. */
	.cells_per_byte = 1,
	.layout_size = max69xx_panel_layout_size,
	.lay_out = max69xx_panel_lay_out,
	.begin = max69xx_panel_begin,
	.draw = max69xx_panel_draw,
	.finish = max69xx_canvas_cut,
};

const struct max69xx_kind max69xx_panel = {
	.name = "8x8 modules (maxim,matrix)",
	.feature = MAX69XX_STRIP,
	.ops = &max69xx_panel_ops,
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
