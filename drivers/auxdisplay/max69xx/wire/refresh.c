// SPDX-License-Identifier: GPL-2.0-only
/* The periodic refresh, which mends chips that were reset or corrupted unnoticed. */

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/max69xx.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "wire.h"

/* Time allowed for the timer and the workqueue to get a refresh going */
#define MAX69XX_REFRESH_SLACK_NS	(4 * NSEC_PER_MSEC)

#define MAX69XX_CONFIG_STATE (MAX69XX_CONFIG_ON | MAX69XX_CONFIG_BLINK | MAX69XX_CONFIG_FAST)

void max69xx_wire_schedule_refresh(struct max69xx_wire *wire)
{
	ktime_t interval = ms_to_ktime(wire->refresh_ms);
	/* Leave room for a longer refresh than the last. */
	ktime_t lead = wire->refresh_took + MAX69XX_REFRESH_SLACK_NS + (interval >> 5);

	if (wire->refresh_ms)
		wire->refresh_at = wire->refreshed +
				   max(interval - lead, wire->refresh_took + NSEC_PER_MSEC);
	else
		wire->refresh_at = MAX69XX_NEVER;
}

/* Has the next update write everything, which counts as a refresh; with @reinit, in shutdown. */
void max69xx_wire_begin(struct max69xx_wire *wire, bool reinit)
{
	max69xx_wire_forget(wire, reinit);
	wire->refreshed = ktime_get();
	max69xx_wire_schedule_refresh(wire);
}

static bool max69xx_any_differs(const struct max69xx_wire *wire, const u8 *vals, u8 mask, u8 val)
{
	for (unsigned int i = 0; i < wire->max->num_chips; i++)
		if ((vals[i] ^ val) & mask)
			return true;

	return false;
}

/* @reg is a control register, or a digit of plane P0. */
static u8 max69xx_wanted(const struct max69xx_wire *wire, unsigned int chip, u8 reg)
{
	const struct max69xx_regs *want = &wire->unit[chip].want.regs;

	if (reg < MAX69XX_CTRL_REGS)
		return want->ctrl[reg];

	return want->digit[0][reg - wire->max->map->plane[0]];
}

/* Return: a bit for each chip whose @reg is not, in @mask, what it should be. */
static u64 max69xx_find_wrong(struct max69xx_wire *wire, u8 reg, u8 mask)
{
	u8 vals[MAX69XX_MAX_CHIPS];
	u64 wrong = 0;

	if (max69xx_wire_read(wire, reg, vals))
		return 0;

	for (unsigned int i = 0; i < wire->max->num_chips; i++)
		if ((vals[i] ^ max69xx_wanted(wire, i, reg)) & mask)
			wrong |= BIT_ULL(i);

	return wrong;
}

static void max69xx_check_scan_limit(struct max69xx_wire *wire)
{
	u64 wrong = max69xx_find_wrong(wire, wire->max->map->scan_limit, BIT(0));

	for (unsigned int i = 0; i < wire->max->num_chips; i++)
		if (wrong & BIT_ULL(i))
			wire->unit[i].needs_reinit = true;
}

static bool max69xx_phase_is_lost(struct max69xx_wire *wire)
{
	const struct max69xx_map *map = wire->max->map;
	u8 config[MAX69XX_MAX_CHIPS], first;

	/* After a reset, junk may look like the configuration, but hardly like these too. */
	if (max69xx_find_wrong(wire, map->scratch, 0xff) ||
	    (wire->max->reads_digits && max69xx_find_wrong(wire, map->plane[0], 0xff)))
		return true;

	if (max69xx_wire_read(wire, map->config, config))
		return false;
	if (max69xx_any_differs(wire, config, MAX69XX_CONFIG_STATE, wire->config))
		return true;

	/* Chips read in turn also differ if the phase changed meanwhile. */
	first = config[0];

	return max69xx_any_differs(wire, config, MAX69XX_CONFIG_IN_P0, first) &&
	       !max69xx_wire_read(wire, map->config, config) &&
	       !((config[0] ^ first) & MAX69XX_CONFIG_IN_P0);
}

/**
 * max69xx_wire_refresh() - make sure of everything that the chips hold
 * @wire: the chips
 *
 * Writing every register again is cheaper than reading it, works on every chip,
 * and does not show on a healthy one. Only what would show is read first.
 */
void max69xx_wire_refresh(struct max69xx_wire *wire)
{
	max69xx_wire_begin(wire, false);

	if (wire->max->read && wire->shutdown_only & BIT(wire->max->map->scan_limit))
		max69xx_check_scan_limit(wire);
	if (wire->max->read && max69xx_phase_matters(wire) && max69xx_phase_is_lost(wire))
		wire->out_of_phase = true;

	max69xx_wire_send(wire, false);
	wire->refresh_took = ktime_get() - wire->refreshed;
	max69xx_wire_schedule_refresh(wire);
}
