// SPDX-License-Identifier: GPL-2.0-only
/* The settings that every display and every zone has for its own text. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/max69xx-compat.h>
#include <linux/stddef.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "sysfs.h"

/**
 * struct max69xx_setting - an attribute that is kept in an unsigned int or enum of the zone
 * @attr: the attribute
 * @offset: where it is kept
 * @names: the keyword for each value, or NULL if it is a number
 * @num_names: length of @names
 * @parse: if any such keyword or number will not do: returns the value written, or an error
 * @written: if set, is called with the display locked once the value is in place of @old
 */
struct max69xx_setting {
	struct device_attribute attr;
	size_t offset;
	const char *const *names;
	size_t num_names;
	s64 (*parse)(struct device *dev, const char *buf, size_t count);
	void (*written)(struct max69xx_zone *zone, unsigned int old);
};

static unsigned int *max69xx_value_of(const struct max69xx_setting *setting, struct device *dev)
{
	return (void *)to_max69xx_zone(dev) + setting->offset;
}

static ssize_t max69xx_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct max69xx_setting *setting = container_of(attr, struct max69xx_setting, attr);
	unsigned int val = READ_ONCE(*max69xx_value_of(setting, dev));

	if (setting->names)
		return sysfs_emit(buf, "%s\n", setting->names[val]);

	return sysfs_emit(buf, "%u\n", val);
}

static ssize_t max69xx_setting_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	const struct max69xx_setting *setting = container_of(attr, struct max69xx_setting, attr);
	unsigned int *value = max69xx_value_of(setting, dev), old;
	s64 val;

	if (setting->parse)
		val = setting->parse(dev, buf, count);
	else if (setting->names)
		val = max69xx_keyword(buf, count, setting->names, setting->num_names);
	else
		val = max69xx_number(buf, count, UINT_MAX);
	if (val < 0)
		return val;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	old = *value;
	WRITE_ONCE(*value, val);
	if (setting->written)
		setting->written(zone, old);

	return max69xx_apply(zone->disp) ?: count;
}

static const char *const max69xx_aligns[] = {
	[MAX69XX_LEFT] = "left", [MAX69XX_RIGHT] = "right", [MAX69XX_CENTER] = "center", "centre",
};

static s64 max69xx_parse_align(struct device *dev, const char *buf, size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_aligns, ARRAY_SIZE(max69xx_aligns));

	return val > MAX69XX_CENTER ? MAX69XX_CENTER : val;
}

static void max69xx_align_written(struct max69xx_zone *zone, unsigned int old)
{
	if (zone->layer.align != old)
		max69xx_relayout(zone);
}

static const char *const max69xx_scroll_modes[] = {
	[MAX69XX_LOOP] = "loop", [MAX69XX_BOUNCE] = "bounce", [MAX69XX_ONCE] = "once",
	[MAX69XX_REWIND] = "rewind", [MAX69XX_THROUGH] = "through", [MAX69XX_MARQUEE] = "marquee",
	[MAX69XX_DASHES] = "dashes",
};

static void max69xx_mode_written(struct max69xx_zone *zone, unsigned int old)
{
	/* Asking for the same mode again replays a text that has ended. */
	if (zone->layer.scroll.mode == old && max69xx_can_scroll(zone))
		return;

	max69xx_rewind(zone);
	max69xx_relayout(zone);
}

static const char *const max69xx_directions[] = {
	[MAX69XX_LEFTWARDS] = "left", [MAX69XX_RIGHTWARDS] = "right", [MAX69XX_UPWARDS] = "up",
};

static s64 max69xx_parse_direction(struct device *dev, const char *buf, size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_directions, ARRAY_SIZE(max69xx_directions));
	bool has_rows = max69xx_is_panel(max69xx_board_of(&dev->kobj));

	return val == MAX69XX_UPWARDS && !has_rows ? -EINVAL : val;
}

static void max69xx_direction_written(struct max69xx_zone *zone, unsigned int old)
{
	if (zone->layer.scroll.direction == old)
		return;

	max69xx_rewind(zone);
	max69xx_relayout(zone);
}

static void max69xx_step_written(struct max69xx_zone *zone, unsigned int old)
{
	if (zone->scroll_step_ms != old)
		zone->scroll_at = MAX69XX_NEVER;
}

static void max69xx_pause_written(struct max69xx_zone *zone, unsigned int old)
{
	/* A pause that is under way starts over with the new length. */
	if (zone->scroll_pause_ms != old &&
	    max69xx_scroll_rests(&zone->layer.scroll, &zone->layer.text))
		zone->scroll_at = MAX69XX_NEVER;
}

static s64 max69xx_parse_keep(struct device *dev, const char *buf, size_t count)
{
	return max69xx_switch(buf, count, 1);
}

static void max69xx_expire_written(struct max69xx_zone *zone, unsigned int old)
{
	max69xx_restart_expiry(zone);
}

#define MAX69XX_SETTING(name, member, ...)						\
	(&((struct max69xx_setting){							\
		.attr = __ATTR(name, 0644, max69xx_setting_show, max69xx_setting_store),	\
		.offset = offsetof(struct max69xx_zone, member),			\
		__VA_ARGS__								\
	}).attr.attr)

static struct attribute *max69xx_text_settings_attrs[] = {
	MAX69XX_SETTING(align, layer.align, .names = max69xx_aligns, .parse = max69xx_parse_align,
			.written = max69xx_align_written),
	MAX69XX_SETTING(scroll_mode, layer.scroll.mode, .names = max69xx_scroll_modes,
			.num_names = ARRAY_SIZE(max69xx_scroll_modes),
			.written = max69xx_mode_written),
	MAX69XX_SETTING(scroll_direction, layer.scroll.direction, .names = max69xx_directions,
			.parse = max69xx_parse_direction, .written = max69xx_direction_written),
	MAX69XX_SETTING(scroll_step_ms, scroll_step_ms, .written = max69xx_step_written),
	MAX69XX_SETTING(scroll_pause_ms, scroll_pause_ms, .written = max69xx_pause_written),
	MAX69XX_SETTING(scroll_keep, scroll_keep, .parse = max69xx_parse_keep),
	MAX69XX_SETTING(hold_ms, turn.hold_ms),
	MAX69XX_SETTING(expire_ms, expire_ms, .written = max69xx_expire_written),
	NULL
};

const struct attribute_group max69xx_text_settings_group = {
	.attrs = max69xx_text_settings_attrs,
};
