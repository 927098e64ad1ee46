/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_TURN_H
#define MAX69XX_TURN_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/types.h>
#include <linux/wait.h>

/* Enough for a busy program to come and write, and too short to be seen as a halt */
#define MAX69XX_LAPSE_MS	100

/**
 * struct max69xx_turn - the time that a text is given before the next line may replace it
 * @hold_ms: the attribute; with 0 there are no turns
 * @reached_end: when the present text reached its end, or KTIME_MAX if it has not yet
 * @running: that text has its turn
 * @wait: is woken when a turn begins, and when the next line may come
 * @queue: the places of the open files that wait for a turn, the next one first
 * @lapse: drops the first place if its turn has come and is not taken
 *
 * The display's lock protects the first two, and that of @wait the last two.
 * It takes both to change @running.
 */
struct max69xx_turn {
	unsigned int hold_ms;
	ktime_t reached_end;
	bool running;
	wait_queue_head_t wait;
	struct list_head queue;
	struct hrtimer lapse;
};

void max69xx_turn_init(struct max69xx_turn *turn);
void max69xx_turn_free(struct max69xx_turn *turn);
void max69xx_turn_begin(struct max69xx_turn *turn);
void max69xx_turn_end(struct max69xx_turn *turn);
ktime_t max69xx_turn_update(struct max69xx_turn *turn, bool at_end);

/* These need no lock. A place is a list head, which is empty while it is not in the queue. */
bool max69xx_turn_ask(struct max69xx_turn *turn, struct list_head *place, bool join);
void max69xx_turn_leave(struct max69xx_turn *turn, struct list_head *place);

#endif
