// SPDX-License-Identifier: GPL-2.0-only
/* The memory of a zone and of its texts. */

#include <linux/errno.h>
#include <linux/hrtimer.h>
#include <linux/math.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../draw/kind.h"
#include "../draw/panel-font.h"
#include "../draw/scene.h"
#include "display.h"
#include "fonts.h"

#define MAX69XX_TEXT_STEP	32

/* @zone is zeroed. */
void max69xx_zone_init(struct max69xx_zone *zone, struct max69xx_display *disp)
{
	zone->disp = disp;
	zone->layer.font = &max69xx_normal;
	strscpy(zone->font_name, "normal", sizeof(zone->font_name));
	zone->life.step_at = MAX69XX_NEVER;
	zone->life.expire_at = MAX69XX_NEVER;
	max69xx_queue_init(&zone->life.queue);
}

/* Completes a new zone, once the display's board is known. */
void max69xx_zone_set_area(struct max69xx_zone *zone, struct max69xx_area area)
{
	zone->layer.area = area;
	zone->life.step_ms = zone->disp->scene.board.kind->step_ms;
}

void max69xx_free_transition(struct max69xx_layer *layer)
{
	if (layer->transition)
		kvfree(layer->transition->old.cell);
	kfree(layer->transition);
	layer->transition = NULL;
}

static void max69xx_free_layer(struct max69xx_layer *layer)
{
	max69xx_free_transition(layer);
	kvfree(layer->text.cell);
	kvfree(layer->alt.cell);
	layer->text = (struct max69xx_text){};
	layer->alt = (struct max69xx_text){};

	max69xx_font_put(layer->font);
	layer->font = &max69xx_normal;
}

void max69xx_zone_free(struct max69xx_zone *zone)
{
	hrtimer_cancel(&zone->life.queue.lapse);
	max69xx_free_layer(&zone->layer);
}

/* Turns the zone's users away, those who sleep too. An open file may keep what is left for long. */
void max69xx_zone_remove(struct max69xx_zone *zone)
{
	WRITE_ONCE(zone->removed, true);
	max69xx_free_layer(&zone->layer);
	wake_up_all(&zone->life.queue.wait);
}

/* Sizes the buffers for @len bytes. Most texts fit those of the last one. */
static int max69xx_size_text(const struct max69xx_layer_ops *ops, struct max69xx_text *text,
			     size_t len)
{
	unsigned int size = round_up(len ?: 1, MAX69XX_TEXT_STEP);
	unsigned int cells = size * ops->cells_per_byte;
	size_t layout = ops->layout_size ? ops->layout_size(cells) : 0;
	struct max69xx_cell *cell;

	if (size == text->size)
		return 0;

	cell = kvmalloc(cells * sizeof(*cell) + layout + size, GFP_KERNEL);
	if (!cell)
		return size < text->size ? 0 : -ENOMEM;

	kvfree(text->cell);
	text->cell = cell;
	text->layout = cell + cells;
	text->bytes = (u8 *)(cell + cells) + layout;
	text->size = size;

	return 0;
}

/* Moves the text of @layer into a new transition, and gives it new buffers for @len bytes. */
static void max69xx_set_aside(const struct max69xx_layer_ops *ops, struct max69xx_layer *layer,
			      size_t len)
{
	struct max69xx_transition *transition = kzalloc(sizeof(*transition), GFP_KERNEL);

	if (!transition || max69xx_size_text(ops, &transition->old, len)) {
		kfree(transition);
		return;
	}

	swap(transition->old, layer->text);
	transition->font = layer->drawn_in;
	transition->step = 1;
	layer->transition = transition;
}

/*
 * With @set_aside, a message that changes is kept in a new transition, if there is the memory.
 * Return: 1 if @text has changed, 0 if not, or -EMSGSIZE or -ENOMEM with nothing changed.
 */
int max69xx_store_text(struct max69xx_zone *zone, struct max69xx_text *text, const u8 *bytes,
		       size_t len, bool set_aside)
{
	const struct max69xx_layer_ops *ops = zone->disp->scene.board.kind->ops;
	int ret;

	/* NULs at either end are the terminators of C strings. */
	for (; len && !*bytes; len--)
		bytes++;
	while (len && (bytes[len - 1] == '\n' || bytes[len - 1] == '\r' || !bytes[len - 1]))
		len--;

	if (len > MAX69XX_TEXT_MAX)
		return -EMSGSIZE;
	if (len == text->len && (!len || !memcmp(bytes, text->bytes, len)))
		return 0;

	if (set_aside)
		max69xx_set_aside(ops, &zone->layer, len);

	ret = max69xx_size_text(ops, text, len);
	if (ret)
		return ret;

	memcpy(text->bytes, bytes, len);
	text->len = len;

	return 1;
}
