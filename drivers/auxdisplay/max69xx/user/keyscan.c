// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the chip's key registers to input events.
 *
 * The chip latches each debounced press, but a release shows only in its latest raw sample.
 *
 * 1. Without an interrupt, the input core's timer polls while the device is open. Opening
 *    scans at once, to drop the presses from before.
 * 2. With one, each press brings a scan, open or not. The work then polls while a key is held.
 * 3. The line may stay active if the chip cannot be read, or if a reset has given the pin
 *    another job. So an interrupt that finds no press is masked until the work's scan succeeds.
 * 4. Reading any bank clears the interrupt, even that of a press which has just come in a
 *    bank read before. So if the line was masked during a scan, the work looks again.
 * 5. A scan that fails releases all keys, lest they repeat for ever, and the polls back off.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/jiffies.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/pm_wakeup.h>
#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "keypad.h"
#include "keyscan.h"

/* The chips sample their keys at least this often. */
#define MAX69XX_SAMPLE_MS	32

static void max69xx_report(struct max69xx_keypad *pad, unsigned long which, bool down)
{
	unsigned int key;

	if (!which)
		return;

	for_each_set_bit(key, &which, MAX69XX_MAX_KEYS) {
		input_event(pad->input, EV_MSC, MSC_SCAN, key);
		input_report_key(pad->input, READ_ONCE(pad->keycodes[key]), down);
		__assign_bit(key, &pad->down, down);
	}
	input_sync(pad->input);
}

/* Return: the keys among @keys that have a code. */
static unsigned long max69xx_with_code(const struct max69xx_keypad *pad, unsigned long keys)
{
	unsigned int key;

	for_each_set_bit(key, &keys, MAX69XX_MAX_KEYS)
		if (!READ_ONCE(pad->keycodes[key]))
			__clear_bit(key, &keys);

	return keys;
}

/* Return: the keys with a code that the chip's latest sample has as pressed, or a bus error. */
static s64 max69xx_read_sample(struct max69xx_keypad *pad)
{
	const struct max69xx_keyscan *regs = pad->max->part[0].chip->keyscan;
	unsigned long keys = 0;

	for (unsigned int bank = 0; bank < pad->banks; bank++) {
		int held = pad->max->read_first(pad->max, regs->pressed + bank);

		if (held < 0)
			return held;
		keys |= (unsigned long)held << BITS_PER_BYTE * bank;
	}

	return max69xx_with_code(pad, keys);
}

/* Marks the keys as down that were pressed before anybody listened. They get no event. */
static int max69xx_find_held(struct max69xx_keypad *pad)
{
	s64 first = max69xx_read_sample(pad), second;
	unsigned long keys;
	unsigned int key;

	if (first <= 0)
		return first;

	/* A sample is not debounced, and may be from before a release. */
	msleep(MAX69XX_SAMPLE_MS);
	second = max69xx_read_sample(pad);
	if (second < 0)
		return second;

	keys = first & second;
	pad->down |= keys;

	spin_lock_irq(&pad->input->event_lock);
	for_each_set_bit(key, &keys, MAX69XX_MAX_KEYS)
		__set_bit(pad->keycodes[key], pad->input->key);
	spin_unlock_irq(&pad->input->event_lock);

	return 0;
}

/* Return: the keys of @bank that are newly debounced, or a bus error. */
static int max69xx_read_bank(struct max69xx_keypad *pad, unsigned int bank)
{
	const struct max69xx_keyscan *regs = pad->max->part[0].chip->keyscan;
	unsigned int shift = BITS_PER_BYTE * bank;
	unsigned long keys;
	int fresh, held;

	/* This read clears the register and the interrupt. */
	fresh = pad->max->read_first(pad->max, regs->debounced + bank);
	if (fresh < 0)
		return fresh;

	/* A key that is debounced again has been up in between. */
	keys = (unsigned long)fresh << shift;
	max69xx_report(pad, keys & pad->down, false);
	if (pad->open && !pad->stale)
		max69xx_report(pad, max69xx_with_code(pad, keys), true);

	if ((u8)(pad->down >> shift)) {
		held = pad->max->read_first(pad->max, regs->pressed + bank);
		if (held < 0)
			return held;
		max69xx_report(pad, pad->down & (0xffUL & ~held) << shift, false);
	}

	return fresh;
}

static void max69xx_scan_failed(struct max69xx_keypad *pad, int error)
{
	struct max69xx_display *disp = pad->max->display;

	max69xx_report(pad, pad->down, false);

	if (!pad->max->fails_cleanly)
		max69xx_rewrite_soon(disp);

	if (!pad->backoff_ms)
		max69xx_wire_report(&disp->wire, error);
	pad->backoff_ms = max69xx_backoff(pad->backoff_ms);
	pad->retry_at = jiffies + msecs_to_jiffies(pad->backoff_ms);
}

