// SPDX-License-Identifier: GPL-2.0-only
/* Showing the scene, whether a user or the passing of time has changed it. */

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../wire/limiter.h"
#include "../wire/wire.h"
#include "display.h"

static bool max69xx_chips_can_blink(const struct max69xx_display *disp)
{
	const struct max69xx *max = disp->wire.max;

	if (!(max->part[0].chip->features & MAX69XX_BLINKS))
		return false;
	if (max->num_chips == 1)
		return true;

	/* Each shutdown starts their blink over, so it might never get to the second phase. */
	if (disp->wire.blink_interrupted)
		return false;

	/*
	 * On oscillators of their own the chips would drift apart. And a refresh
	 * must be able to ask for their phase, as restarting it unasked can flicker.
	 */
	return disp->shared_clock && (max->read || !disp->wire.refresh_ms);
}

static ktime_t max69xx_phase_length(enum max69xx_blink rate)
{
	return rate == MAX69XX_BLINK_FAST ? NSEC_PER_SEC / 2 : NSEC_PER_SEC;
}

static void max69xx_arm_timer(struct max69xx_display *disp)
{
	ktime_t next = disp->blink_at;

	for (unsigned int n = 0; n < disp->scene.layers; n++)
		next = min(next, max69xx_life_deadline(max69xx_zone(disp, n)));
	next = min(next, disp->wire.retry_at);
	next = min(next, disp->wire.refresh_at);
	if (next == disp->timer_at)
		return;

	disp->timer_at = next;
	if (next == MAX69XX_NEVER)
		hrtimer_cancel(&disp->timer);
	else
		hrtimer_start(&disp->timer, next, HRTIMER_MODE_ABS);
}

/* The chips have been sent the scene, and all that is timed counts from now. */
static void max69xx_start_clocks(struct max69xx_display *disp)
{
	ktime_t now = ktime_get();

	if (disp->soft_rate && disp->blink_at == MAX69XX_NEVER)
		disp->blink_at = now + max69xx_phase_length(disp->soft_rate);

	for (unsigned int n = 0; n < disp->scene.layers; n++) {
		struct max69xx_zone *zone = max69xx_zone(disp, n);
		bool was_moving = zone->life.moving;

		max69xx_life_shown(zone, now);
		if (zone->life.moving != was_moving && device_is_registered(&zone->dev))
			sysfs_notify(&zone->dev.kobj, NULL, "scrolling");
	}

	max69xx_arm_timer(disp);
}

/* Return: NULL, or why the chips cannot show their pictures exactly. */
static const char *max69xx_find_flaw(const struct max69xx_display *disp)
{
	const struct max69xx *max = disp->wire.max;
	const char *flaw = NULL;

	for (unsigned int i = 0; !flaw && i < max->num_chips && max->part[i].chip->flaw; i++)
		flaw = max->part[i].chip->flaw(&disp->wire.pics[i]);

	return flaw;
}

static void max69xx_set_soft_rate(struct max69xx_display *disp, enum max69xx_blink rate)
{
	if (rate == disp->soft_rate)
		return;

	/* Between slow and fast the phase goes on, or changes in quick succession would hold it. */
	if (rate && disp->soft_rate) {
		if (disp->blink_at != MAX69XX_NEVER)
			disp->blink_at += max69xx_phase_length(rate) -
					  max69xx_phase_length(disp->soft_rate);
	} else {
		disp->soft_phase = MAX69XX_PHASE_0;
		disp->blink_at = MAX69XX_NEVER;
	}
	disp->soft_rate = rate;
}

