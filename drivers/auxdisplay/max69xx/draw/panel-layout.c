// SPDX-License-Identifier: GPL-2.0-only
/* The texts of a panel: each character gets its columns and position, so a step needs no font. */

#include <linux/minmax.h>
#include <linux/string.h>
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
	return magnified ? max(area->height / MAX69XX_SIDE, 1) : 1;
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
static unsigned int max69xx_pitch(const struct max69xx_char *c)
{
	return c->in_file ? c->width : c->width + 1;
}

/* Return: the columns that @c takes at the end of a line, where it needs no gap. */
static unsigned int max69xx_last_width(const struct max69xx_font *font,
				       const struct max69xx_char *c)
{
	return c->in_file && !max69xx_column(font, c, c->width - 1) ? c->width - 1 : c->width;
}

/* Return: how many of @c fit side by side into so many @columns. */
static unsigned int max69xx_how_many(const struct max69xx_font *font, const struct max69xx_char *c,
				     unsigned int columns)
{
	unsigned int pitch = max69xx_pitch(c);

	return (columns + pitch - max69xx_last_width(font, c)) / pitch;
}

/* Return: how many digits of its font fit into @layer. */
unsigned int max69xx_panel_digits(const struct max69xx_layer *layer)
{
	const struct max69xx_font *font = layer->font;
	unsigned int columns = layer->area.width / max69xx_scale(font->wide, &layer->area);
	struct max69xx_char zero = max69xx_find_char(NULL, font, '0');

	return max69xx_how_many(font, &zero, columns);
}

/* Puts @count characters side by side. Return: their width in pixels. */
static unsigned int max69xx_set_line(const struct max69xx_layer *layer, struct max69xx_char *c,
				     unsigned int count)
{
	unsigned int x = 0;

	if (!count)
		return 0;

	for (; count > 1; count--, c++) {
		c->x = x;
		c->inverse_gap = !c->in_file && c[0].attr & c[1].attr & MAX69XX_ATTR_INVERSE;
		x += max69xx_pitch(c) * layer->scale_x;
	}
	c->x = x;
	c->width = max69xx_last_width(layer->drawn_in, c);

	return x + c->width * layer->scale_x;
}

/* Return: whether @text fits. */
static bool max69xx_set_sideways(const struct max69xx_layer *layer, struct max69xx_text *text)
{
	struct max69xx_char blank = max69xx_find_char(NULL, layer->drawn_in, ' ');
	unsigned int gap = text->extent.gap * max69xx_pitch(&blank);
	struct max69xx_panel_layout *layout = text->layout;

	*layout = (struct max69xx_panel_layout){
		.form = MAX69XX_ONE_LINE, .line_rows = layer->area.height, .count = text->cells,
	};

	/* In a loop, the last character has its own gap again. */
	if (layout->count) {
		const struct max69xx_char *last = &layout->chars[layout->count - 1];

		gap += max69xx_pitch(last) - max69xx_last_width(layer->drawn_in, last);
	}

	text->extent = max69xx_fit(max69xx_set_line(layer, layout->chars, layout->count),
				   layer->area.width, layer->align);
	text->extent.gap = gap * layer->scale_x;

	return !text->extent.overhang;
}

/* Return: the end of the cells from @from on that fit on a line. It takes one, however wide. */
static unsigned int max69xx_fill_line(const struct max69xx_layer *layer,
				      const struct max69xx_text *text, unsigned int from)
{
	unsigned int room = layer->area.width / layer->scale_x, x = 0, i;
	const struct max69xx_char *chars = max69xx_layout_of(text)->chars;

	for (i = from; i < text->cells && !text->cell[i].line_end; i++) {
		if (i > from && x + max69xx_last_width(layer->drawn_in, &chars[i]) > room)
			break;
		x += max69xx_pitch(&chars[i]);
	}

	return i;
}

/* Return: the end of the last word that a blank up to cell @at follows, or else @from. */
static unsigned int max69xx_word_end(const struct max69xx_text *text, unsigned int from,
				     unsigned int at)
{
	while (at > from && (text->cell[at].ch != ' ' || text->cell[at - 1].ch == ' '))
		at--;

	return at;
}

