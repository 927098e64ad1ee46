// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that hold a number, a keyword or a switch, as one table. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/max69xx-compat.h>
#include <linux/stddef.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../text/value.h"
#include "sysfs.h"

/**
 * struct max69xx_setting - an attribute that is kept in an unsigned int or an enum
 * @attr: the attribute
 * @shared: it is kept in the display, and not in the zone
 * @offset: where in that, as a pointer into one at address 0
 * @names: the keyword for each value, or NULL if it is a number
 * @num_names: length of @names
 * @most: if not 0, it also takes "on", "off" and their like, and numbers up to this
 * @check: if set, may change a value that is written, or returns false to refuse it
 * @set: if set, stores the value itself, with the display locked; readers take no lock
 * @changed: what another value means for the life of the zone's text
 * @repeated: what the same value means
 */
struct max69xx_setting {
	struct max69xx_attr attr;
	bool shared;
	const unsigned int *offset;
	const char *const *names;
	unsigned int num_names;
	unsigned int most;
	bool (*check)(const struct max69xx_display *disp, unsigned int *val);
	void (*set)(struct max69xx_display *disp, unsigned int val);
	enum max69xx_change changed;
	enum max69xx_change repeated;
};

#define to_max69xx_setting(a)	container_of(a, struct max69xx_setting, attr.dev)

static unsigned int *max69xx_value_of(const struct max69xx_setting *setting, struct device *dev)
{
	struct max69xx_zone *zone = to_max69xx_zone(dev);

	return (setting->shared ? (void *)zone->disp : zone) + (uintptr_t)setting->offset;
}

static ssize_t max69xx_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct max69xx_setting *setting = to_max69xx_setting(attr);
	unsigned int val = READ_ONCE(*max69xx_value_of(setting, dev));

	if (setting->names)
		return sysfs_emit(buf, "%s\n", setting->names[val]);

	return sysfs_emit(buf, "%u\n", val);
}

static int max69xx_setting_parse(const struct max69xx_setting *setting, const char *buf,
				 size_t count, unsigned int *val)
{
	bool on;

	if (setting->names) {
		int ret = max69xx_parse_keyword(buf, count, setting->names, setting->num_names,
						val);

		if (!ret || !setting->most)
			return ret;
	}

	if (!setting->most || max69xx_parse_switch(buf, count, &on))
		return max69xx_parse_number(buf, count, setting->most ?: UINT_MAX, val);

	*val = on;

	return 0;
}

static ssize_t max69xx_setting_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	const struct max69xx_setting *setting = to_max69xx_setting(attr);
	unsigned int *value = max69xx_value_of(setting, dev), val, old;
	int ret;

	ret = max69xx_setting_parse(setting, buf, count, &val);
	if (ret)
		return ret;
	if (setting->check && !setting->check(to_max69xx_display(dev), &val))
		return -EINVAL;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	old = *value;
	if (setting->set)
		setting->set(zone->disp, val);
	else
		WRITE_ONCE(*value, val);
	max69xx_life_change(zone, val == old ? setting->repeated : setting->changed, ktime_get());

	return max69xx_apply(zone->disp) ?: count;
}

static bool max69xx_check_brightness(const struct max69xx_display *disp, unsigned int *val)
{
	return *val <= disp->max_brightness;
}

static void max69xx_set_refresh(struct max69xx_display *disp, unsigned int ms)
{
	if (ms == disp->wire.refresh_ms)
		return;

	WRITE_ONCE(disp->wire.refresh_ms, ms);
	max69xx_wire_schedule_refresh(&disp->wire);
}

static bool max69xx_check_rotate(const struct max69xx_display *disp, unsigned int *degrees)
{
	return !*degrees || *degrees == MAX69XX_UPSIDE_DOWN;
}

static void max69xx_set_rotate(struct max69xx_display *disp, unsigned int degrees)
{
	if (degrees == disp->scene.rotation)
		return;

	WRITE_ONCE(disp->scene.rotation, degrees);
	max69xx_find_colons(&disp->scene);
	max69xx_change_all(disp, MAX69XX_NEW_LAYOUT);
}

/* Not a rate, but a request that "blink" takes too */
#define MAX69XX_BLINK_RESTART	(MAX69XX_BLINK_FAST + 1)

static const char *const max69xx_blinks[] = {
	[MAX69XX_BLINK_OFF] = "off", [MAX69XX_BLINK_SLOW] = "slow", [MAX69XX_BLINK_FAST] = "fast",
	[MAX69XX_BLINK_RESTART] = "restart",
};

static void max69xx_set_blink(struct max69xx_display *disp, unsigned int val)
{
	if (val == MAX69XX_BLINK_RESTART)
		max69xx_restart_blink(disp);
	else
		WRITE_ONCE(disp->scene.blink, val);
}

static const char *const max69xx_colors[] = {
	[MAX69XX_GREEN] = "green", [MAX69XX_RED] = "red", [MAX69XX_YELLOW] = "yellow",
};

static const char *const max69xx_aligns[] = {
	[MAX69XX_LEFT] = "left", [MAX69XX_RIGHT] = "right", [MAX69XX_CENTER] = "center", "centre",
};

