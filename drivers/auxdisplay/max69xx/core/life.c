// SPDX-License-Identifier: GPL-2.0-only
/*
 * The life of a zone's text, from its write to its end. It is in one of these states:
 *
 *   EMPTY     There is no message, message_alt or raw.
 *   ARRIVING  It has a turn, and has not yet been shown at its end.
 *   HELD      It has a turn, and has been shown at its end.
 *   FREE      It has no turn, or that is over. The next line may replace it.
 *
 * A text that is in a transition counts as moving, and as written when that ends.
 * These are all of its deadlines:
 *
 *   1. While it moves, a step is due scroll_step_ms after the last, plus any pause.
 *   2. While it is HELD, its turn ends hold_ms after that began.
 *   3. While it is FREE, it goes expire_ms after the last write. But it stays while a file
 *      has a place in the queue, so that what is behind it does not flash up between two lines.
 *
 * A write comes in through max69xx_life_write(), which the lines of open files reach by way
 * of the queue. Time comes in through max69xx_life_tick(), and max69xx_life_shown() starts the
 * clocks once the chips have been sent the result. The caller holds the display's lock, and
 * tells the time.
 */

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../draw/panel.h"
#include "../text/stream.h"
#include "../text/window.h"
#include "display.h"
#include "life.h"

/* How long a line stands to be read, unless scroll_pause_ms says */
#define MAX69XX_LINE_REST_MS	1000

static void max69xx_enter(struct max69xx_zone *zone, enum max69xx_state state)
{
	const struct max69xx_layer *layer = &zone->layer;

	if (state == MAX69XX_FREE && !layer->text.len && !layer->alt.len && !layer->show_raw)
		state = MAX69XX_EMPTY;

	zone->life.state = state;
	max69xx_queue_set_turn(&zone->life.queue,
			       state == MAX69XX_ARRIVING || state == MAX69XX_HELD);
}

static void max69xx_restart_expiry(struct max69xx_life *life, ktime_t now)
{
	life->expire_at = life->expire_ms ? ktime_add_ms(now, life->expire_ms) : MAX69XX_NEVER;
}

static void max69xx_end_transition(struct max69xx_zone *zone, ktime_t now)
{
	if (!zone->layer.transition)
		return;

	max69xx_free_transition(&zone->layer);
	zone->life.step_at = MAX69XX_NEVER;
	max69xx_restart_expiry(&zone->life, now);
}

/* Whether anything but the two texts themselves speaks against a transition */
static bool max69xx_bars_transition(const struct max69xx_zone *zone)
{
	const struct max69xx_layer *layer = &zone->layer;

	return !layer->effect || !zone->life.step_ms || !zone->disp->running || layer->show_raw ||
	       layer->alt.cells || max69xx_scroll_crosses(&layer->scroll);
}

static bool max69xx_may_expire(const struct max69xx_zone *zone)
{
	return zone->life.state == MAX69XX_FREE && zone->life.expire_ms && !zone->layer.transition;
}

static bool max69xx_has_steps(const struct max69xx_layer *layer)
{
	return layer->transition ||
	       (!layer->show_raw && max69xx_scroll_moves(&layer->scroll, &layer->text.extent));
}

static bool max69xx_rests(const struct max69xx_layer *layer)
{
	return !layer->transition && max69xx_scroll_rests(&layer->scroll, &layer->text.extent);
}

static void max69xx_rewind(struct max69xx_zone *zone)
{
	zone->layer.scroll.offset = 0;
	zone->layer.scroll.finished = false;
	zone->life.step_at = MAX69XX_NEVER;
}

/* The scroll goes on unless the message has another length then. */
static void max69xx_relayout(struct max69xx_zone *zone, ktime_t now)
{
	struct max69xx_layer *layer = &zone->layer;
	unsigned int length = layer->text.extent.length;

	max69xx_end_transition(zone, now);
	max69xx_lay_out(&zone->disp->scene, layer);
	if (layer->text.extent.length == length || zone->life.keep || layer->scroll.finished)
		max69xx_scroll_adopt(&layer->scroll, &layer->text.extent);
	else
		max69xx_rewind(zone);
}

static int max69xx_write_message(struct max69xx_zone *zone, const u8 *bytes, size_t len,
				 bool same_line, ktime_t now)
{
	struct max69xx_layer *layer = &zone->layer;
	bool under_way = layer->transition;
	int changed = max69xx_store_text(zone, &layer->text, bytes, len,
					 !under_way && !max69xx_bars_transition(zone));

	if (changed < 0)
		return changed;
	if (changed)
		max69xx_lay_out(&zone->disp->scene, layer);

	if (layer->transition && max69xx_plan_transition(layer))
		return 0;
	if (under_way)
		max69xx_end_transition(zone, now);
	else
		max69xx_free_transition(layer);

	if (layer->show_raw || layer->scroll.finished || (changed && !zone->life.keep) ||
	    (zone->life.hold_ms && !same_line))
		max69xx_rewind(zone);
	else
		max69xx_scroll_adopt(&layer->scroll, &layer->text.extent);
	layer->show_raw = false;

	return 0;
}