/* Makes the pictures, and leaves the blinking to the chips where they can do it. */
static void max69xx_make_pictures(struct max69xx_display *disp)
{
	enum max69xx_blink rate = max69xx_blink_rate(&disp->scene);
	const char *flaw;

	if (!rate)
		disp->wire.blink_interrupted = false;

	if (rate && max69xx_chips_can_blink(disp)) {
		max69xx_render(&disp->scene, MAX69XX_BOTH_PHASES, disp->wire.pics);
		/* A chip that cannot hold both phases at once may well show each. */
		if (!max69xx_find_flaw(disp)) {
			max69xx_set_soft_rate(disp, MAX69XX_BLINK_OFF);
			return;
		}
	}

	max69xx_set_soft_rate(disp, rate);
	max69xx_render(&disp->scene, disp->soft_phase, disp->wire.pics);

	flaw = max69xx_find_flaw(disp);
	if (flaw && !disp->flaw_logged && __ratelimit(&disp->flaw_limit))
		dev_warn(disp->wire.max->dev, "%s\n", flaw);
	if (flaw)
		disp->flaw_logged = true;
}

/* With @retry, does not wait out the back-off of a failing bus. */
static int max69xx_draw(struct max69xx_display *disp, bool retry)
{
	max69xx_make_pictures(disp);

	return max69xx_wire_send(&disp->wire, retry);
}

/* The constructor of the lock guard */
struct max69xx_zone *max69xx_lock(struct device *dev)
{
	struct max69xx_zone *zone = to_max69xx_zone(dev);

	if (mutex_lock_interruptible(&zone->disp->lock))
		return ERR_PTR(-ERESTARTSYS);

	if (zone->removed) {
		mutex_unlock(&zone->disp->lock);
		return ERR_PTR(-ENODEV);
	}

	return zone;
}

/**
 * max69xx_apply() - show a change to the scene, for a user who waits
 * @disp: the display, locked
 *
 * Return: 0 or a bus error, after which the driver keeps trying by itself.
 */
int max69xx_apply(struct max69xx_display *disp)
{
	int ret;

	lockdep_assert_held(&disp->lock);

	disp->flaw_logged = false;
	if (!disp->running)
		return 0;

	ret = max69xx_draw(disp, true);
	max69xx_start_clocks(disp);

	return ret;
}

/* Has a change that nobody waits for shown within our half of the bus; from any context. */
void max69xx_apply_soon(struct max69xx_display *disp)
{
	max69xx_limiter_queue(disp->wire.limiter, &disp->work);
}

/* Has all registers written anew in the same way. */
void max69xx_rewrite_soon(struct max69xx_display *disp)
{
	atomic_set(&disp->needs_rewrite, true);
	max69xx_apply_soon(disp);
}

static void max69xx_tick(struct max69xx_display *disp, ktime_t now)
{
	for (unsigned int n = 0; n < disp->scene.layers; n++)
		max69xx_life_tick(max69xx_zone(disp, n), now);

	while (disp->blink_at <= now) {
		disp->soft_phase = disp->soft_phase ? MAX69XX_PHASE_0 : MAX69XX_PHASE_1;
		disp->blink_at += max69xx_phase_length(disp->soft_rate);
	}
}

/* Time changes only a panel's digits. Return: whether those have been sent by themselves. */
static bool max69xx_draw_step(struct max69xx_display *disp)
{
	if (!disp->wire.settled || max69xx_chips_can_blink(disp))
		return false;

	max69xx_set_soft_rate(disp, max69xx_blink_rate(&disp->scene));
	if (!max69xx_render_digits(&disp->scene, disp->soft_phase))
		return false;

	max69xx_wire_send_digits(&disp->wire, disp->scene.digits);

	return true;
}

static void max69xx_work(struct work_struct *work)
{
	struct max69xx_display *disp = container_of(work, struct max69xx_display, work);
	struct max69xx_wire *wire = &disp->wire;
	ktime_t now, busy;

	max69xx_limiter_wait(wire->limiter);

	guard(mutex)(&disp->lock);
	if (!disp->running)
		return;

	now = ktime_get();
	busy = wire->busy;
	disp->timer_at = 0;
	max69xx_tick(disp, now);

	/* Half a frame can leave any word in any chip. */
	if (atomic_xchg(&disp->needs_rewrite, false))
		max69xx_wire_forget(wire, !wire->max->fails_cleanly);
	if (wire->refresh_at <= now || !max69xx_draw_step(disp))
		max69xx_draw(disp, wire->retry_at <= now);
	if (wire->refresh_at <= now)
		max69xx_wire_refresh(wire);

	max69xx_limiter_charge(wire->limiter, wire->busy - busy);
	max69xx_start_clocks(disp);
}

