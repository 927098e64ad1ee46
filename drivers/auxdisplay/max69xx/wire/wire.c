// SPDX-License-Identifier: GPL-2.0-only
/* The one path from pictures to the bus, with its retries. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/ktime.h>
#include <linux/max69xx.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "diff.h"
#include "limiter.h"
#include "wire.h"

#define MAX69XX_DEFAULT_REFRESH_MS	2000

/* For chips whose description has no map: the MAX695x family, with and without plane P1 */
static const struct max69xx_map max69xx_two_plane_map = {
	.plane = { MAX69XX_REG_P0, MAX69XX_REG_P1 },
	.both = MAX69XX_REG_BOTH,
	.font = MAX69XX_REG_FONT,
	.scan_limit = MAX69XX_REG_SCAN_LIMIT,
	.config = MAX69XX_REG_CONFIG,
	.test = MAX69XX_REG_TEST,
	.scratch = MAX69XX_REG_INTENSITY10,
};

static const struct max69xx_map max69xx_one_plane_map = {
	.plane = { MAX69XX_REG_P0 },
	.scan_limit = MAX69XX_REG_SCAN_LIMIT,
	.config = MAX69XX_REG_CONFIG,
	.test = MAX69XX_REG_TEST,
};

void max69xx_wire_report(struct max69xx_wire *wire, int error)
{
	if (__ratelimit(&wire->log_limit))
		dev_warn(wire->max->dev, "bus error (%pe), retrying\n", ERR_PTR(error));
}

/* Whether @error is the whole bus's, so that each further chip could cost another time-out */
static bool max69xx_stops_pass(int error)
{
	return error && !max69xx_is_nack(error);
}

/**
 * max69xx_write_each() - the &max69xx.write of chips that are written one by one
 * @max: the chips
 * @plans: one for each chip
 * @write: carries out the plan of one chip, and returns 0 or the bus's error
 *
 * A chip that does not acknowledge holds up no other.
 */
void max69xx_write_each(struct max69xx *max, struct max69xx_plan *plans,
			int (*write)(struct max69xx *max, unsigned int chip,
				     struct max69xx_plan *plan))
{
	int ret = 0;

	for (unsigned int i = 0; i < max->num_chips; i++) {
		if (!plans[i].len)
			continue;

		if (!max69xx_stops_pass(ret))
			ret = write(max, i, &plans[i]);
		plans[i].error = ret;
	}
}

static void max69xx_unit_failed(struct max69xx_wire *wire, struct max69xx_unit *unit, int error)
{
	/* The chip may have lost power, or latched half a word into any register. */
	max69xx_regs_forget(&unit->have);
	if (wire->shutdown_only && !wire->max->fails_cleanly)
		unit->needs_reinit = true;
	unit->failed = true;
	wire->settled = false;
	WRITE_ONCE(wire->error, error);

	if (wire->retry_at != MAX69XX_NEVER)
		return;

	if (!wire->backoff_ms)
		max69xx_wire_report(wire, error);
	wire->backoff_ms = max69xx_backoff(wire->backoff_ms);
	wire->retry_at = ktime_add_ms(ktime_get(), wire->backoff_ms);
}

static bool max69xx_has_plans(const struct max69xx_wire *wire)
{
	for (unsigned int i = 0; i < wire->max->num_chips; i++)
		if (wire->plans[i].len)
			return true;

	return false;
}

/* Carries out the plans. Return: 0 or a bus error. */
static int max69xx_run_plans(struct max69xx_wire *wire)
{
	int ret = 0;

	if (!max69xx_has_plans(wire))
		return 0;

	wire->busy -= ktime_get();
	wire->max->write(wire->max, wire->plans);
	wire->busy += ktime_get();

	for (unsigned int i = 0; i < wire->max->num_chips; i++) {
		struct max69xx_plan *plan = &wire->plans[i];
		struct max69xx_unit *unit = &wire->unit[i];

		if (plan->error) {
			max69xx_unit_failed(wire, unit, plan->error);
			ret = plan->error;
		} else if (plan->len) {
			/* Shutdown halts the blink counter. */
			wire->out_of_phase |= unit->needs_reinit || unit->failed;
			unit->needs_reinit = false;
			unit->failed = false;
		}
		plan->len = 0;
		plan->error = 0;
	}

	return ret;
}

