// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keyscan of the chips that have one, and its IRQ pin. A cycle samples the
 * keys twice, and debounces those that were closed both times.
 */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "compat.h"
#include "sim.h"

bool sim_keyscan_pin(const struct sim_chip *chip)
{
	return !chip->model->keypad || !chip->board->powered || chip->model->keypad->pin(chip);
}

static u32 sim_keyscan_sense(const struct sim_chip *chip)
{
	return chip->keys.closed ? chip->keys.closed & chip->model->keypad->wired(chip) : 0;
}

static void sim_keyscan_sample(struct sim_chip *chip, ktime_t now)
{
	const struct sim_keypad *keypad = chip->model->keypad;
	struct sim_keyscan *keys = &chip->keys;
	bool second = !(div_u64(keys->next_sample - keys->epoch, keypad->sample_ns) & 1);
	u32 closed = sim_keyscan_sense(chip);
	u32 fresh = second ? closed & keys->pressed & ~keys->reported : 0;
	unsigned int key;

	keys->reported = (keys->reported & closed) | fresh;
	keys->pressed = closed;
	keypad->sampled(chip, fresh);

	for (key = 0; key < keypad->keys; key++) {
		if (fresh & BIT(key)) {
			keys->presses[key]++;
			keys->last_press[key] = now;
		}
	}
}

static void sim_keyscan_plan_sample(struct sim_chip *chip)
{
	struct sim_keyscan *keys = &chip->keys;
	u32 sample_ns = chip->model->keypad->sample_ns;
	u32 closed = sim_keyscan_sense(chip);
	u64 samples;

	/* The scan rides on the multiplexer, so shutdown freezes it. */
	if (!sim_chip_running(chip)) {
		keys->epoch = 0;
		keys->next_sample = 0;
		return;
	}
	if (!keys->epoch)
		keys->epoch = ktime_get();

	if (closed == keys->pressed && closed == keys->reported) {
		keys->next_sample = 0;
	} else if (!keys->next_sample) {
		samples = div_u64(ktime_get() - keys->epoch, sample_ns) + 1;
		keys->next_sample = keys->epoch + samples * sample_ns;
	}
}

void sim_keyscan_update(struct sim_chip *chip)
{
	struct sim_keyscan *keys = &chip->keys;
	ktime_t next;

	sim_irq_set_level(chip->board, chip->index, sim_keyscan_pin(chip));
	sim_keyscan_plan_sample(chip);

	next = min_not_zero(keys->next_sample, keys->first_due);
	if (next && !chip->board->leaving)
		hrtimer_start(&keys->timer, next, HRTIMER_MODE_ABS);
	else
		hrtimer_try_to_cancel(&keys->timer);
}

static void sim_keyscan_find_due(struct sim_chip *chip)
{
	struct sim_keyscan *keys = &chip->keys;
	unsigned int key, closed;

	keys->first_due = 0;
	for (key = 0; key < chip->model->keypad->keys; key++)
		for (closed = 0; closed < 2; closed++)
			keys->first_due = min_not_zero(keys->first_due, keys->due[key][closed]);
}

static void sim_keyscan_switch(struct sim_keyscan *keys, unsigned int key, bool closed)
{
	keys->closed = (keys->closed & ~BIT(key)) | (u32)closed << key;
}

void sim_keyscan_set(struct sim_chip *chip, unsigned int key, bool closed, u64 delay_ns)
{
	if (delay_ns)
		chip->keys.due[key][closed] = ktime_get() + delay_ns;
	else
		sim_keyscan_switch(&chip->keys, key, closed);
	sim_keyscan_find_due(chip);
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
	for (key = 0; key < chip->model->keypad->keys; key++)
		sim_keyscan_switch_due(keys, key, now);
	sim_keyscan_find_due(chip);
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
	if (!chip->model->keypad)
		return 0;

	hrtimer_setup(&chip->keys.timer, sim_keyscan_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	return devm_add_action_or_reset(chip->board->dev, sim_keyscan_remove, chip);
}
