// SPDX-License-Identifier: GPL-2.0-only
/*
 * Text on a panel of 8x8 modules. The layout spreads each character over its
 * columns, so aligning and scrolling work to the column, and a step needs no font.
 */

#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/types.h>

#include "canvas.h"
#include "fonts/font.h"
#include "glyphs.h"
#include "kind.h"
#include "panel.h"
#include "scene.h"

static unsigned int max69xx_digit_width(enum max69xx_font font)
{
	return font == MAX69XX_FONT_NARROW ? 3 : MAX69XX_COLUMNS;
}

static unsigned int max69xx_blank_width(enum max69xx_font font)
{
	return font == MAX69XX_FONT_NARROW ? 2 : 3;
}

/* Return: how many digits fit into @area. The last needs no gap after it. */
unsigned int max69xx_panel_digits(const struct max69xx_area *area, enum max69xx_font font)
{
	unsigned int columns = area->width / max69xx_font_scale(font, area->height);

	return (columns + 1) / (max69xx_digit_width(font) + 1);
}

static u64 max69xx_panel_shape(const struct max69xx_scene *scene, u32 ch)
{
	return max69xx_font_strip(ch == MAX69XX_PLACEHOLDER ? MAX69XX_HOLLOW_BOX : ch);
}

/* Return: the width of @ch, whose columns are put into @columns, the left one lowest. */
static unsigned int max69xx_panel_columns(const struct max69xx_scene *scene, u32 ch,
					  enum max69xx_font font, u64 *columns)
{
	const struct max69xx_glyph *glyph;
	unsigned int width = 0;

	*columns = max69xx_resolve(scene, &ch, &glyph);
	if (glyph)
		return glyph->len;
	if (!*columns)
		return max69xx_blank_width(font);
	if (font == MAX69XX_FONT_NARROW)
		*columns = max69xx_font_narrow(ch) ?: *columns;

	/* Digits and blocks keep their width, so that neither a clock nor a bar graph jitters. */
	if (ch >= '0' && ch <= '9')
		return max69xx_digit_width(font);
	if (ch >= 0x2580 && ch <= 0x259f)
		return MAX69XX_COLUMNS;

	while (!(u8)*columns)
		*columns >>= 8;
	for (u64 rest = *columns; rest; rest >>= 8)
		width++;

	return width;
}

/* Makes the columns of a text that has been laid out in cells, and measures it in LEDs. */
void max69xx_panel_spread(const struct max69xx_scene *scene, struct max69xx_text *text,
			  enum max69xx_font font, unsigned int scale)
{
	unsigned int count = text->cells;
	const struct max69xx_cell *chars = text->cell;
	struct max69xx_column *column = text->column;

	if (!count)
		return;

	for (unsigned int i = 0; i < count; i++) {
		u64 columns;
		unsigned int width = max69xx_panel_columns(scene, chars[i].ch, font, &columns);
		u8 attr = chars[i].attr;

		for (; width; width--, columns >>= 8)
			*column++ = (struct max69xx_column){ .dots = columns, .attr = attr };

		/* The column between two inverse characters is inverse too. */
		if (i + 1 < count)
			*column++ = (struct max69xx_column){ .attr = attr & chars[i + 1].attr };
	}

	text->cells = (column - text->column) * scale;
	text->gap = (1 + text->gap * (max69xx_blank_width(font) + 1)) * scale;
}

static u8 max69xx_column_dots(struct max69xx_column column, u8 hidden)
{
	u8 dots = column.attr & hidden ? 0 : column.dots;

	return column.attr & MAX69XX_ATTR_INVERSE ? ~dots : dots;
}

/* The usual text lies on one row of modules, where each of its columns is a byte. */
static void max69xx_panel_copy_text(const struct max69xx_pass *pass, u8 *byte)
{
	const struct max69xx_column *column = pass->text->column;
	unsigned int width = pass->layer->area.width, cells = pass->text->cells;
	const struct max69xx_window window = pass->window;

	for (unsigned int x = 0; x < width; x++) {
		unsigned int at = max69xx_in_view(window, x);

		if (at < cells)
			byte[x] = column[at].dots;
	}
}

/* The line is in the middle of the layer's height, with an odd spare row below it. */
static void max69xx_panel_draw_text(const struct max69xx_pass *pass)
{
	const struct max69xx_area *area = &pass->layer->area;
	const struct max69xx_text *text = pass->text;
	unsigned int scale = pass->layer->scale;
	unsigned int top = area->top + (area->height - scale * MAX69XX_SIDE) / 2;
	bool plain = !(text->attrs & (pass->hidden | MAX69XX_ATTR_INVERSE));

	if (plain && scale == 1 && !(top % MAX69XX_SIDE)) {
		max69xx_panel_copy_text(pass, max69xx_canvas_at(pass->scene, area->left, top));
		return;
	}

	for (unsigned int x = 0; x < area->width; x++) {
		unsigned int at = max69xx_in_view(pass->window, x);
		u8 dots;

		if (at >= text->cells)
			continue;

		dots = max69xx_column_dots(text->column[at / scale], pass->hidden);
		max69xx_canvas_paint(pass->scene, area->left + x, top, dots, scale);
	}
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
