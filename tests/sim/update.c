// SPDX-License-Identifier: GPL-2.0-only
/*
 * When an update is over. One takes many frames, often in several messages, and a
 * reader that is woken in the middle would see part of each of two pictures.
 */

#include <linux/cpumask.h>
#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched/stat.h>

#include "sim.h"

/* Longer than the scheduler keeps a sender from its next message: three ticks at 250 Hz */
#define QUIET_US		12000
#define POLL_US			50
/* For a bus that a program never leaves alone */
#define PATIENCE_US		50000
#define REAL_TIME_PATIENCE_US	5000000

void sim_begin_message(struct sim_board *board, ktime_t when)
{
	if (!board->wire.first)
		board->wire.first = when;
	board->sending = true;
}

void sim_end_message(struct sim_board *board)
{
	board->sending = false;
	board->sent = ktime_get();
}

static bool sim_update_over(const struct sim_board *board, ktime_t now)
{
	/* A stuck bus delivers nothing more, however long one waits. */
	if (board->sending)
		return board->stalled;

	/* Between two messages of an update, their sender is ready to run. */
	if (num_online_cpus() == 1 && single_task_running())
		return true;
	return ktime_us_delta(now, board->sent) > QUIET_US;
}

/* Takes the board's lock at a moment when no update is under way, which is usually at once. */
void sim_lock_between_updates(struct sim_board *board)
{
	ktime_t start = ktime_get();

	for (;;) {
		s64 waited, pause;
		ktime_t now;

		spin_lock_irq(&board->lock);
		now = ktime_get();
		waited = ktime_us_delta(now, start);
		if (sim_update_over(board, now) ||
		    waited > (board->real_time ? REAL_TIME_PATIENCE_US : PATIENCE_US))
			return;
		spin_unlock_irq(&board->lock);

		pause = max_t(s64, POLL_US, waited / 8);
		usleep_range(pause, pause + 1);
	}
}
