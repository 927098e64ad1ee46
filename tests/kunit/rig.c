// SPDX-License-Identifier: GPL-2.0-only

#include <linux/slab.h>
#include <linux/string.h>

#include "draw/canvas.h"
#include "draw/panel.h"
#include "rig.h"

void rig_init(struct rig *rig, enum rig_board board)
{
	static const struct max69xx_kind *const kinds[RIG_BOARDS] = {
		[RIG_MATRIX] = &max69xx_matrix, [RIG_FOURTEEN] = &max69xx_seg14,
		[RIG_SIXTEEN] = &max69xx_seg16, [RIG_PIXELS] = &max69xx_panel,
	};
	struct max69xx_board *b = &rig->scene.board;

	memset(rig, 0, sizeof(*rig));
	b->chips = 1;
	b->cells = RIG_CELLS;
	b->height = 1;
	b->colors = 1;
	b->kind = kinds[board] ?: &max69xx_seg7;
	b->points = b->kind->point && board != RIG_NO_POINTS && board != RIG_COLON;
	b->colons = board == RIG_COLON || board == RIG_POINTS_AND_COLON;
	b->digit = rig->digit;
	b->colon = &rig->colon;
	if (board == RIG_PIXELS) {
		b->cells = MAX69XX_SIDE;
		b->height = MAX69XX_SIDE;
		b->module = &rig->module;
		rig->scene.canvas = (u8 *)&rig->canvas;
		rig->scene.digits = &rig->digits;
	}

	rig->layer.area = (struct max69xx_area){ RIG_CELLS, b->height };
	rig->layer.font = &max69xx_normal;
	rig->scene.layer[0] = &rig->layer;
	rig->scene.layers = 1;

	for (int i = 0; i < 16; i++) {
		b->wiring[0][i] = i;
		b->wiring[1][i] = (b->points ? i : i & 7) << 4;
	}
	for (int i = 0; i < RIG_CELLS; i++) {
		rig->digit[i].digit = i;
		rig->scale[i] = 16;
	}
	rig->colon.at.digit = RIG_COLON_DIGIT;
	rig->colon.cell = 1;
	rig->scene.colon_after = rig->colon_after;
	max69xx_find_colons(&rig->scene);

	rig->scene.brightness = 16;
	rig->scene.digit_brightness = rig->scale;
	if (b->kind->init_map)
		b->kind->init_map(rig->scene.map);
}

void rig_free_text(struct max69xx_text *text)
{
	kfree(text->bytes);
	kfree(text->cell);
	kfree(text->layout);
	memset(text, 0, sizeof(*text));
}

void rig_free(struct rig *rig)
{
	rig_free_text(&rig->layer.text);
}

/* The buffers have no slack, so that the sanitizers see any overrun. */
bool rig_copy_text(struct max69xx_text *text, const void *bytes, size_t len,
		   const struct max69xx_kind *kind)
{
	size_t cells = len * kind->ops->cells_per_byte;

	rig_free_text(text);
	text->len = len;
	text->bytes = kmemdup(bytes, len, GFP_KERNEL);
	text->cell = kcalloc(cells, sizeof(*text->cell), GFP_KERNEL);
	text->layout = kmalloc(kind->ops->layout_size ? kind->ops->layout_size(cells) : 1,
			       GFP_KERNEL);

	return text->bytes && text->cell && text->layout;
}

bool rig_show(struct rig *rig, const void *bytes, size_t len)
{
	if (!rig_copy_text(&rig->layer.text, bytes, len, rig->scene.board.kind))
		return false;

	rig->layer.scroll.offset = 0;
	max69xx_lay_out(&rig->scene, &rig->layer);
	max69xx_render(&rig->scene, MAX69XX_BOTH_PHASES, &rig->pic);

	return true;
}