static unsigned int max69xx_skip_blanks(const struct max69xx_text *text, unsigned int at)
{
	while (at < text->cells && text->cell[at].ch == ' ' && !text->cell[at].line_end)
		at++;

	return at;
}

/* Makes a line of the cells from @from to @end, and closes up what was dropped before it. */
static void max69xx_add_line(const struct max69xx_layer *layer, struct max69xx_panel_layout *layout,
			     unsigned int line, unsigned int from, unsigned int end)
{
	struct max69xx_char *c = &layout->chars[layout->count];
	unsigned int count = end - from, indent;

	memmove(c, &layout->chars[from], count * sizeof(*c));
	layout->count += count;

	indent = max69xx_indent(max69xx_set_line(layer, c, count), layer->area.width, layer->align);
	for (; count; count--, c++) {
		c->x += indent;
		c->line = line;
	}
}

/* Breaks @text into lines. Return: whether all its words have stayed whole. */
static bool max69xx_set_upwards(const struct max69xx_layer *layer, struct max69xx_text *text)
{
	unsigned int height = layer->area.height, from = 0, lines = 0;
	unsigned int rows = min(layer->drawn_in->height * layer->scale_y, height);
	struct max69xx_panel_layout *layout = text->layout;
	bool whole = true;

	*layout = (struct max69xx_panel_layout){ .form = MAX69XX_LINES, .line_rows = rows };
	while (from < text->cells) {
		unsigned int end = max69xx_fill_line(layer, text, from);

		if (end < text->cells && !text->cell[end].line_end) {
			unsigned int word_end = max69xx_word_end(text, from, end);

			if (word_end > from) {
				end = word_end;
			} else if (text->cell[from].ch == ' ') {
				/* Blanks that push the first word off its line are dropped. */
				from = max69xx_skip_blanks(text, from);
				continue;
			} else {
				whole = false;
			}
		}
		max69xx_add_line(layer, layout, lines++, from, end);

		from = max69xx_skip_blanks(text, end);
		if (from < text->cells && text->cell[from].line_end)
			from++;
	}

	text->extent = max69xx_fit(lines * rows, height, MAX69XX_CENTER);
	text->extent.rest_every = rows;

	return whole;
}

/* The text may have no room for as many characters as fill the area, so one is repeated. */
static void max69xx_set_dashes(const struct max69xx_scene *scene,
			       const struct max69xx_layer *layer, struct max69xx_text *text)
{
	struct max69xx_panel_layout *layout = text->layout;
	unsigned int width = layer->area.width, taken;
	struct max69xx_char *dash = layout->chars;

	*dash = max69xx_find_char(scene->glyphs, layer->drawn_in, '-');
	layout->form = MAX69XX_DASHED;
	layout->count = 1;
	layout->dashes = max69xx_how_many(layer->drawn_in, dash, width / layer->scale_x) ?: 1;
	layout->dash_pitch = max69xx_pitch(dash) * layer->scale_x;

	taken = (layout->dashes - 1) * layout->dash_pitch + max69xx_set_line(layer, dash, 1);
	text->extent = max69xx_fit(min(taken, width), width, layer->align);
	text->attrs = 0;
}

/* Where the layout looks for a character's shape */
struct max69xx_shapes {
	const struct max69xx_scene *scene;
	const struct max69xx_font *font;
};

static unsigned int max69xx_look_up_in_font(const void *data, u32 ch)
{
	const struct max69xx_shapes *shapes = data;
	unsigned int has = max69xx_look_up(shapes->scene, ch);
	struct max69xx_char found;

	return has || !shapes->font->find(shapes->font, ch, &found) ? has : MAX69XX_HAS_SHAPE;
}