static bool max69xx_check_align(const struct max69xx_display *disp, unsigned int *val)
{
	*val = min_t(unsigned int, *val, MAX69XX_CENTER);

	return true;
}

static const char *const max69xx_scroll_modes[] = {
	[MAX69XX_LOOP] = "loop", [MAX69XX_BOUNCE] = "bounce", [MAX69XX_ONCE] = "once",
	[MAX69XX_REWIND] = "rewind", [MAX69XX_THROUGH] = "through", [MAX69XX_MARQUEE] = "marquee",
	[MAX69XX_DASHES] = "dashes",
};

static const char *const max69xx_directions[] = {
	[MAX69XX_LEFTWARDS] = "left", [MAX69XX_RIGHTWARDS] = "right", [MAX69XX_UPWARDS] = "up",
};

static bool max69xx_check_direction(const struct max69xx_display *disp, unsigned int *val)
{
	return *val != MAX69XX_UPWARDS || max69xx_is_panel(&disp->scene.board);
}

static const char *const max69xx_effects[] = {
	[MAX69XX_NO_EFFECT] = "none", [MAX69XX_ROLL] = "roll", [MAX69XX_SLIDE] = "slide",
};

/* As @offset has a type, a member of another type does not compile. */
#define IN_ZONE(member)		.offset = &(*(struct max69xx_zone *)NULL).member
#define IN_DISPLAY(member)	.offset = &(*(struct max69xx_display *)NULL).member, .shared = true
#define KEYWORDS(list)		.names = (list), .num_names = sizeof(list) / sizeof(char *)

#define SETTING(name, needs, ...) \
	(&((struct max69xx_setting){ \
		{ __ATTR(name, 0644, max69xx_setting_show, max69xx_setting_store), needs }, \
		__VA_ARGS__ }).attr.dev.attr)

static struct attribute *max69xx_settings[] = {
	/* Zones have this too, since tools that walk the class expect it of every device. */
	SETTING(brightness, 0, IN_DISPLAY(scene.brightness), .check = max69xx_check_brightness),
	SETTING(display_test, MAX69XX_IF_WHOLE, IN_DISPLAY(scene.test), .most = 1),
	SETTING(refresh_ms, MAX69XX_IF_WHOLE, IN_DISPLAY(wire.refresh_ms),
		.set = max69xx_set_refresh),
	SETTING(rotate, MAX69XX_IF_WHOLE_TEXT, IN_DISPLAY(scene.rotation),
		.check = max69xx_check_rotate, .set = max69xx_set_rotate),
	SETTING(blink, MAX69XX_IF_WHOLE_TEXT, IN_DISPLAY(scene.blink), KEYWORDS(max69xx_blinks),
		.most = MAX69XX_BLINK_FAST, .set = max69xx_set_blink),
	SETTING(color, MAX69XX_IF_WHOLE_TEXT | MAX69XX_IF_BICOLOR, IN_DISPLAY(scene.color),
		KEYWORDS(max69xx_colors)),
	SETTING(align, MAX69XX_IF_TEXT, IN_ZONE(layer.align), KEYWORDS(max69xx_aligns),
		.check = max69xx_check_align, .changed = MAX69XX_NEW_LAYOUT),
	SETTING(scroll_mode, MAX69XX_IF_TEXT, IN_ZONE(layer.scroll.mode),
		KEYWORDS(max69xx_scroll_modes), .changed = MAX69XX_NEW_MOVEMENT,
		.repeated = MAX69XX_SAME_MODE),
	SETTING(scroll_direction, MAX69XX_IF_TEXT, IN_ZONE(layer.scroll.direction),
		KEYWORDS(max69xx_directions), .check = max69xx_check_direction,
		.changed = MAX69XX_NEW_MOVEMENT),
	SETTING(scroll_step_ms, MAX69XX_IF_TEXT, IN_ZONE(life.step_ms),
		.changed = MAX69XX_NEW_STEP),
	SETTING(scroll_pause_ms, MAX69XX_IF_TEXT, IN_ZONE(life.pause_ms),
		.changed = MAX69XX_NEW_PAUSE),
	SETTING(scroll_keep, MAX69XX_IF_TEXT, IN_ZONE(life.keep), .most = 1),
	SETTING(transition, MAX69XX_IF_PANEL, IN_ZONE(layer.effect), KEYWORDS(max69xx_effects),
		.changed = MAX69XX_NEW_EFFECT, .repeated = MAX69XX_NEW_EFFECT),
	SETTING(hold_ms, MAX69XX_IF_TEXT, IN_ZONE(life.hold_ms), .changed = MAX69XX_NEW_HOLD),
	SETTING(expire_ms, MAX69XX_IF_TEXT, IN_ZONE(life.expire_ms), .changed = MAX69XX_NEW_EXPIRY,
		.repeated = MAX69XX_NEW_EXPIRY),
	NULL
};

const struct attribute_group max69xx_settings_group = {
	.attrs = max69xx_settings,
	.is_visible = max69xx_attr_mode,
};