static enum hrtimer_restart max69xx_timer(struct hrtimer *timer)
{
	max69xx_apply_soon(container_of(timer, struct max69xx_display, timer));

	return HRTIMER_NORESTART;
}

void max69xx_display_init(struct max69xx_display *disp)
{
	mutex_init(&disp->zones_lock);
	mutex_init(&disp->lock);
	INIT_WORK(&disp->work, max69xx_work);
	hrtimer_setup(&disp->timer, max69xx_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	ratelimit_state_init(&disp->flaw_limit, 3600 * HZ, 10);
	ratelimit_set_flags(&disp->flaw_limit, RATELIMIT_MSG_ON_RELEASE);

	max69xx_zone_init(&disp->whole, disp);
	disp->scene.layer[0] = &disp->whole.layer;
	disp->scene.layers = 1;
}

/* Tells every zone of a @change to the whole display, which is locked. */
void max69xx_change_all(struct max69xx_display *disp, enum max69xx_change change)
{
	for (unsigned int n = 0; n < disp->scene.layers; n++)
		max69xx_life_change(max69xx_zone(disp, n), change, ktime_get());
}

/* Writes everything; with @reinit, in shutdown. After a bus error the retries take over. */
void max69xx_start(struct max69xx_display *disp, bool reinit)
{
	guard(mutex)(&disp->lock);

	atomic_set(&disp->needs_rewrite, false);
	disp->running = true;
	disp->scene.sleep = MAX69XX_AWAKE;
	disp->blink_at = MAX69XX_NEVER;
	disp->timer_at = 0;
	max69xx_wire_begin(&disp->wire, reinit);
	max69xx_draw(disp, true);
	max69xx_start_clocks(disp);
}

/* Puts the display to @sleep and leaves the bus alone, until it is started again or @for_good. */
void max69xx_stop(struct max69xx_display *disp, enum max69xx_sleep sleep, bool for_good)
{
	guard(mutex)(&disp->lock);

	max69xx_change_all(disp, MAX69XX_STOPPED);
	disp->scene.sleep = sleep;
	disp->soft_phase = MAX69XX_PHASE_0;

	/* There is no later retry, but one time-out is all that a reboot should wait for. */
	for (unsigned int try = 0; disp->running && try < MAX69XX_TRIES; try++) {
		int ret = max69xx_draw(disp, true);

		if (!ret || ret == -ETIMEDOUT)
			break;
	}
	disp->running = false;
	hrtimer_cancel(&disp->timer);

	if (for_good)
		max69xx_zone_remove(&disp->whole);
}

/* Has all that blinks begin its lit half with the next update. @disp is locked. */
void max69xx_restart_blink(struct max69xx_display *disp)
{
	disp->soft_phase = MAX69XX_PHASE_0;
	disp->blink_at = MAX69XX_NEVER;
	disp->chip_phase_until = 0;
	disp->wire.restart_asked = true;
}

/* Return: the phase on show, or a bus error. @disp is locked. */
int max69xx_blink_phase(struct max69xx_display *disp)
{
	struct max69xx_wire *wire = &disp->wire;
	ktime_t busy = wire->busy, took;
	u8 config[MAX69XX_MAX_CHIPS];
	int ret;

	if (disp->soft_rate || !max69xx_chips_can_blink(disp) || !disp->running)
		return disp->soft_phase;

	/* Anybody may read this, as fast as they like. */
	if (!wire->error && ktime_get() < disp->chip_phase_until)
		return disp->chip_phase;

	ret = max69xx_wire_read(wire, wire->max->map->config, config);
	took = wire->busy - busy;
	max69xx_limiter_charge(wire->limiter, took);
	max69xx_arm_timer(disp);
	if (ret)
		return ret;

	disp->chip_phase = config[0] & MAX69XX_CONFIG_IN_P0 ? MAX69XX_PHASE_0 : MAX69XX_PHASE_1;
	disp->chip_phase_until = ktime_get() + max69xx_limiter_read_gap(wire->limiter, took);

	return disp->chip_phase;
}
