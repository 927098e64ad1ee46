// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whose line comes next. This has a spinlock and a timer of its own, since poll()
 * cannot wait for a transfer, and the display's timer waits for the limiter.
 */

#include <linux/compiler.h>
#include <linux/container_of.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/max69xx-compat.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "queue.h"

static void max69xx_queue_start_lapse(struct max69xx_queue *queue)
{
	hrtimer_start(&queue->lapse, ms_to_ktime(MAX69XX_LAPSE_MS), HRTIMER_MODE_REL);
}

/* Offers the zone to the first file, if it is free, and has all look again. @queue is locked. */
static void max69xx_queue_offer(struct max69xx_queue *queue)
{
	if (queue->in_turn || list_empty(&queue->places))
		hrtimer_try_to_cancel(&queue->lapse);
	else
		max69xx_queue_start_lapse(queue);

	wake_up_all_locked(&queue->wait);
}

static enum hrtimer_restart max69xx_queue_lapse(struct hrtimer *timer)
{
	struct max69xx_queue *queue = container_of(timer, struct max69xx_queue, lapse);
	struct max69xx_place *first;
	unsigned long flags;

	spin_lock_irqsave(&queue->wait.lock, flags);
	first = list_first_entry_or_null(&queue->places, struct max69xx_place, node);
	/* The offer may have been taken, or passed on, while this waited for the lock. */
	if (first && !queue->in_turn && !hrtimer_is_queued(timer)) {
		if (READ_ONCE(first->on_its_way)) {
			max69xx_queue_start_lapse(queue);
		} else {
			list_del_init(&first->node);
			WRITE_ONCE(first->lapsed, true);
			max69xx_queue_offer(queue);
		}
	}
	spin_unlock_irqrestore(&queue->wait.lock, flags);

	return HRTIMER_NORESTART;
}

void max69xx_queue_init(struct max69xx_queue *queue)
{
	init_waitqueue_head(&queue->wait);
	INIT_LIST_HEAD(&queue->places);
	hrtimer_setup(&queue->lapse, max69xx_queue_lapse, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
}

/* A turn begins, which has pollers take a place, or it ends. The display is locked. */
void max69xx_queue_set_turn(struct max69xx_queue *queue, bool in_turn)
{
	if (in_turn == queue->in_turn)
		return;

	spin_lock_irq(&queue->wait.lock);
	WRITE_ONCE(queue->in_turn, in_turn);
	max69xx_queue_offer(queue);
	spin_unlock_irq(&queue->wait.lock);
}

/* Return: whether the file's next line would be shown at once. If not, it may @join the queue. */
bool max69xx_queue_ask(struct max69xx_queue *queue, struct max69xx_place *place, bool join)
{
	bool may_write;

	spin_lock_irq(&queue->wait.lock);
	may_write = !queue->in_turn &&
		    (list_empty(&queue->places) || list_is_first(&place->node, &queue->places));
	if (!may_write && join && list_empty(&place->node))
		list_add_tail(&place->node, &queue->places);
	spin_unlock_irq(&queue->wait.lock);

	return may_write;
}

void max69xx_queue_leave(struct max69xx_queue *queue, struct max69xx_place *place)
{
	bool had_offer;

	spin_lock_irq(&queue->wait.lock);
	had_offer = !queue->in_turn && list_is_first(&place->node, &queue->places);
	list_del_init(&place->node);
	if (had_offer)
		max69xx_queue_offer(queue);
	spin_unlock_irq(&queue->wait.lock);
}

void max69xx_queue_clear(struct max69xx_queue *queue)
{
	spin_lock_irq(&queue->wait.lock);
	while (!list_empty(&queue->places))
		list_del_init(queue->places.next);
	max69xx_queue_offer(queue);
	spin_unlock_irq(&queue->wait.lock);
}

/* Between two turns. Return: when the offer to the first file lapses, or 0 if none has a place. */
ktime_t max69xx_queue_offer_ends(struct max69xx_queue *queue)
{
	ktime_t ends;

	spin_lock_irq(&queue->wait.lock);
	ends = list_empty(&queue->places) ? 0 : hrtimer_get_expires(&queue->lapse);
	spin_unlock_irq(&queue->wait.lock);

	return ends;
}
