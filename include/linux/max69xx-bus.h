/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips of one display on their bus, and the plans of what to write to them. */
#ifndef _LINUX_MAX69XX_BUS_H
#define _LINUX_MAX69XX_BUS_H

#include <linux/types.h>

struct device;
struct max69xx_chip;
struct max69xx_display;
struct max69xx_map;
struct max69xx_unit;

struct max69xx_word {
	u8 reg;
	u8 val;
};

/* Shutdown, 8 glyphs with their pointers, 8 digits and the controls; or 32 digits and those */
#define MAX69XX_PLAN_WORDS		64

/**
 * struct max69xx_plan - the register writes that bring one chip up to date
 * @len: words in use
 * @error: set by the bus code if they may not all have arrived
 * @word: the writes, in the order in which they must happen
 */
struct max69xx_plan {
	unsigned int len;
	int error;
	struct max69xx_word word[MAX69XX_PLAN_WORDS];
};

/**
 * struct max69xx_part - one chip of a display
 * @chip: its description
 * @dev: the device whose node describes it
 */
struct max69xx_part {
	const struct max69xx_chip *chip;
	struct device *dev;
};

/**
 * struct max69xx - the chips of one display on their bus; the driver data
 * @dev: the bus device
 * @controller: the bus controller, if that is not the parent of @dev
 * @part: the chips, in wiring order
 * @num_chips: length of @part
 * @burst_cost: bytes that it costs to start a run of consecutive registers, or
 *	0 if every register is addressed by itself
 * @fails_cleanly: a transfer that breaks off cannot write to other registers
 * @reads_digits: @read may be asked for a digit register
 * @irq_bits: LED bits that the first chip gives up for its interrupt output
 * @write: carry out one plan per chip
 * @read: read one register of every chip; NULL if the chips cannot be read
 * @read_first: return one register of the first chip, which has the keys and
 *	ports; it may run while @write does
 * @write_first: write one of its registers, likewise; private to the core
 * @write_digits: NULL, or update only the digits of a panel; private to the core
 * @map: private to the core
 * @display: private to the core
 */
struct max69xx {
	struct device *dev;
	struct device *controller;
	struct max69xx_part *part;
	unsigned int num_chips;
	unsigned int burst_cost;
	bool fails_cleanly;
	bool reads_digits;
	u16 irq_bits;
	void (*write)(struct max69xx *max, struct max69xx_plan *plans);
	int (*read)(struct max69xx *max, u8 reg, u8 *vals);
	int (*read_first)(struct max69xx *max, u8 reg);
	int (*write_first)(struct max69xx *max, u8 reg, u8 val);
	int (*write_digits)(struct max69xx *max, const u64 *digits, struct max69xx_unit *unit);
	const struct max69xx_map *map;
	struct max69xx_display *display;
};

/* Attempts in probe and unbind, where one glitch would otherwise be final */
#define MAX69XX_TRIES			3
#define MAX69XX_DETECT_PAUSE_US		10000

/* Pauses between attempts on a failing bus, which must heal within two seconds */
#define MAX69XX_BACKOFF_MIN_MS		25U
#define MAX69XX_BACKOFF_MAX_MS		1500U

static inline unsigned int max69xx_backoff(unsigned int last_ms)
{
	if (!last_ms)
		return MAX69XX_BACKOFF_MIN_MS;

	return last_ms < MAX69XX_BACKOFF_MAX_MS / 4 ? last_ms * 4 : MAX69XX_BACKOFF_MAX_MS;
}

#endif