static void max69xx_plan_ctrl(struct max69xx_wire *wire, unsigned int i, u8 reg, u8 val)
{
	max69xx_plan_add(&wire->plans[i], reg, val);
	max69xx_set_ctrl(&wire->unit[i].have, reg, val & ~MAX69XX_CONFIG_RESTART);
}

/* Whether one of the registers that may change only in shutdown is about to */
static bool max69xx_needs_shutdown(const struct max69xx_wire *wire, const struct max69xx_unit *unit)
{
	/* Even where it is no longer known, this is the value that was last sent. */
	for (u32 left = wire->shutdown_only & unit->want.regs.ctrl_mask; left; left &= left - 1)
		if (unit->want.regs.ctrl[__ffs(left)] != unit->have.ctrl[__ffs(left)])
			return true;

	return false;
}

/* Return: whether a chip that was running well has to be shut down for its new picture. */
static bool max69xx_encode_unit(struct max69xx_wire *wire, unsigned int i)
{
	const struct max69xx_picture *pic = &wire->pics[i];
	const struct max69xx_map *map = wire->max->map;
	struct max69xx_unit *unit = &wire->unit[i];
	bool reinit = unit->needs_reinit;

	max69xx_regs_forget(&unit->want.regs);
	wire->max->part[i].chip->encode(pic, &unit->want);
	max69xx_set_ctrl(&unit->want.regs, map->test, pic->test);

	if (!reinit && !max69xx_needs_shutdown(wire, unit))
		return false;

	/* Display test overrides shutdown. */
	max69xx_plan_ctrl(wire, i, map->config, 0);
	if (reinit || unit->have.ctrl[map->test])
		max69xx_plan_ctrl(wire, i, map->test, 0);
	unit->needs_reinit = true;

	return !reinit;
}

static void max69xx_plan_unit(struct max69xx_wire *wire, unsigned int i, bool with_config)
{
	struct max69xx_unit *unit = &wire->unit[i];

	if (with_config)
		max69xx_set_ctrl(&unit->want.regs, wire->max->map->config,
				 wire->config | unit->want.config);

	/* Once written, the GPIO lines are kept up to date by those who set them. */
	if (!i && wire->ports)
		unit->want.regs.ctrl_mask &= ~(wire->ports->mask & unit->have.ctrl_mask);

	max69xx_diff(&unit->want.regs, &unit->have, wire->max->map, wire->max->burst_cost,
		     &wire->plans[i]);
}

static bool max69xx_needs_restart(const struct max69xx_wire *wire)
{
	if (wire->restart_asked)
		return wire->config & MAX69XX_CONFIG_BLINK;

	return wire->out_of_phase && max69xx_phase_matters(wire);
}

/* A pass of its own, so that nothing comes between one chip's restart and the next's. */
static int max69xx_send_restart(struct max69xx_wire *wire)
{
	u8 config = wire->config | MAX69XX_CONFIG_RESTART;

	for (unsigned int i = 0; i < wire->max->num_chips; i++)
		if (!wire->unit[i].failed)
			max69xx_plan_ctrl(wire, i, wire->max->map->config,
					  config | wire->unit[i].want.config);

	return max69xx_run_plans(wire);
}

static int max69xx_send_pictures(struct max69xx_wire *wire, bool retry)
{
	bool blinked = max69xx_phase_matters(wire);
	bool restart;

	wire->out_of_phase |= wire->config != wire->pics[0].config;
	wire->config = wire->pics[0].config;
	restart = max69xx_needs_restart(wire);

	for (unsigned int i = 0; i < wire->max->num_chips; i++) {
		if (retry || !wire->unit[i].failed) {
			if (max69xx_encode_unit(wire, i) && blinked)
				wire->blink_interrupted = true;
			max69xx_plan_unit(wire, i, !restart);
		}
	}

	return max69xx_run_plans(wire);
}

/**
 * max69xx_wire_send() - bring the chips to what their pictures show
 * @wire: the chips
 * @retry: include the chips that wait for a retry
 *
 * Return: 0, or a bus error as users get it, in which case a retry is due at retry_at.
 */