/**
 * max69xx_life_write() - change a text, without waiting for a turn
 * @zone: the zone
 * @target: which text; all but %MAX69XX_ALT get a turn in place of the present one
 * @bytes: the new text
 * @len: its length, which for %MAX69XX_RAW is max69xx_raw_size()
 * @now: the time
 *
 * Return: 0, or -EMSGSIZE or -ENOMEM with nothing changed. An empty text cannot fail.
 */
int max69xx_life_write(struct max69xx_zone *zone, enum max69xx_target target, const u8 *bytes,
		       size_t len, ktime_t now)
{
	struct max69xx_layer *layer = &zone->layer;
	struct max69xx_life *life = &zone->life;
	int ret = 0;

	if (target == MAX69XX_RAW) {
		memcpy(zone->disp->scene.raw, bytes, len);
		layer->show_raw = true;
		max69xx_end_transition(zone, now);
	} else if (target == MAX69XX_ALT) {
		ret = max69xx_store_text(zone, &layer->alt, bytes, len, false);
		if (ret > 0)
			max69xx_relayout(zone, now);
	} else {
		ret = max69xx_write_message(zone, bytes, len, target == MAX69XX_SAME_LINE, now);
	}
	if (ret < 0)
		return ret;

	if (target != MAX69XX_MAKE_WAY)
		max69xx_restart_expiry(life, now);
	if (target != MAX69XX_ALT) {
		bool gets_turn = life->hold_ms && (layer->text.cells || layer->show_raw);

		life->serial++;
		max69xx_enter(zone, gets_turn ? MAX69XX_ARRIVING : MAX69XX_FREE);
	} else if (!life->queue.in_turn) {
		max69xx_enter(zone, MAX69XX_FREE);
	}

	return 0;
}

/* Shows a file's line, whose beginning was shown before if it @continues, or has the file wait. */
static int max69xx_take_turn(struct max69xx_zone *zone, struct max69xx_place *place, const u8 *line,
			     size_t len, bool continues, ktime_t now)
{
	struct max69xx_life *life = &zone->life;
	int ret;

	/* Another line may have taken over meanwhile. */
	continues = continues && place->serial == life->serial;
	if (life->hold_ms && !continues && !max69xx_queue_ask(&life->queue, place, true))
		return -EAGAIN;

	ret = max69xx_life_write(zone, continues ? MAX69XX_SAME_LINE : MAX69XX_MESSAGE, line, len,
				 now);
	if (ret)
		return ret;

	place->serial = life->serial;
	max69xx_queue_leave(&life->queue, place);

	return 0;
}

/*
 * Takes a @write to the open file that has @place. Return: 1 if the zone is to be shown anew,
 * 0 if not, -EAGAIN if the file has to wait for a turn, or -ENOMEM.
 */
int max69xx_life_line(struct max69xx_zone *zone, struct max69xx_place *place,
		      const struct max69xx_write *write, ktime_t now)
{
	struct max69xx_life *life = &zone->life;
	/* A line end that comes by itself must not give its line a second turn, run or life. */
	bool spent = life->hold_ms || zone->layer.scroll.finished ||
		     (life->expire_ms && !zone->layer.text.len);

	if (write->show && !(spent && write->continues && !write->grows))
		return max69xx_take_turn(zone, place, write->text, write->len, write->continues,
					 now) ?: 1;

	max69xx_restart_expiry(life, now);
	if (!life->hold_ms)
		place->serial = life->serial;

	return !life->hold_ms;
}

/* Shows the line of a file that is closed, unless it would wait or push another text aside. */
bool max69xx_life_last_line(struct max69xx_zone *zone, struct max69xx_place *place,
			    const u8 *line, size_t len, bool continues, ktime_t now)
{
	return (zone->life.hold_ms || zone->life.serial == place->serial) &&
	       !max69xx_take_turn(zone, place, line, len, continues, now);
}

