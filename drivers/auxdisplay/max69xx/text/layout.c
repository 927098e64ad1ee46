// SPDX-License-Identifier: GPL-2.0-only
/* Characters to cells: combining marks, points and colons join their cell. */

#include <linux/ctype.h>
#include <linux/types.h>

#include "layout.h"
#include "reader.h"
#include "unicode.h"

#define MAX69XX_LOOP_GAP	2

static struct max69xx_cell *max69xx_add_cell(struct max69xx_text *text, u32 ch, u8 attr)
{
	struct max69xx_cell *cell = &text->cell[text->cells++];

	*cell = (struct max69xx_cell){ .ch = ch, .attr = attr };

	return cell;
}

static bool max69xx_point_is_lit(const struct max69xx_line *line, const struct max69xx_cell *cell)
{
	return cell->point || line->look_up(line->font, cell->ch) & MAX69XX_HAS_POINT;
}

/*
 * With @use_leds, colons count on a colon LED. Without, they count on the point,
 * which is all that they can be sure of wherever the text scrolls to.
 */
static bool max69xx_fold(const struct max69xx_line *line, struct max69xx_text *text,
			 bool colon, u8 attr, bool use_leds)
{
	struct max69xx_cell *cell = text->cells ? &text->cell[text->cells - 1] : NULL;
	bool taken;

	if (!line->points && !(colon && use_leds))
		return false;

	if (!cell)
		taken = true;
	else if (use_leds)
		taken = colon ? cell->colon : max69xx_point_is_lit(line, cell);
	else
		taken = cell->colon || max69xx_point_is_lit(line, cell);
	if (taken)
		cell = max69xx_add_cell(text, 0, 0);

	if (colon) {
		cell->colon = true;
		cell->colon_attr = attr;
	} else {
		cell->point = true;
		cell->point_attr = attr;
	}

	return true;
}

/* Return: whether @ch lacks a shape and was spelled with two characters, as œ is with oe. */
static bool max69xx_spell(const struct max69xx_line *line, struct max69xx_text *text, u32 ch,
			  u8 attr)
{
	u32 pair[MAX69XX_CELLS_PER_BYTE];

	for (; ch >= 0x80; ch = max69xx_char_fallback(ch)) {
		if (line->look_up(line->font, ch) & MAX69XX_HAS_SHAPE)
			break;
		if (max69xx_char_spell(ch, pair)) {
			max69xx_add_cell(text, pair[0], attr);
			max69xx_add_cell(text, pair[1], attr);
			return true;
		}
	}

	return false;
}

static void max69xx_add_char(const struct max69xx_line *line, struct max69xx_text *text, u32 ch,
			     u8 attr, bool use_leds)
{
	enum max69xx_punctuation mark = max69xx_char_punctuation(ch);

	if (mark && !(line->look_up(line->font, ch) & MAX69XX_HAS_GLYPH) &&
	    max69xx_fold(line, text, mark == MAX69XX_COLON_MARK, attr, use_leds))
		return;

	if (!max69xx_spell(line, text, ch, attr))
		max69xx_add_cell(text, ch, attr);
}

static void max69xx_combine(struct max69xx_text *text, u32 mark)
{
	struct max69xx_cell *cell;

	if (!text->cells)
		return;

	cell = &text->cell[text->cells - 1];
	if (!cell->point && !cell->colon)
		cell->ch = max69xx_char_compose(cell->ch, mark) ?: cell->ch;
}

static bool max69xx_is_blank(const struct max69xx_cell *cell)
{
	return cell->ch == ' ' && !cell->point && !cell->colon;
}

unsigned int max69xx_indent(unsigned int length, unsigned int room, enum max69xx_align align)
{
	if (length >= room || align == MAX69XX_LEFT)
		return 0;

	return align == MAX69XX_CENTER ? (room - length) / 2 : room - length;
}

/* Return: where a text of that @length stands in so much @room. */
struct max69xx_extent max69xx_fit(unsigned int length, unsigned int room, enum max69xx_align align)
{
	return (struct max69xx_extent){
		.length = length,
		.room = room,
		.indent = max69xx_indent(length, room, align),
		.overhang = room && length > room ? length - room : 0,
	};
}

static void max69xx_fill_cells(const struct max69xx_line *line, struct max69xx_text *text,
			       bool use_leds)
{
	struct max69xx_reader r = max69xx_reader(text->bytes, text->len);
	bool blank_line = false;
	unsigned int end = 0;
	u32 ch;

	text->cells = 0;
	text->attrs = 0;

	while ((ch = max69xx_read(&r))) {
		if (ch & MAX69XX_COMBINING) {
			max69xx_combine(text, ch & ~MAX69XX_COMBINING);
		} else if (ch == '\n' || (ch == ' ' && blank_line)) {
			blank_line = true;
			max69xx_add_cell(text, ' ', r.attr)->line_end = ch == '\n';
		} else {
			/* Most characters are plain, and need no looking up. */
			if (ch < 0x80 && isalnum(ch))
				max69xx_add_cell(text, ch, r.attr);
			else
				max69xx_add_char(line, text, ch, r.attr, use_leds);
			text->attrs |= r.attr;
			blank_line = false;
			end = text->cells;
		}
	}

	/* Line ends and blank lines at the end of a file are no part of its text. */
	text->cells = end;

	text->extent = max69xx_fit(end, line->cells, line->align);

	/* A blank at the end is the writer's own gap. */
	text->extent.gap = end && max69xx_is_blank(&text->cell[end - 1]) ? 0 : MAX69XX_LOOP_GAP;
}

/* Whether the text fits at @indent, with an LED for each of its colons */
static bool max69xx_colons_land(const struct max69xx_line *line, const struct max69xx_text *text,
				unsigned int indent)
{
	if (indent + text->cells > line->cells)
		return false;

	for (unsigned int i = 0; i < text->cells; i++) {
		const struct max69xx_cell *cell = &text->cell[i];

		if (cell->colon && !line->colon_after[indent + i] &&
		    (!line->points || max69xx_point_is_lit(line, cell)))
			return false;
	}

	return true;
}

/* Return: whether the colons land, if need be with the text moved to the nearest such place. */
static bool max69xx_land_colons(const struct max69xx_line *line, struct max69xx_text *text)
{
	/* Where a point can stand in for a colon, the text stays where align puts it. */
	unsigned int reach = line->points ? 0 : line->cells;

	for (unsigned int by = 0; by <= reach; by++) {
		if (max69xx_colons_land(line, text, text->extent.indent + by)) {
			text->extent.indent += by;
			return true;
		}
		if (by && by <= text->extent.indent &&
		    max69xx_colons_land(line, text, text->extent.indent - by)) {
			text->extent.indent -= by;
			return true;
		}
	}

	return false;
}

/* Makes the cells of @text from its bytes. Any change to @line calls for a new layout. */
void max69xx_make_cells(const struct max69xx_line *line, struct max69xx_text *text)
{
	if (line->colon_after) {
		max69xx_fill_cells(line, text, true);
		if (max69xx_land_colons(line, text))
			return;
	}

	max69xx_fill_cells(line, text, false);
}

/* Replaces the cells of a @text that does not fit. */
void max69xx_fill_with_dashes(struct max69xx_text *text)
{
	text->cells = 0;
	text->attrs = 0;
	while (text->cells < text->extent.room)
		max69xx_add_cell(text, '-', 0);

	text->extent = max69xx_fit(text->cells, text->cells, MAX69XX_LEFT);
}
