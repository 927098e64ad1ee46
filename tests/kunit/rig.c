// SPDX-License-Identifier: GPL-2.0-only

#include <linux/slab.h>
#include <linux/string.h>

#include "rig.h"

void rig_init(struct rig *rig, enum rig_board board)
{
	struct max69xx_board *b = &rig->scene.board;

	memset(rig, 0, sizeof(*rig));
	b->chips = 1;
	b->cells = RIG_CELLS;
	b->colors = 1;
	b->matrix = board == RIG_MATRIX;
	b->points = board == RIG_POINTS || board == RIG_POINTS_AND_COLON;
	b->colons = board == RIG_COLON || board == RIG_POINTS_AND_COLON;
	b->digit = rig->digit;
	b->colon = &rig->colon;
	b->colon_after = rig->colon_after;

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
	rig->colon_after[1] = b->colons;

	rig->scene.brightness = 16;
	rig->scene.digit_brightness = rig->scale;
	max69xx_default_map(&rig->scene.map);
}

void rig_free(struct rig *rig)
{
	kfree(rig->scene.text.bytes);
	kfree(rig->scene.text.cell);
	memset(&rig->scene.text, 0, sizeof(rig->scene.text));
}

/* The buffers have no slack, so that the sanitizers see any overrun. */
bool rig_show(struct rig *rig, const void *bytes, size_t len)
{
	struct max69xx_text *text = &rig->scene.text;

	rig_free(rig);
	text->bytes = kmemdup(bytes, len, GFP_KERNEL);
	text->cell = kcalloc(len, sizeof(*text->cell), GFP_KERNEL);
	if (!text->bytes || !text->cell)
		return false;

	text->len = len;
	rig->scene.step = 0;
	max69xx_layout(&rig->scene, text);
	max69xx_render(&rig->scene, MAX69XX_BOTH_PHASES, &rig->pic);

	return true;
}
