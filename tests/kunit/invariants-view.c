// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for any text as it scrolls, and on a board that is upside down. */

#include <linux/bits.h>
#include <linux/string.h>

#include "rig.h"

/* Until the text first turns or starts over, each step brings the next cell to the left edge. */
static const char *check_mode(struct rig *rig, enum max69xx_scroll_mode mode)
{
	const struct max69xx_extent *text = &rig->layer.text.extent;
	unsigned int last = text->length - (mode == MAX69XX_LOOP ? 1 : RIG_CELLS);
	struct max69xx_scroll scroll = { .mode = mode };
	unsigned int next;

	for (unsigned int i = 0; i <= last; i++) {
		bool at_an_end = !i || (i == last && mode != MAX69XX_LOOP);

		if (i)
			max69xx_scroll_step(&scroll, text);
		if (max69xx_in_view(max69xx_window(text, &scroll), 0) != i)
			return "the scroll skips a cell";
		if (max69xx_scroll_rests(&scroll, text) != at_an_end)
			return "the scroll pauses elsewhere than at its ends";
	}
	if (mode == MAX69XX_LOOP)
		return NULL;

	next = mode == MAX69XX_BOUNCE ? last - 1 : mode == MAX69XX_ONCE ? last : 0;
	max69xx_scroll_step(&scroll, text);

	return scroll.offset == next ? NULL : "the scroll ends wrongly";
}

/* A text that takes over, from any position, shows cells of its own from then on. */
static const char *check_takeover(struct rig *rig, enum max69xx_scroll_mode mode)
{
	const struct max69xx_extent *text = &rig->layer.text.extent;
	struct max69xx_scroll *scroll = &rig->layer.scroll;

	for (unsigned int offset = 0; offset < 3 * text->length + 3; offset += offset / 2 + 1) {
		*scroll = (struct max69xx_scroll){ mode, offset, offset % 2 };
		max69xx_scroll_adopt(scroll, text);
		if (offset + RIG_CELLS <= text->length && scroll->offset != offset)
			return "a text does not take over at the same position";

		max69xx_scroll_step(scroll, text);
		max69xx_render(&rig->scene, MAX69XX_BOTH_PHASES, &rig->pic);
		if (scroll->offset > text->overhang &&
		    (mode != MAX69XX_LOOP || scroll->offset >= text->length + text->gap))
			return "a text that took over runs off its end";
	}

	return NULL;
}

/* Each cell passes each place once, from the right; then the display is blank. */
static const char *check_crossing(struct rig *rig, enum max69xx_scroll_mode mode)
{
	const struct max69xx_extent *text = &rig->layer.text.extent;
	struct max69xx_scroll scroll = { .mode = mode };
	unsigned int steps = RIG_CELLS + text->length - 1;
	bool repeats = mode == MAX69XX_MARQUEE;

	for (unsigned int step = 0; text->length && step <= steps; step++) {
		struct max69xx_window window = max69xx_window(text, &scroll);

		for (unsigned int pos = 0; pos < RIG_CELLS; pos++) {
			unsigned int wanted = step - (RIG_CELLS - 1 - pos);
			unsigned int seen = max69xx_in_view(window, pos);

			if (wanted < text->length ? seen != wanted : seen < text->length)
				return "a text does not cross cell by cell";
		}
		if (max69xx_scroll_moves(&scroll, text) != (step < steps || repeats))
			return "a text that crosses stops elsewhere than beyond the left edge";
		max69xx_scroll_step(&scroll, text);
	}

	return repeats && scroll.offset ? "a marquee does not start over" : NULL;
}

const char *check_scroll(struct rig *rig)
{
	bool fits = rig->layer.text.extent.length <= RIG_CELLS;
	const char *fault = NULL;

	if (max69xx_scroll_moves(&rig->layer.scroll, &rig->layer.text.extent) == fits)
		return "scrolls if it fits, or not if it does not";

	for (int mode = MAX69XX_LOOP; !fault && mode <= MAX69XX_REWIND; mode++)
		fault = (fits ? NULL : check_mode(rig, mode)) ?: check_takeover(rig, mode);

	for (int mode = MAX69XX_THROUGH; !fault && mode <= MAX69XX_MARQUEE; mode++)
		fault = check_crossing(rig, mode);

	return fault;
}

/* Return: @bits with bit n moved to bit opposite[n], which is a letter from a on. */
static u64 turn(u64 bits, const char *opposite)
{
	u64 turned = 0;

	for (unsigned int n = 0; opposite[n]; n++)
		if (bits & BIT(n))
			turned |= BIT(opposite[n] - 'a');

	return turned;
}

/* Return: a digit of the picture as it is after half a turn, without its point. */
static u64 turn_digit(const struct max69xx_kind *kind, u64 digit)
{
	u64 turned = 0;

	if (kind == &max69xx_seg7)
		return turn(digit, "defabcg");
	if (kind == &max69xx_seg14)
		return turn(digit, "defabchgnmlkji");
	if (kind == &max69xx_seg16)
		return turn(digit, "pefobchgnmlkjida");

	for (unsigned int column = 0; column < MAX69XX_COLUMNS; column++)
		turned = turned << 8 | turn(digit >> 8 * column, "gfedcba");

	return turned | (digit & MAX69XX_SHAPE_INVERSE);
}

static const char *compare_turned(const struct max69xx_kind *kind, const u64 *upright,
				  const u64 *turned)
{
	/* The rig's text has the left half of a module: bits 7 to 4 of each row. */
	for (unsigned int row = 0; kind == &max69xx_panel && row < 8; row++)
		if (turn(upright[row] >> 4, "dcba") != turned[7 - row])
			return "a row of pixels is not turned";

	for (unsigned int pos = 0; kind != &max69xx_panel && pos < RIG_CELLS; pos++) {
		u64 seen = turned[RIG_CELLS - 1 - pos];

		if (kind == &max69xx_matrix && seen & MAX69XX_SHAPE_ROM)
			return "a ROM character is shown upside down";
		if (upright[pos] & MAX69XX_SHAPE_ROM)
			continue;
		if (turn_digit(kind, turn_digit(kind, seen)) != turn_digit(kind, upright[pos]))
			return "a shape is not turned";
		if (!(seen & kind->point) != !(pos && upright[pos - 1] & kind->point))
			return "a point is not on the cell after its own";
	}

	return NULL;
}

/* The rig's colon is in the middle, so the layout is the same either way up. */
const char *check_rotation(struct rig *rig)
{
	u64 upright[MAX69XX_MAX_DIGITS];
	const char *fault;

	memcpy(upright, rig->pic.digit[0], sizeof(upright));
	rig->scene.rotation = MAX69XX_UPSIDE_DOWN;
	max69xx_find_colons(&rig->scene);
	max69xx_lay_out(&rig->scene, &rig->layer);
	max69xx_render(&rig->scene, MAX69XX_BOTH_PHASES, &rig->pic);

	fault = compare_turned(rig->scene.board.kind, upright, rig->pic.digit[0]);
	if (rig->scene.board.colons &&
	    upright[RIG_COLON_DIGIT] != rig->pic.digit[0][RIG_COLON_DIGIT])
		fault = "the colon changes with the rotation";

	return fault;
}