/* Return: whether the layer's font suits @text. */
static bool max69xx_lay_out_text(const struct max69xx_scene *scene,
				 const struct max69xx_layer *layer, struct max69xx_text *text)
{
	const struct max69xx_shapes shapes = { scene, layer->drawn_in };
	const struct max69xx_line line = { .look_up = max69xx_look_up_in_font, .font = &shapes };
	struct max69xx_panel_layout *layout = text->layout;
	bool suits;

	/* Nothing has ever been written to it. */
	if (!layout)
		return true;

	max69xx_make_cells(&line, text);
	for (unsigned int i = 0; i < text->cells; i++) {
		layout->chars[i] = max69xx_find_char(scene->glyphs, layer->drawn_in,
						     text->cell[i].ch);
		layout->chars[i].attr = text->cell[i].attr;
	}

	if (layer->scroll.direction == MAX69XX_UPWARDS)
		suits = max69xx_set_upwards(layer, text);
	else
		suits = max69xx_set_sideways(layer, text);

	if (text->extent.overhang && layer->scroll.mode == MAX69XX_DASHES)
		max69xx_set_dashes(scene, layer, text);

	return suits;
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

	return max69xx_lay_out_text(scene, layer, &layer->alt) && suits;
}

static unsigned int max69xx_count_dashed(const struct max69xx_layer *layer)
{
	return max69xx_has_form(&layer->text, MAX69XX_DASHED) +
	       max69xx_has_form(&layer->alt, MAX69XX_DASHED);
}

void max69xx_panel_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer)
{
	if (layer->font != &max69xx_auto) {
		max69xx_lay_out_in(scene, layer, layer->font);
	} else if (layer->scroll.direction == MAX69XX_UPWARDS) {
		bool whole = max69xx_lay_out_in(scene, layer, &max69xx_normal);
		unsigned int dashed = max69xx_count_dashed(layer);

		if (!whole || dashed)
			max69xx_lay_out_in(scene, layer, &max69xx_narrow);
		if (whole && dashed && max69xx_count_dashed(layer) >= dashed)
			max69xx_lay_out_in(scene, layer, &max69xx_normal);
	} else if (max69xx_scroll_crosses(&layer->scroll) ||
		   !(max69xx_lay_out_in(scene, layer, &max69xx_large) ||
		     max69xx_lay_out_in(scene, layer, &max69xx_normal) ||
		     max69xx_lay_out_in(scene, layer, &max69xx_narrow))) {
		/* With dashes nothing scrolls, and one of the two texts may fit in narrow. */
		if (layer->scroll.mode != MAX69XX_DASHES)
			max69xx_lay_out_in(scene, layer, &max69xx_large);
	}
}

/* Marks the characters of @text that @other has too, at the same column and with the same look. */
static void max69xx_mark_staying(struct max69xx_text *text, const struct max69xx_text *other)
{
	const struct max69xx_char *theirs = max69xx_layout_of(other)->chars;
	struct max69xx_char *c = max69xx_layout_of(text)->chars;
	int distance = text->extent.indent - other->extent.indent;

	for (unsigned int i = 0, k = 0; i < text->cells; i++, c++) {
		while (k + 1 < other->cells && (int)theirs[k].x < (int)c->x + distance)
			k++;
		c->stays = (int)theirs[k].x == (int)c->x + distance && theirs[k].attr == c->attr &&
			   other->cell[k].ch == text->cell[i].ch;
	}
}

static bool max69xx_fits_on_one_line(const struct max69xx_text *text)
{
	return max69xx_has_form(text, MAX69XX_ONE_LINE) && !text->extent.overhang;
}

/* For when a new text has been laid out. Return: whether the layer's transition can go on. */
bool max69xx_plan_transition(struct max69xx_layer *layer)
{
	struct max69xx_transition *transition = layer->transition;

	if (transition->font != layer->drawn_in || !max69xx_fits_on_one_line(&transition->old) ||
	    !max69xx_fits_on_one_line(&layer->text))
		return false;

	transition->steps = layer->area.width;
	if (layer->effect == MAX69XX_ROLL) {
		transition->steps = layer->drawn_in->height * layer->scale_y;
		max69xx_mark_staying(&layer->text, &transition->old);
		max69xx_mark_staying(&transition->old, &layer->text);
	}

	return transition->step < transition->steps;
}