void max69xx_life_change(struct max69xx_zone *zone, enum max69xx_change change, ktime_t now)
{
	struct max69xx_layer *layer = &zone->layer;

	switch (change) {
	case MAX69XX_NO_CHANGE:
		break;
	case MAX69XX_SAME_MODE:
		/* That replays a text that has ended. */
		if (max69xx_has_steps(layer))
			break;
		fallthrough;
	case MAX69XX_NEW_MOVEMENT:
		max69xx_rewind(zone);
		fallthrough;
	case MAX69XX_NEW_LAYOUT:
		max69xx_relayout(zone, now);
		break;
	case MAX69XX_NEW_PAUSE:
		/* A pause that is under way starts over with the new length. */
		if (max69xx_rests(layer))
			zone->life.step_at = MAX69XX_NEVER;
		break;
	case MAX69XX_NEW_EFFECT:
		max69xx_end_transition(zone, now);
		break;
	case MAX69XX_STOPPED:
	case MAX69XX_NEW_STEP:
		if (change == MAX69XX_STOPPED || !zone->life.step_ms)
			max69xx_end_transition(zone, now);
		zone->life.step_at = MAX69XX_NEVER;
		break;
	case MAX69XX_NEW_HOLD:
		if (!zone->life.hold_ms) {
			max69xx_enter(zone, MAX69XX_FREE);
			max69xx_queue_clear(&zone->life.queue);
		}
		break;
	case MAX69XX_NEW_EXPIRY:
		max69xx_restart_expiry(&zone->life, now);
		break;
	}
}

/* Return: how long the text stays where it is now. */
static ktime_t max69xx_step_length(const struct max69xx_zone *zone)
{
	const struct max69xx_layer *layer = &zone->layer;
	unsigned int pause = zone->life.pause_ms;

	if (!max69xx_rests(layer))
		pause = 0;
	else if (!pause && layer->scroll.direction == MAX69XX_UPWARDS)
		pause = MAX69XX_LINE_REST_MS;

	return ms_to_ktime(zone->life.step_ms) + ms_to_ktime(pause);
}

/* Texts that move at the same pace step together, as that takes one update for all. */
static ktime_t max69xx_first_step(const struct max69xx_zone *zone, ktime_t now)
{
	ktime_t at = now + max69xx_step_length(zone);
	s64 step = ms_to_ktime(zone->life.step_ms);

	for (unsigned int n = 0; n < zone->disp->scene.layers; n++) {
		const struct max69xx_life *other = &max69xx_zone(zone->disp, n)->life;
		s64 distance = at - other->step_at;

		if (other->step_at == MAX69XX_NEVER || other->step_ms != zone->life.step_ms)
			continue;

		distance += distance < 0 ? -step / 2 : step / 2;

		return other->step_at + div64_s64(distance, step) * step;
	}

	return at;
}

/* Does what is due, before the zone is drawn. Steps follow from steps, so nothing drifts. */
void max69xx_life_tick(struct max69xx_zone *zone, ktime_t now)
{
	struct max69xx_transition *transition = zone->layer.transition;
	struct max69xx_life *life = &zone->life;

	if (max69xx_may_expire(zone) && life->expire_at <= now &&
	    !max69xx_queue_offer_ends(&life->queue)) {
		max69xx_life_write(zone, MAX69XX_ALT, "", 0, now);
		max69xx_life_write(zone, MAX69XX_MESSAGE, "", 0, now);
		max69xx_rewind(zone);
	}

	if (life->step_at > now)
		return;

	if (transition && ++transition->step == transition->steps) {
		max69xx_end_transition(zone, now);
		return;
	}

	max69xx_scroll_step(&zone->layer.scroll, &zone->layer.text.extent);
	life->step_at += max69xx_step_length(zone);

	/* After a stall, go on at the usual pace instead of racing. */
	if (life->step_at <= now)
		life->step_at = MAX69XX_NEVER;
}

/* For when the zone has been drawn and sent, from which its times count */
void max69xx_life_shown(struct max69xx_zone *zone, ktime_t now)
{
	const struct max69xx_layer *layer = &zone->layer;
	const struct max69xx_scroll *scroll = &layer->scroll;
	struct max69xx_life *life = &zone->life;

	WRITE_ONCE(life->moving, life->step_ms && max69xx_has_steps(layer));
	if (!life->moving)
		life->step_at = MAX69XX_NEVER;
	else if (life->step_at == MAX69XX_NEVER)
		life->step_at = max69xx_first_step(zone, now);

	if (life->state == MAX69XX_ARRIVING && !layer->transition &&
	    (!life->moving || scroll->offset >= max69xx_scroll_end(scroll, &layer->text.extent))) {
		life->held_at = now;
		max69xx_enter(zone, MAX69XX_HELD);
	}

	if (life->state == MAX69XX_HELD && ktime_add_ms(life->held_at, life->hold_ms) <= now)
		max69xx_enter(zone, MAX69XX_FREE);
}

/* Return: when the zone next needs a tick and is to be shown. */
ktime_t max69xx_life_deadline(struct max69xx_zone *zone)
{
	struct max69xx_life *life = &zone->life;
	ktime_t ends = MAX69XX_NEVER;

	if (life->state == MAX69XX_HELD)
		ends = ktime_add_ms(life->held_at, life->hold_ms);
	else if (max69xx_may_expire(zone))
		ends = max(life->expire_at, max69xx_queue_offer_ends(&life->queue));

	return min(life->step_at, ends);
}
