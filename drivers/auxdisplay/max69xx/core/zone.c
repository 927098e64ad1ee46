// SPDX-License-Identifier: GPL-2.0-only
/* The texts of a zone: keeping them, scrolling them, their turns and their expiry. */

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/types.h>
#include <linux/wait.h>

#include "../draw/kind.h"
#include "../draw/panel-font.h"
#include "../draw/scene.h"
#include "../text/window.h"
#include "display.h"
#include "fonts.h"
#include "turn.h"

#define MAX69XX_TEXT_STEP	32
/* How long a line stands to be read, unless scroll_pause_ms says */
#define MAX69XX_LINE_REST_MS	1000

/* @zone is zeroed. */
void max69xx_zone_init(struct max69xx_zone *zone, struct max69xx_display *disp)
{
	zone->disp = disp;
	zone->layer.font = &max69xx_normal;
	strscpy(zone->font_name, "normal", sizeof(zone->font_name));
	zone->scroll_at = MAX69XX_NEVER;
	zone->expire_at = MAX69XX_NEVER;
	max69xx_turn_init(&zone->turn);
}

/* Completes a new zone, once the display's board is known. */
void max69xx_zone_set_area(struct max69xx_zone *zone, struct max69xx_area area)
{
	zone->layer.area = area;
	zone->scroll_step_ms = zone->disp->scene.board.kind->step_ms;
}

static void max69xx_free_layer(struct max69xx_layer *layer)
{
	kvfree(layer->text.cell);
	kvfree(layer->alt.cell);
	layer->text = (struct max69xx_text){};
	layer->alt = (struct max69xx_text){};

	max69xx_font_put(layer->font);
	layer->font = &max69xx_normal;
}

void max69xx_zone_free(struct max69xx_zone *zone)
{
	max69xx_turn_free(&zone->turn);
	max69xx_free_layer(&zone->layer);
}

/* Turns the zone's users away, those who sleep too. An open file may keep what is left for long. */
void max69xx_zone_remove(struct max69xx_zone *zone)
{
	WRITE_ONCE(zone->removed, true);
	max69xx_free_layer(&zone->layer);
	wake_up_all(&zone->turn.wait);
}

bool max69xx_can_scroll(const struct max69xx_zone *zone)
{
	const struct max69xx_layer *layer = &zone->layer;

	return !layer->show_raw && max69xx_scroll_moves(&layer->scroll, &layer->text.extent);
}

/* Starts the scroll over. */
void max69xx_rewind(struct max69xx_zone *zone)
{
	zone->layer.scroll.offset = 0;
	zone->layer.scroll.finished = false;
	zone->scroll_at = MAX69XX_NEVER;
}

/* Lays the texts out again. The scroll goes on unless the message has another length then. */
void max69xx_relayout(struct max69xx_zone *zone)
{
	struct max69xx_layer *layer = &zone->layer;
	unsigned int length = layer->text.extent.length;

	max69xx_lay_out(&zone->disp->scene, layer);
	if (layer->text.extent.length == length || zone->scroll_keep || layer->scroll.finished)
		max69xx_scroll_adopt(&layer->scroll, &layer->text.extent);
	else
		max69xx_rewind(zone);
}

void max69xx_relayout_all(struct max69xx_display *disp)
{
	for (unsigned int n = 0; n < disp->scene.layers; n++)
		max69xx_relayout(max69xx_zone(disp, n));
}

