/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_QUEUE_H
#define MAX69XX_QUEUE_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/types.h>
#include <linux/wait.h>

/* Enough for a busy program to come and write, and too short to be seen as a halt */
#define MAX69XX_LAPSE_MS	100

/**
 * struct max69xx_place - an open file's place in the queue for a turn
 * @node: is empty while the file has none
 * @lapsed: the file has let an offer lapse, and has not tried to write since
 * @on_its_way: its write() has a line, and waits for the display's lock
 * @serial: the zone's, after the file last showed a text
 */
struct max69xx_place {
	struct list_head node;
	bool lapsed;
	bool on_its_way;
	unsigned int serial;
};

/**
 * struct max69xx_queue - the open files that wait for a turn
 * @wait: is woken when a turn begins, and when the next line may come; its lock protects all
 * @in_turn: a text has its turn; changing this takes the display's lock too
 * @places: the next one first
 * @lapse: drops the first place if the zone is offered to it and not taken
 */
struct max69xx_queue {
	wait_queue_head_t wait;
	bool in_turn;
	struct list_head places;
	struct hrtimer lapse;
};

void max69xx_queue_init(struct max69xx_queue *queue);
void max69xx_queue_set_turn(struct max69xx_queue *queue, bool in_turn);
bool max69xx_queue_ask(struct max69xx_queue *queue, struct max69xx_place *place, bool join);
void max69xx_queue_leave(struct max69xx_queue *queue, struct max69xx_place *place);
void max69xx_queue_clear(struct max69xx_queue *queue);
ktime_t max69xx_queue_offer_ends(struct max69xx_queue *queue);

#endif
