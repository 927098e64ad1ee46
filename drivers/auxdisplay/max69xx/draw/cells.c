// SPDX-License-Identifier: GPL-2.0-only
/* Layers on the displays that have a cell for each character: their layout, and their drawing. */

#include <linux/bits.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../text/layout.h"
#include "../text/window.h"
#include "glyphs.h"
#include "kind.h"
#include "scene.h"

/* Return: the cell that the viewer sees before @colon, or a number beyond the last for none. */
unsigned int max69xx_cell_before(const struct max69xx_scene *scene,
				 const struct max69xx_colon *colon)
{
	return scene->rotation ? scene->board.cells - 2 - colon->cell : colon->cell;
}

/* Notes which cells the viewer sees a colon LED after. The texts then need a new layout. */
void max69xx_find_colons(struct max69xx_scene *scene)
{
	const struct max69xx_board *board = &scene->board;

	if (!board->colons)
		return;

	memset(scene->colon_after, 0, board->cells * sizeof(*scene->colon_after));
	for (unsigned int i = 0; i < board->colons; i++) {
		unsigned int cell = max69xx_cell_before(scene, &board->colon[i]);

		if (cell < board->cells)
			scene->colon_after[cell] = true;
	}
}

static void max69xx_lay_out_cells(const struct max69xx_scene *scene,
				  const struct max69xx_layer *layer, struct max69xx_text *text)
{
	const struct max69xx_board *board = &scene->board;
	bool crosses = text == &layer->text && max69xx_scroll_crosses(&layer->scroll);
	struct max69xx_line line = {
		.cells = layer->area.width,
		.points = board->points,
		.align = layer->align,
		.look_up = max69xx_look_up,
		.font = scene,
	};

	/* The colons of a text that moves cannot count on a colon LED. */
	if (board->colons && !crosses)
		line.colon_after = scene->colon_after + layer->area.left;

	max69xx_make_cells(&line, text);
	if (text->extent.overhang && layer->scroll.mode == MAX69XX_DASHES)
		max69xx_fill_with_dashes(text);
}

static void max69xx_cells_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer)
{
	max69xx_lay_out_cells(scene, layer, &layer->text);
	if (layer->alt.len || layer->alt.cells)
		max69xx_lay_out_cells(scene, layer, &layer->alt);
}

static void max69xx_draw_raw(const struct max69xx_pass *pass)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_kind *kind = scene->board.kind;
	unsigned int width = kind->format.least;
	static const struct max69xx_cell plain;

	for (unsigned int pos = 0; pos < scene->board.cells; pos++) {
		u64 bytes = pass->dark ? 0 : max69xx_pack(&scene->raw[pos * width], width);

		kind->draw(pass, pos, &plain, max69xx_users_shape(kind, bytes));
	}
}

/* Return: the cell of the text that is @pos from the left of its layer. */
static const struct max69xx_cell *max69xx_cell_at(const struct max69xx_pass *pass, unsigned int pos)
{
	unsigned int at = max69xx_in_view(pass->window, pos);
	static const struct max69xx_cell padding;

	return at < pass->text->cells ? &pass->text->cell[at] : &padding;
}

static void max69xx_draw_cells(const struct max69xx_pass *pass)
{
	const struct max69xx_area *area = &pass->layer->area;
	const struct max69xx_scene *scene = pass->scene;

	for (unsigned int pos = 0; pos < area->width; pos++) {
		const struct max69xx_cell *cell = max69xx_cell_at(pass, pos);
		struct max69xx_cell blank;
		u64 shape;

		/* A dark cell keeps its intensity, so that a blink does not change that. */
		if (pass->dark) {
			blank = (struct max69xx_cell){ .attr = cell->attr & MAX69XX_ATTR_DIM };
			cell = &blank;
		}

		shape = cell->attr & pass->hidden ? 0 : max69xx_shape(scene, cell->ch);
		scene->board.kind->draw(pass, area->left + pos, cell, shape);
	}
}

static void max69xx_draw_colons(const struct max69xx_pass *pass)
{
	const struct max69xx_board *board = &pass->scene->board;
	const struct max69xx_area *area = &pass->layer->area;

	for (unsigned int i = 0; i < board->colons && !pass->dark; i++) {
		const struct max69xx_colon *led = &board->colon[i];
		unsigned int pos = max69xx_cell_before(pass->scene, led) - area->left;
		const struct max69xx_cell *cell;

		if (pos >= area->width)
			continue;

		cell = max69xx_cell_at(pass, pos);
		if (cell->colon && !(cell->colon_attr & pass->hidden))
			pass->pics[led->at.chip].digit[pass->plane][led->at.digit] |= BIT(led->bit);
	}
}

static void max69xx_cells_draw(const struct max69xx_pass *pass)
{
	if (pass->text) {
		max69xx_draw_cells(pass);
		max69xx_draw_colons(pass);
	} else {
		max69xx_draw_raw(pass);
	}
}

const struct max69xx_layer_ops max69xx_cell_ops = {
	.cells_per_byte = MAX69XX_CELLS_PER_BYTE,
	.lay_out = max69xx_cells_lay_out,
	.draw = max69xx_cells_draw,
};