/* Return: whether the chip had a press to tell of. */
static bool max69xx_scan(struct max69xx_keypad *pad)
{
	bool pressed = false;
	int ret = 0;

	for (unsigned int bank = 0; bank < pad->banks && ret >= 0; bank++) {
		ret = max69xx_read_bank(pad, bank);
		pressed |= ret > 0;
	}
	if (ret >= 0 && pad->just_opened)
		ret = max69xx_find_held(pad);
	if (ret < 0) {
		max69xx_scan_failed(pad, ret);
		return false;
	}
	pad->stale = false;
	pad->just_opened = false;
	pad->backoff_ms = 0;

	return pressed;
}

void max69xx_keyscan_poll(struct input_dev *input)
{
	struct max69xx_keypad *pad = input_get_drvdata(input);

	guard(mutex)(&pad->lock);
	if (!pad->paused && (!pad->backoff_ms || time_after_eq(jiffies, pad->retry_at)))
		max69xx_scan(pad);
}

static void max69xx_follow_up(struct max69xx_keypad *pad)
{
	long delay = msecs_to_jiffies(pad->poll_ms);

	if (pad->backoff_ms)
		delay = max_t(long, pad->retry_at - jiffies, 0);

	if (!pad->paused && (pad->down || pad->masked || pad->needs_rescan || pad->backoff_ms))
		mod_delayed_work(system_freezable_wq, &pad->work, delay);
}

static void max69xx_unmask(struct max69xx_keypad *pad)
{
	if (pad->masked)
		enable_irq(pad->irq);
	pad->masked = false;
}

static void max69xx_rescan_if(struct max69xx_keypad *pad, bool was_masked)
{
	pad->needs_rescan = was_masked && pad->banks > 1;
}

static void max69xx_keyscan_work(struct work_struct *work)
{
	struct max69xx_keypad *pad = container_of(work, struct max69xx_keypad, work.work);

	guard(mutex)(&pad->lock);
	if (pad->paused)
		return;

	max69xx_scan(pad);
	max69xx_rescan_if(pad, pad->masked);
	if (!pad->backoff_ms)
		max69xx_unmask(pad);
	max69xx_follow_up(pad);
}

irqreturn_t max69xx_keyscan_irq(int irq, void *data)
{
	struct max69xx_keypad *pad = data;

	guard(mutex)(&pad->lock);
	pm_wakeup_dev_event(pad->max->dev, 0, pad->paused);

	if ((pad->paused || !max69xx_scan(pad)) && !pad->masked) {
		pad->masked = true;
		disable_irq_nosync(irq);
	}
	max69xx_rescan_if(pad, true);
	max69xx_follow_up(pad);

	return IRQ_HANDLED;
}

int max69xx_keyscan_open(struct input_dev *input)
{
	struct max69xx_keypad *pad = input_get_drvdata(input);

	guard(mutex)(&pad->lock);
	pad->open = true;
	pad->just_opened = true;
	pad->stale |= !pad->irq;
	/* Even during a back-off, or the next scan would drop new presses with the old. */
	if (!pad->paused)
		max69xx_scan(pad);

	if (pad->irq) {
		max69xx_rescan_if(pad, true);
		max69xx_follow_up(pad);
	}

	return 0;
}

void max69xx_keyscan_close(struct input_dev *input)
{
	struct max69xx_keypad *pad = input_get_drvdata(input);

	guard(mutex)(&pad->lock);
	pad->open = false;
	pad->just_opened = false;
	max69xx_report(pad, pad->down, false);
}

/* Takes the keys off the bus or back. The interrupt can still wake. */
void max69xx_pause_keypad(struct max69xx_keypad *pad, bool pause)
{
	if (!pad)
		return;

	guard(mutex)(&pad->lock);
	pad->paused = pause;
	max69xx_report(pad, pad->down, false);

	/* A masked line wakes nobody; and an edge may have come and gone unseen. */
	if (pause)
		max69xx_unmask(pad);
	else if (pad->irq)
		mod_delayed_work(system_freezable_wq, &pad->work, 0);
	/* Left to the first poll, new presses would go out with the old ones. */
	else if (pad->open && pad->stale)
		max69xx_scan(pad);
}

/* The keys begin paused. */
void max69xx_keyscan_init(struct max69xx_keypad *pad)
{
	pad->paused = true;
	pad->stale = true;
	mutex_init(&pad->lock);
	INIT_DELAYED_WORK(&pad->work, max69xx_keyscan_work);
}
