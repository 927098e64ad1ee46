// SPDX-License-Identifier: GPL-2.0-only
/* The texts of a panel: each character gets its columns and its place, so a step needs no font. */

#include <linux/kernel.h>
#include <linux/types.h>

#include "../text/layout.h"
#include "../text/unicode.h"
#include "../text/window.h"
#include "canvas.h"
#include "glyphs.h"
#include "kind.h"
#include "panel.h"
#include "scene.h"

static unsigned int max69xx_scale(bool magnified, const struct max69xx_area *area)
{
	return magnified ? area->height / MAX69XX_SIDE : 1;
}

/* Return: what is shown for @ch, or for its nearest stand-in. @glyphs may be NULL. */
static struct max69xx_char max69xx_find_char(const struct max69xx_glyphs *glyphs,
					     const struct max69xx_font *font, u32 ch)
{
	const struct max69xx_font *normal = &max69xx_normal;
	struct max69xx_char found;

	for (; ch; ch = max69xx_char_fallback(ch)) {
		const struct max69xx_glyph *glyph = max69xx_glyphs_find(glyphs, ch);

		if (glyph)
			return (struct max69xx_char){ .dots = glyph->shape, .width = glyph->len };
		if (font->find(font, ch, &found) || normal->find(normal, ch, &found))
			return found;
	}
	normal->find(normal, MAX69XX_HOLLOW_BOX, &found);

	return found;
}

/* Return: the columns from the start of @c to that of the next character. */
static unsigned int max69xx_advance(const struct max69xx_char *c)
{
	return c->width + 1;
}

/* Return: the columns that @c takes at the end of a line, where it needs no gap. */
static unsigned int max69xx_last_width(const struct max69xx_font *font,
				       const struct max69xx_char *c)
{
	return c->width;
}

/* Return: how many digits of its font fit into @layer. */
unsigned int max69xx_panel_digits(const struct max69xx_layer *layer)
{
	const struct max69xx_font *font = layer->font;
	unsigned int columns = layer->area.width / max69xx_scale(font->wide, &layer->area);
	struct max69xx_char zero = max69xx_find_char(NULL, font, '0');
	unsigned int advance = max69xx_advance(&zero);

	return (columns + advance - max69xx_last_width(font, &zero)) / advance;
}

/* Puts @count characters side by side. Return: their width in pixels. */
static unsigned int max69xx_place_line(const struct max69xx_layer *layer, struct max69xx_char *c,
				       unsigned int count)
{
	unsigned int x = 0;

	if (!count)
		return 0;

	for (; count > 1; count--, c++) {
		c->x = x;
		c->inverse_gap = !!(c[0].attr & c[1].attr & MAX69XX_ATTR_INVERSE);
		x += max69xx_advance(c) * layer->scale_x;
	}
	c->x = x;
	c->width = max69xx_last_width(layer->drawn_in, c);

	return x + c->width * layer->scale_x;
}

static void max69xx_place_sideways(const struct max69xx_layer *layer, struct max69xx_text *text)
{
	struct max69xx_char blank = max69xx_find_char(NULL, layer->drawn_in, ' ');
	unsigned int gap = text->gap * max69xx_advance(&blank);

	/* In a loop, the last character has its own gap again. */
	if (text->chars) {
		const struct max69xx_char *last = &text->placed[text->chars - 1];

		gap += max69xx_advance(last) - max69xx_last_width(layer->drawn_in, last);
	}
	text->gap = gap * layer->scale_x;

	max69xx_fit(text, max69xx_place_line(layer, text->placed, text->chars), layer->area.width,
		    layer->align);
}

/* Return: whether the layer's font suits @text. */
static bool max69xx_lay_out_text(const struct max69xx_scene *scene,
				 const struct max69xx_layer *layer, struct max69xx_text *text)
{
	const struct max69xx_line line = { .look_up = max69xx_look_up, .font = scene };

	max69xx_layout(&line, text);
	for (unsigned int i = 0; i < text->cells; i++) {
		text->placed[i] = max69xx_find_char(scene->glyphs, layer->drawn_in,
						    text->cell[i].ch);
		text->placed[i].attr = text->cell[i].attr;
	}
	text->chars = text->cells;

	max69xx_place_sideways(layer, text);

	return !text->overhang;
}

/* Return: whether @font suits both texts. */
static bool max69xx_lay_out_in(const struct max69xx_scene *scene, struct max69xx_layer *layer,
			       const struct max69xx_font *font)
{
	bool suits;

	layer->drawn_in = font;
	layer->scale_x = max69xx_scale(font->wide, &layer->area);
	layer->scale_y = max69xx_scale(font->high, &layer->area);

	suits = max69xx_lay_out_text(scene, layer, &layer->text);
	if (layer->alt.len || layer->alt.cells)
		suits &= max69xx_lay_out_text(scene, layer, &layer->alt);

	return suits;
}

void max69xx_panel_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer)
{
	if (layer->font != &max69xx_auto) {
		max69xx_lay_out_in(scene, layer, layer->font);
	} else if (max69xx_scroll_crosses(&layer->scroll) ||
		   !(max69xx_lay_out_in(scene, layer, &max69xx_large) ||
		     max69xx_lay_out_in(scene, layer, &max69xx_normal) ||
		     max69xx_lay_out_in(scene, layer, &max69xx_narrow))) {
		max69xx_lay_out_in(scene, layer, &max69xx_large);
	}
}
