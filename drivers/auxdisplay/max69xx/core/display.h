/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_DISPLAY_H
#define MAX69XX_DISPLAY_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../draw/scene.h"
#include "../text/value.h"
#include "../wire/wire.h"
#include "life.h"

struct max69xx_glyph_run;

/**
 * struct max69xx_zone - a text with its settings; it lives until its last file is closed
 * @dev: the class device, which counts the references
 * @disp: the display that it is a part of, or the whole of
 * @removed: it is no longer shown, and its files give ENODEV
 * @layer: what it shows
 * @font_name: the attribute
 * @life: for how long, and what moves when
 *
 * The display's lock protects the members from @removed on.
 */
struct max69xx_zone {
	struct device dev;
	struct max69xx_display *disp;
	bool removed;
	struct max69xx_layer layer;
	char font_name[MAX69XX_WORD_SIZE];
	struct max69xx_life life;
};

/**
 * struct max69xx_display - the chips that show one scene; it lives as long as any of its zones
 * @whole: the zone that is the whole display
 * @label: the device-tree label, or ""
 * @max_brightness: upper limit of the scene's brightness
 * @shared_clock: the chips run on one clock
 * @supply_off: a suspend has switched their supply off
 * @timer: queues @work at @timer_at
 * @work: does whatever is due
 * @needs_rewrite: set without the lock when a key or GPIO transfer has left the chips in doubt
 * @zones_lock: keeps changes to the list of zones apart; taken before @lock
 * @lock: protects the members below, and is held across bus transfers
 * @running: the bus may be used; otherwise changes wait in the scene
 * @scene: the wanted state, with a layer for each zone
 * @wire: the chips' state
 * @glyph_run: the glyph file of which more may come, or NULL
 * @soft_rate: the rate at which the driver itself blinks
 * @soft_phase: the phase that it is in
 * @chip_phase: the blink phase that the chips last reported
 * @chip_phase_until: how long readers make do with that
 * @flaw_logged: the log has said that the user's last change cannot be shown exactly
 * @flaw_limit: keeps a text that changes all day from repeating that
 * @blink_at: when @soft_phase is due to change
 * @timer_at: the earliest of all deadlines
 */
struct max69xx_display {
	struct max69xx_zone whole;
	const char *label;
	unsigned int max_brightness;
	bool shared_clock;
	bool supply_off;
	struct hrtimer timer;
	struct work_struct work;
	atomic_t needs_rewrite;
	struct mutex zones_lock;	/* see above */

	struct mutex lock;	/* see above */
	bool running;
	struct max69xx_scene scene;
	struct max69xx_wire wire;
	struct max69xx_glyph_run *glyph_run;
	enum max69xx_blink soft_rate;
	enum max69xx_phase soft_phase;
	enum max69xx_phase chip_phase;
	ktime_t chip_phase_until;
	bool flaw_logged;
	struct ratelimit_state flaw_limit;
	ktime_t blink_at;
	ktime_t timer_at;
};

static inline struct max69xx_zone *to_max69xx_zone(struct device *dev)
{
	return container_of(dev, struct max69xx_zone, dev);
}

/* @dev is the class device of the display, or of one of its zones. */
static inline struct max69xx_display *to_max69xx_display(struct device *dev)
{
	return to_max69xx_zone(dev)->disp;
}

/* Return: zone @n of those that the scene has layers for; 0 is the whole display. */
static inline struct max69xx_zone *max69xx_zone(const struct max69xx_display *disp, unsigned int n)
{
	return container_of(disp->scene.layer[n], struct max69xx_zone, layer);
}

/* display.c */
void max69xx_display_init(struct max69xx_display *disp);
struct max69xx_zone *max69xx_lock(struct device *dev);
int max69xx_apply(struct max69xx_display *disp);
void max69xx_apply_soon(struct max69xx_display *disp);
void max69xx_rewrite_soon(struct max69xx_display *disp);
void max69xx_start(struct max69xx_display *disp, bool reinit);
void max69xx_stop(struct max69xx_display *disp, enum max69xx_sleep sleep, bool for_good);
void max69xx_change_all(struct max69xx_display *disp, enum max69xx_change change);
void max69xx_restart_blink(struct max69xx_display *disp);
int max69xx_blink_phase(struct max69xx_display *disp);

/*
 * The display's lock, for whatever runs on a user's behalf. It yields the zone of
 * a class device, or an ERR_PTR() if a signal came first or the zone is removed.
 */
DEFINE_CLASS(max69xx_locked, struct max69xx_zone *,
	     IS_ERR(_T) ? (void)0 : mutex_unlock(&_T->disp->lock),
	     max69xx_lock(dev), struct device *dev)

/* zone.c; all but the first three need the lock */
void max69xx_zone_init(struct max69xx_zone *zone, struct max69xx_display *disp);
void max69xx_zone_set_area(struct max69xx_zone *zone, struct max69xx_area area);
void max69xx_zone_free(struct max69xx_zone *zone);
void max69xx_zone_remove(struct max69xx_zone *zone);
int max69xx_store_text(struct max69xx_zone *zone, struct max69xx_text *text, const u8 *bytes,
		       size_t len, bool set_aside);
void max69xx_free_transition(struct max69xx_layer *layer);

#endif
