// SPDX-License-Identifier: GPL-2.0-only
/* hold_ms: how long a line keeps its zone, and whose line comes next. */

#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/max69xx-compat.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "turn.h"

/* Offers the zone to the first in the queue. No turn is running, and the queue is locked. */
static void max69xx_turn_offer(struct max69xx_turn *turn)
{
	if (list_empty(&turn->queue))
		hrtimer_try_to_cancel(&turn->lapse);
	else
		hrtimer_start(&turn->lapse, ms_to_ktime(MAX69XX_LAPSE_MS), HRTIMER_MODE_REL);

	wake_up_all_locked(&turn->wait);
}

static enum hrtimer_restart max69xx_turn_lapse(struct hrtimer *timer)
{
	struct max69xx_turn *turn = container_of(timer, struct max69xx_turn, lapse);
	unsigned long flags;

	spin_lock_irqsave(&turn->wait.lock, flags);
	/* The offer may have been taken, or passed on, while this waited for the lock. */
	if (!turn->running && !hrtimer_is_queued(timer) && !list_empty(&turn->queue)) {
		list_del_init(turn->queue.next);
		max69xx_turn_offer(turn);
	}
	spin_unlock_irqrestore(&turn->wait.lock, flags);

	return HRTIMER_NORESTART;
}

void max69xx_turn_init(struct max69xx_turn *turn)
{
	init_waitqueue_head(&turn->wait);
	INIT_LIST_HEAD(&turn->queue);
	hrtimer_setup(&turn->lapse, max69xx_turn_lapse, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

void max69xx_turn_free(struct max69xx_turn *turn)
{
	hrtimer_cancel(&turn->lapse);
}

/* Begins a turn, or begins the present one again. */
void max69xx_turn_begin(struct max69xx_turn *turn)
{
	turn->reached_end = KTIME_MAX;
	if (turn->running)
		return;

	spin_lock_irq(&turn->wait.lock);
	WRITE_ONCE(turn->running, true);
	hrtimer_try_to_cancel(&turn->lapse);
	/* Pollers that have no place take one now. */
	wake_up_all_locked(&turn->wait);
	spin_unlock_irq(&turn->wait.lock);
}

void max69xx_turn_end(struct max69xx_turn *turn)
{
	if (!turn->running)
		return;

	spin_lock_irq(&turn->wait.lock);
	WRITE_ONCE(turn->running, false);
	max69xx_turn_offer(turn);
	spin_unlock_irq(&turn->wait.lock);
}

/* Ends the turn if its time is up; its text is @at_end or not. Return: when to ask again. */
ktime_t max69xx_turn_update(struct max69xx_turn *turn, bool at_end)
{
	ktime_t now = ktime_get(), end = KTIME_MAX;

	if (at_end && turn->reached_end == KTIME_MAX)
		turn->reached_end = now;
	if (turn->reached_end != KTIME_MAX)
		end = ktime_add_ms(turn->reached_end, turn->hold_ms);
	if (turn->hold_ms && end > now)
		return end;

	max69xx_turn_end(turn);

	return KTIME_MAX;
}

/**
 * max69xx_turn_ask() - find out whether a file's next line would be shown at once
 * @turn: the zone's
 * @place: the file's
 * @join: if not, put @place at the end of the queue, unless it is in the queue already
 *
 * Return: true if it would.
 */
bool max69xx_turn_ask(struct max69xx_turn *turn, struct list_head *place, bool join)
{
	bool may_write;

	spin_lock_irq(&turn->wait.lock);
	may_write = !turn->running &&
		    (list_empty(&turn->queue) || list_is_first(place, &turn->queue));
	if (!may_write && join && list_empty(place))
		list_add_tail(place, &turn->queue);
	spin_unlock_irq(&turn->wait.lock);

	return may_write;
}

void max69xx_turn_leave(struct max69xx_turn *turn, struct list_head *place)
{
	bool had_offer;

	spin_lock_irq(&turn->wait.lock);
	had_offer = !turn->running && list_is_first(place, &turn->queue);
	list_del_init(place);
	if (had_offer)
		max69xx_turn_offer(turn);
	spin_unlock_irq(&turn->wait.lock);
}