int max69xx_wire_send(struct max69xx_wire *wire, bool retry)
{
	/* A GPIO line must not be set between the encoding of its register and the transfer. */
	bool with_ports = wire->ports && wire->ports->mask & ~wire->unit[0].have.ctrl_mask;
	int ret;

	if (retry)
		wire->retry_at = MAX69XX_NEVER;
	else if (max69xx_stops_pass(wire->error))
		return max69xx_user_error(wire->error);

	if (with_ports)
		mutex_lock(&wire->ports->lock);
	ret = max69xx_send_pictures(wire, retry);
	if (with_ports)
		mutex_unlock(&wire->ports->lock);
	if (max69xx_stops_pass(ret))
		return max69xx_user_error(ret);

	if (max69xx_needs_restart(wire))
		ret = max69xx_send_restart(wire) ?: ret;
	wire->out_of_phase = false;
	wire->restart_asked = false;

	if (wire->retry_at == MAX69XX_NEVER) {
		WRITE_ONCE(wire->error, 0);
		wire->backoff_ms = 0;
		wire->settled = wire->max->write_digits;
	}

	return max69xx_user_error(ret);
}

/* The quick way for chips that are settled: only their @digits, eight for each, may differ. */
void max69xx_wire_send_digits(struct max69xx_wire *wire, const u64 *digits)
{
	int ret;

	wire->busy -= ktime_get();
	ret = wire->max->write_digits(wire->max, digits, wire->unit);
	wire->busy += ktime_get();

	for (unsigned int i = 0; ret && i < wire->max->num_chips; i++)
		max69xx_unit_failed(wire, &wire->unit[i], ret);
}

/* Reads @reg of every chip into @vals. While a retry is due, it only repeats the error. */
int max69xx_wire_read(struct max69xx_wire *wire, u8 reg, u8 *vals)
{
	int ret;

	if (wire->error)
		return max69xx_user_error(wire->error);

	wire->busy -= ktime_get();
	ret = wire->max->read(wire->max, reg, vals);
	wire->busy += ktime_get();

	for (unsigned int i = 0; ret && i < wire->max->num_chips; i++)
		max69xx_unit_failed(wire, &wire->unit[i], ret);

	return max69xx_user_error(ret);
}

/* Has the next update write everything; with @reinit, in shutdown. */
void max69xx_wire_forget(struct max69xx_wire *wire, bool reinit)
{
	wire->settled = false;
	for (unsigned int i = 0; i < wire->max->num_chips; i++) {
		max69xx_regs_forget(&wire->unit[i].have);
		wire->unit[i].needs_reinit |= reinit;
	}
}

int max69xx_wire_init(struct max69xx_wire *wire, struct max69xx *max)
{
	const struct max69xx_chip *chip = max->part[0].chip;
	static const struct max69xx_pins no_pins;

	wire->max = max;
	max->map = chip->map;
	if (!max->map)
		max->map = chip->features & MAX69XX_BLINKS ? &max69xx_two_plane_map :
							     &max69xx_one_plane_map;
	wire->shutdown_only = max->map->shutdown_only;
	if (chip->features & MAX69XX_FIXED_SCAN)
		wire->shutdown_only |= BIT(max->map->scan_limit);

	wire->pics = kvcalloc(max->num_chips, sizeof(*wire->pics), GFP_KERNEL);
	wire->unit = kvcalloc(max->num_chips, sizeof(*wire->unit), GFP_KERNEL);
	wire->plans = kvcalloc(max->num_chips, sizeof(*wire->plans), GFP_KERNEL);
	wire->limiter = max69xx_limiter_get(max->controller ?: max->dev->parent);
	if (!wire->pics || !wire->unit || !wire->plans || !wire->limiter)
		return -ENOMEM;

	for (unsigned int i = 0; i < max->num_chips; i++)
		wire->pics[i].pins = i ? &no_pins : &wire->pins;
	wire->pics[0].first = true;

	ratelimit_state_init(&wire->log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&wire->log_limit, RATELIMIT_MSG_ON_RELEASE);

	wire->retry_at = MAX69XX_NEVER;
	wire->refresh_ms = MAX69XX_DEFAULT_REFRESH_MS;

	return 0;
}

void max69xx_wire_free(struct max69xx_wire *wire)
{
	max69xx_limiter_put(wire->limiter);
	kvfree(wire->pics);
	kvfree(wire->unit);
	kvfree(wire->plans);
}
