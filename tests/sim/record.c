// SPDX-License-Identifier: GPL-2.0-only
/* What a board remembers for the tests, and the fate of each transfer. */

#include <linux/delay.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include "sim.h"

void sim_violation(struct sim_board *board, const struct sim_chip *chip, const char *fmt, ...)
{
	char text[sizeof(board->violation[0])];
	int length = 0;
	va_list args;

	if (board->injecting)
		return;

	if (chip)
		length = scnprintf(text, sizeof(text), "chip %u (%s): ", chip->index,
				   chip->model->name);
	va_start(args, fmt);
	vscnprintf(text + length, sizeof(text) - length, fmt, args);
	va_end(args);

	if (board->violations < SIM_VIOLATIONS)
		strscpy(board->violation[board->violations], text, sizeof(text));
	board->violations++;

	/* The list is about to go, so fail the test through the kernel's log. */
	dev_WARN_ONCE(board->dev, board->leaving, "%s\n", text);
}

/* The history and the log stop when they are full, and count on so that a reader can tell. */
void sim_record_change(struct sim_chip *chip, int reg, u8 value)
{
	struct sim_board *board = chip->board;
	ktime_t now = ktime_get();

	if (board->changes < SIM_HISTORY)
		board->history[board->changes] = (struct sim_change) {
			.time = now,
			.reg = board->injecting ? -1 : reg,
			.value = value,
			.chip = chip->index,
			.phase = sim_chip_phase(chip, now),
			.view = chip->view,
		};
	if (board->changes <= SIM_HISTORY)
		board->changes++;
}

/* Returns the error that the transfer is to end with, after at most *budget bytes. */
int sim_begin_transfer(struct sim_board *board, unsigned int *budget)
{
	struct sim_fault *fault = &board->fault;

	board->wire.transfers++;
	*budget = UINT_MAX;

	if (board->suspended) {
		sim_violation(board, NULL, "bus used while its controller is suspended");
		*budget = 0;
		return -ESHUTDOWN;
	}
	if (!board->powered)
		sim_violation(board, NULL, "bus used while the supply is off");

	if (!fault->count)
		return 0;
	if (fault->skip) {
		fault->skip--;
		return 0;
	}
	if (fault->count > 0)
		fault->count--;
	board->wire.failed++;
	*budget = fault->bytes;
	return -fault->error;
}

/*
 * A failed transfer holds the bus until the controller gives up. No signal
 * ends that wait on a real controller either. The lock is open meanwhile.
 */
void sim_stall(struct sim_board *board, unsigned long us)
{
	if (!us || board->suspended)
		return;

	board->wire.wire_ns += (u64)us * NSEC_PER_USEC;
	board->stalled = true;
	spin_unlock_irq(&board->lock);
	usleep_range(us, us + 1);
	spin_lock_irq(&board->lock);
	board->stalled = false;
}

static void sim_record_remove(void *data)
{
	struct sim_board *board = data;

	kvfree(board->history);
	kvfree(board->log);
}

int sim_record_add(struct sim_board *board)
{
	board->history = kvmalloc_array(SIM_HISTORY, sizeof(*board->history), GFP_KERNEL);
	board->log = kvmalloc_array(SIM_LOG, sizeof(*board->log), GFP_KERNEL);

	return devm_add_action_or_reset(board->dev, sim_record_remove, board) ?:
	       (board->history && board->log ? 0 : -ENOMEM);
}
