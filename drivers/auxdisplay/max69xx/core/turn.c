// SPDX-License-Identifier: GPL-2.0-only
/* hold_ms: how long a line keeps its zone, and whose line comes next. */

#include <linux/compiler.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "turn.h"

void max69xx_turn_init(struct max69xx_turn *turn)
{
	init_waitqueue_head(&turn->wait);
	INIT_LIST_HEAD(&turn->writers);
}

/* Begins a turn, or begins the present one again. */
void max69xx_turn_begin(struct max69xx_turn *turn)
{
	WRITE_ONCE(turn->running, true);
	turn->reached_end = KTIME_MAX;
}

void max69xx_turn_end(struct max69xx_turn *turn)
{
	if (!turn->running)
		return;

	WRITE_ONCE(turn->running, false);
	wake_up_all(&turn->wait);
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

/* Whether a line of @writer, or of a newcomer if that is NULL, would be shown at once */
bool max69xx_turn_is_free(struct max69xx_turn *turn, const struct list_head *writer)
{
	bool next;

	spin_lock_irq(&turn->wait.lock);
	next = list_empty(&turn->writers) || turn->writers.next == writer;
	spin_unlock_irq(&turn->wait.lock);

	return next && !READ_ONCE(turn->running);
}

/* A writer that waits already keeps its place. */
void max69xx_turn_join(struct max69xx_turn *turn, struct list_head *writer)
{
	spin_lock_irq(&turn->wait.lock);
	if (list_empty(writer))
		list_add_tail(writer, &turn->writers);
	spin_unlock_irq(&turn->wait.lock);
}

void max69xx_turn_leave(struct max69xx_turn *turn, struct list_head *writer)
{
	if (list_empty(writer))
		return;

	spin_lock_irq(&turn->wait.lock);
	list_del_init(writer);
	spin_unlock_irq(&turn->wait.lock);

	if (!READ_ONCE(turn->running))
		wake_up_all(&turn->wait);
}
