/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_KEYSCAN_H
#define MAX69XX_KEYSCAN_H

#include <linux/irqreturn.h>
#include <linux/max69xx.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

struct input_dev;

/**
 * struct max69xx_keypad - the keys of a display's first chip
 * @max: the chips
 * @input: the input device
 * @number: its place among all keypads, by which udev finds the first
 * @keycodes: the code of each key, 0 for none
 * @banks: how many registers of eight keys are in use
 * @irq: the interrupt, or 0 if the input core polls
 * @poll_ms: how often held keys are looked at, with an interrupt
 * @work: looks at them, and stands in for the interrupt while that is masked
 * @lock: protects the members below, and keeps scans apart
 * @down: the keys reported as pressed
 * @open: somebody listens
 * @just_opened: no scan has yet looked for keys that were down before that
 * @stale: the chip may hold presses from before that
 * @paused: the bus is not to be used
 * @masked: the interrupt is disabled until a scan has cleared its cause
 * @needs_rescan: the last scan may have cleared the interrupt of a press that it missed
 * @backoff_ms: the last pause on a failing bus, or 0 while all is well
 * @retry_at: when to use that bus again, in jiffies
 */
struct max69xx_keypad {
	struct max69xx *max;
	struct input_dev *input;
	int number;
	u16 keycodes[MAX69XX_MAX_KEYS];
	unsigned int banks;
	int irq;
	unsigned int poll_ms;
	struct delayed_work work;

	struct mutex lock;	/* see above */
	unsigned long down;
	bool open;
	bool just_opened;
	bool stale;
	bool paused;
	bool masked;
	bool needs_rescan;
	unsigned int backoff_ms;
	unsigned long retry_at;
};

void max69xx_keyscan_init(struct max69xx_keypad *pad);
void max69xx_keyscan_poll(struct input_dev *input);
irqreturn_t max69xx_keyscan_irq(int irq, void *data);
int max69xx_keyscan_open(struct input_dev *input);
void max69xx_keyscan_close(struct input_dev *input);

#endif
