// SPDX-License-Identifier: GPL-2.0-only
/*
 * The MAX6959's keyscan and IRQ/SEG9 pin. A 41 ms cycle samples the keys
 * twice, and debounces those that were closed both times.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "sim.h"

#define SAMPLE_NS	(41 * NSEC_PER_MSEC / 2)

#define PORTS_KEYSCAN1	BIT(3)
#define PORTS_KEYSCAN2	BIT(4)

/* The level of IRQ/SEG9, which has a pull-up on the board */
bool sim_keyscan_pin(const struct sim_chip *chip)
{
	bool irq = chip->reg[SIM_DEBOUNCED];

	if (!chip->model->keys || !chip->board->powered)
		return true;

	switch (chip->reg[SIM_PORTS] >> 5) {
	case 0:
		return false;
	case 2:
		return !irq;
	case 3:
		return irq;
	}
	return true;
}

static u8 sim_keyscan_sense(const struct sim_chip *chip)
{
	u8 digits = BIT(chip->view.scanned) - 1;
	u8 wired = 0;

	if (chip->reg[SIM_PORTS] & PORTS_KEYSCAN1)
		wired |= digits;
	if (chip->reg[SIM_PORTS] & PORTS_KEYSCAN2)
		wired |= digits << 4;
	return chip->keys.closed & wired;
}

static void sim_keyscan_sample(struct sim_chip *chip, ktime_t now)
{
	struct sim_keyscan *keys = &chip->keys;
	bool second = !(div_u64(keys->next_sample - keys->epoch, SAMPLE_NS) & 1);
	u8 closed = sim_keyscan_sense(chip);
	u8 fresh = second ? closed & chip->reg[SIM_PRESSED] & ~keys->reported : 0;
	unsigned int key;

	keys->reported = (keys->reported & closed) | fresh;
	chip->reg[SIM_PRESSED] = closed;
	chip->reg[SIM_DEBOUNCED] |= fresh;

	for (key = 0; key < SIM_KEYS; key++) {
		if (fresh & BIT(key)) {
			keys->presses[key]++;
			keys->last_press[key] = now;
		}
	}
}

static void sim_keyscan_plan_sample(struct sim_chip *chip)
{
	struct sim_keyscan *keys = &chip->keys;
	u8 closed = sim_keyscan_sense(chip);
	u64 samples;

	/* The scan rides on the multiplexer, so shutdown freezes it. */
	if (!sim_chip_running(chip)) {
		keys->epoch = 0;
		keys->next_sample = 0;
		return;
	}
	if (!keys->epoch)
		keys->epoch = ktime_get();

	if (closed == chip->reg[SIM_PRESSED] && closed == keys->reported) {
		keys->next_sample = 0;
	} else if (!keys->next_sample) {
		samples = div_u64(ktime_get() - keys->epoch, SAMPLE_NS) + 1;
		keys->next_sample = keys->epoch + samples * SAMPLE_NS;
	}
}

void sim_keyscan_update(struct sim_chip *chip)
{
	struct sim_keyscan *keys = &chip->keys;
	unsigned int key, closed;
	ktime_t next;

	sim_irq_set_level(chip->board, chip->index, sim_keyscan_pin(chip));
	sim_keyscan_plan_sample(chip);

	next = keys->next_sample;
	for (key = 0; key < SIM_KEYS; key++)
		for (closed = 0; closed < 2; closed++)
			next = min_not_zero(next, keys->due[key][closed]);

	if (next && !chip->board->leaving)
		hrtimer_start(&keys->timer, next, HRTIMER_MODE_ABS);
	else
		hrtimer_try_to_cancel(&keys->timer);
}

static void sim_keyscan_switch(struct sim_keyscan *keys, unsigned int key, bool closed)
{
	keys->closed = (keys->closed & ~BIT(key)) | closed << key;
}

void sim_keyscan_set(struct sim_chip *chip, unsigned int key, bool closed, u64 delay_ns)
{
	if (delay_ns)
		chip->keys.due[key][closed] = ktime_get() + delay_ns;
	else
		sim_keyscan_switch(&chip->keys, key, closed);
	sim_keyscan_update(chip);
}

static void sim_keyscan_switch_due(struct sim_keyscan *keys, unsigned int key, ktime_t now)
{
	ktime_t *due = keys->due[key];
	bool closed = due[1] < due[0];
	unsigned int i;

	/* If both are overdue, the later one decides. */
	for (i = 0; i < 2; i++, closed = !closed) {
		if (due[closed] && due[closed] <= now) {
			due[closed] = 0;
			sim_keyscan_switch(keys, key, closed);
		}
	}
}

static enum hrtimer_restart sim_keyscan_tick(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, keys.timer);
	struct sim_keyscan *keys = &chip->keys;
	unsigned long flags;
	unsigned int key;
	ktime_t now;

	spin_lock_irqsave(&chip->board->lock, flags);
	now = ktime_get();
	for (key = 0; key < SIM_KEYS; key++)
		sim_keyscan_switch_due(keys, key, now);
	if (keys->next_sample && keys->next_sample <= now) {
		sim_keyscan_sample(chip, now);
		keys->next_sample = 0;
	}
	sim_keyscan_update(chip);
	spin_unlock_irqrestore(&chip->board->lock, flags);

	return HRTIMER_NORESTART;
}

static void sim_keyscan_remove(void *data)
{
	struct sim_chip *chip = data;

	hrtimer_cancel(&chip->keys.timer);
}

int sim_keyscan_add(struct sim_chip *chip)
{
	if (!chip->model->keys)
		return 0;

	hrtimer_init(&chip->keys.timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	chip->keys.timer.function = sim_keyscan_tick;
	return devm_add_action_or_reset(chip->board->dev, sim_keyscan_remove, chip);
}
