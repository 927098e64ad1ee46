// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for any input; the property tests and the fuzzer both ask. */

#include <linux/errno.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "draw/panel.h"
#include "rig.h"
#include "text/stream.h"

static const char *check_cells(const struct max69xx_scene *scene)
{
	const struct max69xx_text *text = &scene->layer[0]->text;
	bool panel = max69xx_is_panel(&scene->board);

	if (text->cells > text->len * (panel ? 1 : 2))
		return "more cells than there is room for";

	for (unsigned int i = 0; i < text->cells; i++) {
		const struct max69xx_cell *cell = &text->cell[i];
		u32 ch = cell->ch;

		if (!ch && !cell->point && !cell->colon)
			return "a cell for nothing";
		if ((ch && ch < ' ') || (ch >= 0x7f && ch <= 0xa0) || ch == 0xfeff)
			return "a control character has a cell";
		if ((ch >= 0xd800 && ch <= 0xdfff) || ch > 0x10ffff)
			return "a cell holds no character";
		if (ch > ' ' && !max69xx_shape(scene, ch))
			return "a character vanishes";
		if (cell->point && !scene->board.points)
			return "a point on a board without points";
		if (cell->colon && !scene->board.points &&
		    (text->cells > RIG_CELLS || !scene->colon_after[text->extent.indent + i]))
			return "a colon has no LED";
	}

	return NULL;
}

const char *check_text(const u8 *text, size_t len, enum rig_board board)
{
	const char *fault = "out of memory";
	struct rig rig;

	rig_init(&rig, board);
	if (rig_show(&rig, text, len))
		fault = check_cells(&rig.scene) ?: check_rotation(&rig) ?: check_scroll(&rig);
	rig_free(&rig);

	return fault;
}

/* Writes @text in two parts and closes the file. Return: 0 or the first error. */
static int write_in_parts(struct rig *rig, const u8 *text, size_t len, size_t at)
{
	struct max69xx_stream *stream = kzalloc(sizeof(*stream), GFP_KERNEL);
	struct max69xx_write *write = kzalloc(sizeof(*write), GFP_KERNEL);
	int ret = stream && write ? 0 : -ENOMEM;

	for (int part = 0; part < 2 && !ret; part++) {
		max69xx_write_begin(write, stream);
		ret = max69xx_write_feed(write, text + (part ? at : 0), part ? len - at : at);
		max69xx_write_end(write);
		max69xx_stream_copy(stream, &write->stream);
		if (!ret && write->show && !rig_show(rig, write->text, write->len))
			ret = -ENOMEM;
	}
	if (!ret && max69xx_stream_close(stream) && !rig_show(rig, stream->line, stream->len))
		ret = -ENOMEM;

	kfree(stream);
	kfree(write);

	return ret;
}

static bool is_blank(const u8 *line, size_t len)
{
	struct max69xx_reader r = max69xx_reader(line, len);
	u32 ch;

	do {
		ch = max69xx_read(&r);
	} while (ch & MAX69XX_COMBINING || ch == ' ');

	return !ch;
}

/* An empty or blank line shows only if it is written alone, so a split may matter. */
static bool has_empty_line(const u8 *text, size_t len)
{
	struct max69xx_write *w = kzalloc(sizeof(*w), GFP_KERNEL);
	bool found = false;

	/* In UTF-16 a line end is not a byte, so ask the stream; a clear is no line. */
	for (size_t i = 0; w && i < len && !found; i++) {
		w->show = false;
		w->len = 0;
		if (max69xx_write_feed(w, text + i, 1))
			break;
		found = w->show && text[i] != '\f' && text[i] != 'J' && text[i] != 'c' &&
			is_blank(w->text, w->len);
	}
	kfree(w);

	return found;
}

static bool same_cells(const struct max69xx_text *a, const struct max69xx_text *b)
{
	for (unsigned int i = 0; a->cells == b->cells && i < a->cells; i++) {
		const struct max69xx_cell *x = &a->cell[i], *y = &b->cell[i];

		if (x->ch != y->ch || x->attr != y->attr || x->point != y->point ||
		    x->colon != y->colon || x->point_attr != y->point_attr ||
		    x->colon_attr != y->colon_attr)
			return false;
	}

	return a->cells == b->cells;
}

/* @twin, written in two parts, must show what @text shows when written whole. */
const char *check_same_writes(const u8 *text, size_t len, const u8 *twin, size_t twin_len,
			      size_t at)
{
	const char *fault = NULL;
	struct rig *rigs;
	int whole, split;

	rigs = kcalloc(2, sizeof(*rigs), GFP_KERNEL);
	if (!rigs)
		return "out of memory";

	rig_init(&rigs[0], RIG_POINTS);
	rig_init(&rigs[1], RIG_POINTS);
	whole = write_in_parts(&rigs[0], text, len, len);
	split = write_in_parts(&rigs[1], twin, twin_len, at);

	if (whole != split)
		fault = "a split or an encoding changes the error";
	else if (!whole && (at == twin_len || !has_empty_line(text, len)) &&
		 !same_cells(&rigs[0].layer.text, &rigs[1].layer.text))
		fault = "a split or an encoding changes the cells";

	rig_free(&rigs[0]);
	rig_free(&rigs[1]);
	kfree(rigs);

	return fault;
}

const char *check_split(const u8 *text, size_t len, size_t at)
{
	return check_same_writes(text, len, text, len, at);
}
