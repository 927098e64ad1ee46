// SPDX-License-Identifier: GPL-2.0-only
/* How a text moves. */

#include <linux/types.h>

#include "layout.h"
#include "window.h"

/* Whether there is a next step */
bool max69xx_scroll_moves(const struct max69xx_scroll *scroll, const struct max69xx_extent *text)
{
	if (max69xx_scroll_crosses(scroll))
		return text->length && !scroll->finished;

	return text->overhang && (scroll->mode != MAX69XX_ONCE || scroll->offset < text->overhang);
}

/* Return: the offset at which the end is first in view or, if the text crosses, has left. */
unsigned int max69xx_scroll_end(const struct max69xx_scroll *scroll,
				const struct max69xx_extent *text)
{
	if (max69xx_scroll_crosses(scroll) && text->length)
		return text->room + text->length - 1;

	return text->overhang;
}

/* Whether the text is at its start, or where it turns or starts over */
static bool max69xx_at_an_end(const struct max69xx_scroll *scroll,
			      const struct max69xx_extent *text)
{
	if (!scroll->offset)
		return !max69xx_scroll_crosses(scroll);

	return scroll->mode != MAX69XX_LOOP && scroll->offset == max69xx_scroll_end(scroll, text);
}

/* Whether the text is where it pauses: at an end, or with a line at the top of its area */
bool max69xx_scroll_rests(const struct max69xx_scroll *scroll, const struct max69xx_extent *text)
{
	if (text->rest_every) {
		unsigned int top = max69xx_in_view(max69xx_window(text, scroll), 0);

		if (top < text->length && !(top % text->rest_every))
			return true;
	}

	return max69xx_at_an_end(scroll, text);
}

void max69xx_scroll_step(struct max69xx_scroll *scroll, const struct max69xx_extent *text)
{
	unsigned int end = max69xx_scroll_end(scroll, text);

	if (!max69xx_scroll_moves(scroll, text))
		return;

	switch (scroll->mode) {
	case MAX69XX_LOOP:
		scroll->offset = (scroll->offset + 1) % (text->length + text->gap);
		break;
	case MAX69XX_BOUNCE:
		if (max69xx_at_an_end(scroll, text))
			scroll->backwards = scroll->offset;
		scroll->offset += scroll->backwards ? -1 : 1;
		break;
	default:
		scroll->offset = (scroll->offset + 1) % (end + 1);
		scroll->finished = scroll->mode == MAX69XX_THROUGH && scroll->offset == end;
		break;
	}
}

/* Lets a new @text take over where the last one was, as far as it reaches. */
void max69xx_scroll_adopt(struct max69xx_scroll *scroll, const struct max69xx_extent *text)
{
	unsigned int end = max69xx_scroll_end(scroll, text);

	if (scroll->mode == MAX69XX_LOOP && text->overhang) {
		if (scroll->offset >= text->length + text->gap)
			scroll->offset = 0;
	} else if (scroll->offset > end) {
		/* At its end, a text that crosses would be gone unread. */
		scroll->offset = max69xx_scroll_crosses(scroll) ? 0 : end;
	}
}
