// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the displays on one bus to half of its time.
 *
 * What they do unasked goes through one queue, one display at a time. After
 * each one's work the bus is left alone for as long as it was used.
 */

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "limiter.h"

/* A transfer that stalled must not freeze the displays for as long again. */
#define MAX69XX_LONGEST_REST	NSEC_PER_SEC

/**
 * struct max69xx_limiter - what the displays on one bus have in common
 * @node: its place in the list of all limiters
 * @controller: the bus controller; only ever compared
 * @displays: how many displays use it
 * @free_at: when the next work may begin
 * @queue: runs one display's work at a time
 */
struct max69xx_limiter {
	struct list_head node;
	const struct device *controller;
	unsigned int displays;
	ktime_t free_at;
	struct workqueue_struct *queue;
};

/* Protects the list and all that is in it, and is never held for long. */
static DEFINE_MUTEX(max69xx_limiters_lock);
static LIST_HEAD(max69xx_limiters);

/* Return: the limiter of the bus behind @controller, or NULL without memory. */
struct max69xx_limiter *max69xx_limiter_get(struct device *controller)
{
	struct max69xx_limiter *limiter;

	guard(mutex)(&max69xx_limiters_lock);

	list_for_each_entry(limiter, &max69xx_limiters, node) {
		if (limiter->controller == controller) {
			limiter->displays++;
			return limiter;
		}
	}

	limiter = kzalloc(sizeof(*limiter), GFP_KERNEL);
	if (!limiter)
		return NULL;

	limiter->queue = alloc_ordered_workqueue("max69xx-%s", 0, dev_name(controller));
	if (!limiter->queue) {
		kfree(limiter);
		return NULL;
	}

	limiter->controller = controller;
	limiter->displays = 1;
	list_add(&limiter->node, &max69xx_limiters);

	return limiter;
}

/* Return: whether that was the last display. */
static bool max69xx_limiter_leave(struct max69xx_limiter *limiter)
{
	guard(mutex)(&max69xx_limiters_lock);

	if (--limiter->displays)
		return false;

	list_del(&limiter->node);

	return true;
}

void max69xx_limiter_put(struct max69xx_limiter *limiter)
{
	if (!limiter || !max69xx_limiter_leave(limiter))
		return;

	destroy_workqueue(limiter->queue);
	kfree(limiter);
}

/* Queues @work, from any context. It is to begin with max69xx_limiter_wait(). */
void max69xx_limiter_queue(struct max69xx_limiter *limiter, struct work_struct *work)
{
	queue_work(limiter->queue, work);
}

static ktime_t max69xx_limiter_free_at(struct max69xx_limiter *limiter)
{
	guard(mutex)(&max69xx_limiters_lock);

	return limiter->free_at;
}

/* Sleeps until the other devices have had their half. */
void max69xx_limiter_wait(struct max69xx_limiter *limiter)
{
	ktime_t free_at;

	while ((free_at = max69xx_limiter_free_at(limiter)) > ktime_get()) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&free_at, HRTIMER_MODE_ABS);
	}
}

/* Books transfers that have just ended, even if they did not come through the queue. */
void max69xx_limiter_charge(struct max69xx_limiter *limiter, ktime_t took)
{
	ktime_t now;

	if (!took)
		return;

	guard(mutex)(&max69xx_limiters_lock);

	now = ktime_get();
	limiter->free_at = max(limiter->free_at + 2 * took, now + took);
	limiter->free_at = min_t(ktime_t, limiter->free_at, now + MAX69XX_LONGEST_REST);
}

/*
 * Return: how long to answer readers from memory after a read that @took so
 * long. Readers of all displays together then get a quarter of the bus at most.
 */
ktime_t max69xx_limiter_read_gap(struct max69xx_limiter *limiter, ktime_t took)
{
	guard(mutex)(&max69xx_limiters_lock);

	return min_t(ktime_t, 4 * took * limiter->displays, MAX69XX_LONGEST_REST);
}