void max69xx_restart_expiry(struct max69xx_zone *zone)
{
	zone->expire_at = MAX69XX_NEVER;
	if (zone->expire_ms)
		zone->expire_at = ktime_add_ms(ktime_get(), zone->expire_ms);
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

/* Return: 1 if @text has changed, 0 if not, or -EMSGSIZE or -ENOMEM with nothing changed. */
static int max69xx_store_text(struct max69xx_zone *zone, struct max69xx_text *text, const u8 *bytes,
			      size_t len)
{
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

	ret = max69xx_size_text(zone->disp->scene.board.kind->ops, text, len);
	if (ret)
		return ret;

	memcpy(text->bytes, bytes, len);
	text->len = len;

	return 1;
}

/**
 * max69xx_set_message() - change the message, and give it a turn in place of the present one
 * @zone: the zone
 * @bytes: the new text
 * @len: its length
 * @continued: it is more of the line that the zone shows
 *
 * Return: 0, or -EMSGSIZE or -ENOMEM with nothing changed. An empty text cannot fail.
 */
int max69xx_set_message(struct max69xx_zone *zone, const u8 *bytes, size_t len, bool continued)
{
	struct max69xx_layer *layer = &zone->layer;
	int changed = max69xx_store_text(zone, &layer->text, bytes, len);

	if (changed < 0)
		return changed;
	if (changed)
		max69xx_lay_out(&zone->disp->scene, layer);

	if (layer->show_raw || layer->scroll.finished || (changed && !zone->scroll_keep) ||
	    (zone->turn.hold_ms && !continued))
		max69xx_rewind(zone);
	else
		max69xx_scroll_adopt(&layer->scroll, &layer->text.extent);
	layer->show_raw = false;
	zone->serial++;
	max69xx_restart_expiry(zone);

	if (layer->text.cells && zone->turn.hold_ms)
		max69xx_turn_begin(&zone->turn);
	else
		max69xx_turn_end(&zone->turn);

	return 0;
}

/* Changes the second message. Return: as max69xx_set_message(). */
int max69xx_set_alt(struct max69xx_zone *zone, const u8 *bytes, size_t len)
{
	int changed = max69xx_store_text(zone, &zone->layer.alt, bytes, len);

	if (changed < 0)
		return changed;
	if (changed)
		max69xx_relayout(zone);
	max69xx_restart_expiry(zone);

	return 0;
}

/* Shows max69xx_raw_size() @bytes in place of the display's own message. */
void max69xx_set_raw(struct max69xx_display *disp, const u8 *bytes)
{
	memcpy(disp->scene.raw, bytes, max69xx_raw_size(&disp->scene.board));
	disp->whole.layer.show_raw = true;
	disp->whole.serial++;
	max69xx_restart_expiry(&disp->whole);
	if (disp->whole.turn.hold_ms)
		max69xx_turn_begin(&disp->whole.turn);
}

/* Return: how long the text stays where it is now. */
static ktime_t max69xx_step_length(const struct max69xx_zone *zone)
{
	const struct max69xx_layer *layer = &zone->layer;
	unsigned int pause = zone->scroll_pause_ms;

	if (!max69xx_scroll_rests(&layer->scroll, &layer->text.extent))
		pause = 0;
	else if (!pause && layer->scroll.direction == MAX69XX_UPWARDS)
		pause = MAX69XX_LINE_REST_MS;

	return ms_to_ktime(zone->scroll_step_ms) + ms_to_ktime(pause);
}

/* Texts that scroll at the same pace step together, as that takes one update for all. */
static ktime_t max69xx_first_step(const struct max69xx_zone *zone)
{
	ktime_t at = ktime_get() + max69xx_step_length(zone);
	s64 step = ms_to_ktime(zone->scroll_step_ms);

	for (unsigned int n = 0; n < zone->disp->scene.layers; n++) {
		const struct max69xx_zone *other = max69xx_zone(zone->disp, n);
		s64 distance = at - other->scroll_at;

		if (other->scroll_at == MAX69XX_NEVER ||
		    other->scroll_step_ms != zone->scroll_step_ms)
			continue;

		distance += distance < 0 ? -step / 2 : step / 2;

		return other->scroll_at + div64_s64(distance, step) * step;
	}

	return at;
}

/* Return: when the texts go. A turn is not cut short, and what is empty needs no wake-up. */
static ktime_t max69xx_expires_at(const struct max69xx_zone *zone)
{
	const struct max69xx_layer *layer = &zone->layer;
	bool empty = !layer->text.len && !layer->alt.len && !layer->show_raw;

	return empty || zone->turn.running ? MAX69XX_NEVER : zone->expire_at;
}

/* Does what is due. Deadlines follow from deadlines, so nothing drifts. */
void max69xx_zone_advance(struct max69xx_zone *zone, ktime_t now)
{
	if (max69xx_expires_at(zone) <= now) {
		max69xx_set_alt(zone, "", 0);
		max69xx_set_message(zone, "", 0, false);
		max69xx_rewind(zone);
	}

	if (zone->scroll_at > now)
		return;

	max69xx_scroll_step(&zone->layer.scroll, &zone->layer.text.extent);
	zone->scroll_at += max69xx_step_length(zone);

	/* After a stall, go on at the usual pace instead of racing. */
	if (zone->scroll_at <= now)
		zone->scroll_at = MAX69XX_NEVER;
}

/* For when the zone has been drawn. Return: when something in it is due next. */
ktime_t max69xx_zone_schedule(struct max69xx_zone *zone)
{
	bool scrolling = zone->scroll_step_ms && max69xx_can_scroll(zone);
	const struct max69xx_layer *layer = &zone->layer;
	ktime_t turn_ends = MAX69XX_NEVER;

	if (!scrolling)
		zone->scroll_at = MAX69XX_NEVER;
	else if (zone->scroll_at == MAX69XX_NEVER)
		zone->scroll_at = max69xx_first_step(zone);

	if (scrolling != zone->scrolling) {
		WRITE_ONCE(zone->scrolling, scrolling);
		if (device_is_registered(&zone->dev))
			sysfs_notify(&zone->dev.kobj, NULL, "scrolling");
	}

	if (zone->turn.running) {
		unsigned int end = max69xx_scroll_end(&layer->scroll, &layer->text.extent);

		turn_ends = max69xx_turn_update(&zone->turn,
						!scrolling || layer->scroll.offset >= end);

		/* What is behind must not flash up before a line that is waiting. */
		if (!zone->turn.running && !list_empty(&zone->turn.queue))
			zone->expire_at = max(zone->expire_at,
					      ktime_add_ms(ktime_get(), MAX69XX_LAPSE_MS));
	}

	return min3(zone->scroll_at, turn_ends, max69xx_expires_at(zone));
}
