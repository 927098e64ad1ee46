/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_WINDOW_H
#define MAX69XX_WINDOW_H

#include <linux/limits.h>
#include <linux/types.h>

#include "layout.h"

enum max69xx_scroll_mode {
	MAX69XX_LOOP,
	MAX69XX_BOUNCE,
	MAX69XX_ONCE,
	MAX69XX_REWIND,
	MAX69XX_THROUGH,
	MAX69XX_MARQUEE,
	MAX69XX_DASHES,
};

enum max69xx_direction { MAX69XX_LEFTWARDS, MAX69XX_RIGHTWARDS, MAX69XX_UPWARDS };

/**
 * struct max69xx_scroll - how far a text has moved
 * @mode: what it does at its ends
 * @offset: its distance from where it started
 * @backwards: it is bouncing back
 * @finished: it has run through, and stays out of view
 * @direction: which way it moves
 */
struct max69xx_scroll {
	enum max69xx_scroll_mode mode;
	unsigned int offset;
	bool backwards;
	bool finished;
	enum max69xx_direction direction;
};

/**
 * struct max69xx_window - the part of a text that is in view
 * @first: the position in the text where the area begins; negative if the text begins later
 * @period: the position at which the text begins again
 */
struct max69xx_window {
	int first;
	int period;
};

/* Whether texts enter at one edge and leave at the other, even those that would fit */
static inline bool max69xx_scroll_crosses(const struct max69xx_scroll *scroll)
{
	return scroll->mode == MAX69XX_THROUGH || scroll->mode == MAX69XX_MARQUEE;
}

bool max69xx_scroll_moves(const struct max69xx_scroll *scroll, const struct max69xx_extent *text);
bool max69xx_scroll_rests(const struct max69xx_scroll *scroll, const struct max69xx_extent *text);
unsigned int max69xx_scroll_end(const struct max69xx_scroll *scroll,
				const struct max69xx_extent *text);
void max69xx_scroll_step(struct max69xx_scroll *scroll, const struct max69xx_extent *text);
void max69xx_scroll_adopt(struct max69xx_scroll *scroll, const struct max69xx_extent *text);

/* Return: what is in view of @text, which stands at its start if @scroll is NULL. */
static inline struct max69xx_window max69xx_window(const struct max69xx_extent *text,
						   const struct max69xx_scroll *scroll)
{
	struct max69xx_window window = { .first = -text->indent, .period = INT_MAX };

	if (scroll && max69xx_scroll_crosses(scroll)) {
		window.first = scroll->finished ? text->length : scroll->offset + 1 - text->room;
	} else if (scroll && text->overhang) {
		window.first = scroll->offset;
		window.period = text->length + text->gap;
	} else {
		return window;
	}

	if (scroll->direction == MAX69XX_RIGHTWARDS) {
		window.first = text->length - text->room - window.first;
		if (window.first < 0 && scroll->mode == MAX69XX_LOOP)
			window.first += window.period;
	}

	return window;
}

/*
 * Return: the position in the text that is @pos from the area's left or top edge.
 * Where the display is blank, that is beyond the text's end.
 */
static inline unsigned int max69xx_in_view(struct max69xx_window window, int pos)
{
	pos += window.first;

	return pos >= window.period ? pos - window.period : pos;
}

#endif
