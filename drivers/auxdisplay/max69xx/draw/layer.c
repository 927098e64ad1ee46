// SPDX-License-Identifier: GPL-2.0-only
/* The layout of a layer's texts, as the viewer sees the board. */

#include <linux/string.h>
#include <linux/types.h>

#include "../text/layout.h"
#include "../text/window.h"
#include "kind.h"
#include "panel.h"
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

	max69xx_layout(&line, text);
	if (text->overhang && layer->scroll.mode == MAX69XX_DASHES)
		max69xx_fill_with_dashes(text);
}

/* Any change to the layer but a scroll step calls for this, as do new glyphs and a rotation. */
void max69xx_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer)
{
	if (max69xx_is_panel(&scene->board)) {
		max69xx_panel_lay_out(scene, layer);
		return;
	}

	max69xx_lay_out_cells(scene, layer, &layer->text);
	if (layer->alt.len || layer->alt.cells)
		max69xx_lay_out_cells(scene, layer, &layer->alt);
}
