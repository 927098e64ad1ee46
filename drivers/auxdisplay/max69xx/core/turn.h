/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_TURN_H
#define MAX69XX_TURN_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/types.h>
#include <linux/wait.h>

/**
 * struct max69xx_turn - the time that a text is given before the next line may replace it
 * @hold_ms: the attribute; with 0 there are no turns
 * @running: a text has its turn
 * @reached_end: when that text reached its end, or KTIME_MAX if it has not yet
 * @wait: is woken when the next line may come; its lock protects @writers
 * @writers: those who wait with a line, the next one first
 *
 * The display's lock protects the first three.
 */
struct max69xx_turn {
	unsigned int hold_ms;
	bool running;
	ktime_t reached_end;
	wait_queue_head_t wait;
	struct list_head writers;
};

void max69xx_turn_init(struct max69xx_turn *turn);
void max69xx_turn_begin(struct max69xx_turn *turn);
void max69xx_turn_end(struct max69xx_turn *turn);
ktime_t max69xx_turn_update(struct max69xx_turn *turn, bool at_end);

/* These need no lock. A writer is a list head, which is empty while it does not wait. */
bool max69xx_turn_is_free(struct max69xx_turn *turn, const struct list_head *writer);
void max69xx_turn_join(struct max69xx_turn *turn, struct list_head *writer);
void max69xx_turn_leave(struct max69xx_turn *turn, struct list_head *writer);

#endif
