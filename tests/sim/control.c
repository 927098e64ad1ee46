// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs file "control": each write is a word and its numbers. */

#include <linux/err.h>
#include <linux/fs.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

#define MAX_ARGS	5
#define CHIP		(SIM_MAX_CHIPS - 1)

struct sim_command {
	const char *name;
	unsigned int num_args;
	u32 limit[MAX_ARGS];
	/* One of the two; for the second, the first number is the chip. */
	int (*on_board)(struct sim_board *board, const u32 *arg);
	int (*on_chip)(struct sim_chip *chip, const u32 *arg);
};

static int sim_do_fail(struct sim_board *board, const u32 *arg)
{
	if (!arg[3])
		return -EINVAL;

	board->fault = (struct sim_fault) {
		.skip = arg[0], .count = arg[1] ?: -1, .bytes = arg[2], .error = arg[3],
		.takes_us = arg[4],
	};
	return 0;
}

static int sim_do_heal(struct sim_board *board, const u32 *arg)
{
	board->fault.count = 0;
	return 0;
}

static int sim_do_slow_nack(struct sim_board *board, const u32 *arg)
{
	board->nack_us = arg[0];
	return 0;
}

static int sim_do_real_time(struct sim_board *board, const u32 *arg)
{
	board->real_time = arg[0];
	return 0;
}

static int sim_do_supply(struct sim_board *board, const u32 *arg)
{
	sim_supply_set_power(board, arg[0]);
	return 0;
}

static int sim_do_clock(struct sim_board *board, const u32 *arg)
{
	sim_supply_set_clock(board, arg[0]);
	return 0;
}

static int sim_do_clear(struct sim_board *board, const u32 *arg)
{
	struct sim_chip *chip;

	memset(&board->wire, 0, sizeof(board->wire));
	board->changes = 0;
	for (chip = board->chips; chip < board->chips + board->num_chips; chip++) {
		chip->restarts = 0;
		chip->font_bytes = 0;
		chip->glyph_overwrites = 0;
		chip->cut_running = 0;
		chip->pulled_low = 0;
	}
	return 0;
}

static int sim_do_reset_all(struct sim_board *board, const u32 *arg)
{
	unsigned int i;

	for (i = 0; i < board->num_chips; i++)
		sim_chip_reset(&board->chips[i], arg[0]);
	return 0;
}

static int sim_do_reset(struct sim_chip *chip, const u32 *arg)
{
	sim_chip_reset(chip, arg[0]);
	return 0;
}

static int sim_do_absent(struct sim_chip *chip, const u32 *arg)
{
	unsigned int i;

	chip->absent = arg[0];

	/* SPI does not tell a driver that its words were lost, here or further down the chain. */
	for (i = chip->index; chip->model->spi && i < chip->board->num_chips; i++)
		if (chip->board->chips[i].address == chip->address)
			sim_chip_forget_sent(&chip->board->chips[i], SIM_MAYBE_SENT);
	return 0;
}

static int sim_do_poke(struct sim_chip *chip, const u32 *arg)
{
	chip->board->injecting = true;
	sim_chip_write(chip, arg[0], arg[1]);
	chip->board->injecting = false;
	return 0;
}

static int sim_do_font(struct sim_chip *chip, const u32 *arg)
{
	if (chip->digit_bytes != SIM_COLUMNS)
		return -EINVAL;

	chip->font[arg[0]] = arg[1];
	sim_chip_settle(chip);
	return 0;
}

static int sim_do_shift(struct sim_chip *chip, const u32 *arg)
{
	if (!chip->model->dead_clock_hz)
		return -EINVAL;

	sim_chip_shift_blink(chip, (u64)arg[0] * NSEC_PER_USEC);
	return 0;
}

static int sim_do_key(struct sim_chip *chip, const u32 *arg)
{
	if (!chip->model->keypad || arg[0] >= chip->model->keypad->keys)
		return -EINVAL;

	sim_keyscan_set(chip, arg[0], arg[1], (u64)arg[2] * NSEC_PER_USEC);
	return 0;
}

static int sim_do_input(struct sim_chip *chip, const u32 *arg)
{
	if (!chip->model->keypad || !(chip->model->keypad->inputs & BIT(arg[0])))
		return -EINVAL;

	if (arg[1])
		chip->keys.inputs_low &= ~BIT(arg[0]);
	else
		chip->keys.inputs_low |= BIT(arg[0]);
	sim_chip_settle(chip);
	return 0;
}

static const struct sim_command sim_commands[] = {
	{ "fail", 5, { U32_MAX, INT_MAX, U32_MAX, MAX_ERRNO, INT_MAX }, .on_board = sim_do_fail },
	{ "heal", 0, .on_board = sim_do_heal },
	{ "slow-nack", 1, { INT_MAX }, .on_board = sim_do_slow_nack },
	{ "real-time", 1, { 1 }, .on_board = sim_do_real_time },
	{ "supply", 1, { 1 }, .on_board = sim_do_supply },
	{ "clock", 1, { 1 }, .on_board = sim_do_clock },
	{ "clear", 0, .on_board = sim_do_clear },
	{ "reset-all", 1, { 1 }, .on_board = sim_do_reset_all },
	{ "reset", 2, { CHIP, 1 }, .on_chip = sim_do_reset },
	{ "absent", 2, { CHIP, 1 }, .on_chip = sim_do_absent },
	{ "poke", 3, { CHIP, SIM_REGISTERS - 1, 0xff }, .on_chip = sim_do_poke },
	{ "font", 3, { CHIP, SIM_FONT_BYTES - 1, 0x7f }, .on_chip = sim_do_font },
	{ "shift", 2, { CHIP, U32_MAX }, .on_chip = sim_do_shift },
	{ "key", 4, { CHIP, SIM_KEYS - 1, 1, U32_MAX }, .on_chip = sim_do_key },
	{ "input", 3, { CHIP, 7, 1 }, .on_chip = sim_do_input },
};

static int sim_run(struct sim_board *board, const struct sim_command *command, char *words)
{
	u32 arg[MAX_ARGS] = {};
	unsigned int i;
	int ret;

	for (i = 0; i < command->num_args; i++)
		if (!words || kstrtou32(strsep(&words, " "), 0, &arg[i]) ||
		    arg[i] > command->limit[i])
			return -EINVAL;
	if (words || (command->on_chip && arg[0] >= board->num_chips))
		return -EINVAL;

	spin_lock_irq(&board->lock);
	if (command->on_chip)
		ret = command->on_chip(&board->chips[arg[0]], arg + 1);
	else
		ret = command->on_board(board, arg);
	spin_unlock_irq(&board->lock);
	return ret;
}

static ssize_t sim_control_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	char line[64], *words, *name;
	unsigned int i;

	if (count >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;
	line[count] = '\0';

	words = strim(line);
	name = strsep(&words, " ");
	for (i = 0; i < ARRAY_SIZE(sim_commands); i++)
		if (!strcmp(name, sim_commands[i].name))
			return sim_run(file->private_data, &sim_commands[i], words) ?:
			       (ssize_t)count;
	return -EINVAL;
}

const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};
