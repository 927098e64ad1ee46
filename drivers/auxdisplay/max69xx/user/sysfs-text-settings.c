// SPDX-License-Identifier: GPL-2.0-only
/* The settings that every display and every zone has for its own text. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "sysfs.h"

static const char *const max69xx_fonts[] = {
	[MAX69XX_FONT_NORMAL] = "normal", [MAX69XX_FONT_NARROW] = "narrow",
	[MAX69XX_FONT_LARGE] = "large", [MAX69XX_FONT_AUTO] = "auto",
};

static void max69xx_set_font(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->layer.font, val);
	max69xx_relayout(zone);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", max69xx_fonts[READ_ONCE(to_max69xx_zone(dev)->layer.font)]);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_fonts, ARRAY_SIZE(max69xx_fonts));

	return max69xx_change(dev, val, max69xx_set_font) ?: count;
}
static DEVICE_ATTR_RW(font);

static const char *const max69xx_aligns[] = {
	[MAX69XX_LEFT] = "left", [MAX69XX_RIGHT] = "right", [MAX69XX_CENTER] = "center", "centre",
};

static void max69xx_set_align(struct max69xx_zone *zone, unsigned int val)
{
	enum max69xx_align align = val > MAX69XX_CENTER ? MAX69XX_CENTER : val;

	if (align == zone->layer.align)
		return;

	WRITE_ONCE(zone->layer.align, align);
	max69xx_relayout(zone);
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum max69xx_align align = READ_ONCE(to_max69xx_zone(dev)->layer.align);

	return sysfs_emit(buf, "%s\n", max69xx_aligns[align]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_aligns, ARRAY_SIZE(max69xx_aligns));

	return max69xx_change(dev, val, max69xx_set_align) ?: count;
}
static DEVICE_ATTR_RW(align);

static const char *const max69xx_scroll_modes[] = {
	[MAX69XX_LOOP] = "loop", [MAX69XX_BOUNCE] = "bounce", [MAX69XX_ONCE] = "once",
	[MAX69XX_REWIND] = "rewind", [MAX69XX_THROUGH] = "through", [MAX69XX_MARQUEE] = "marquee",
};

static void max69xx_set_scroll_mode(struct max69xx_zone *zone, unsigned int val)
{
	/* Asking for the same mode again replays a text that has ended. */
	if (val == zone->layer.scroll.mode && max69xx_can_scroll(zone))
		return;

	WRITE_ONCE(zone->layer.scroll.mode, val);
	max69xx_rewind(zone);
	max69xx_relayout(zone);
}

static ssize_t scroll_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum max69xx_scroll_mode mode = READ_ONCE(to_max69xx_zone(dev)->layer.scroll.mode);

	return sysfs_emit(buf, "%s\n", max69xx_scroll_modes[mode]);
}

static ssize_t scroll_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_scroll_modes,
				  ARRAY_SIZE(max69xx_scroll_modes));

	return max69xx_change(dev, val, max69xx_set_scroll_mode) ?: count;
}
static DEVICE_ATTR_RW(scroll_mode);

static void max69xx_set_scroll_step(struct max69xx_zone *zone, unsigned int val)
{
	if (val != zone->scroll_step_ms)
		zone->scroll_at = MAX69XX_NEVER;
	WRITE_ONCE(zone->scroll_step_ms, val);
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_zone(dev)->scroll_step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	s64 val = max69xx_number(buf, count, UINT_MAX);

	return max69xx_change(dev, val, max69xx_set_scroll_step) ?: count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static void max69xx_set_scroll_pause(struct max69xx_zone *zone, unsigned int val)
{
	/* A pause that is under way starts over with the new length. */
	if (val != zone->scroll_pause_ms &&
	    max69xx_scroll_rests(&zone->layer.scroll, &zone->layer.text))
		zone->scroll_at = MAX69XX_NEVER;
	WRITE_ONCE(zone->scroll_pause_ms, val);
}

static ssize_t scroll_pause_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_zone(dev)->scroll_pause_ms));
}

static ssize_t scroll_pause_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	s64 val = max69xx_number(buf, count, UINT_MAX);

	return max69xx_change(dev, val, max69xx_set_scroll_pause) ?: count;
}
static DEVICE_ATTR_RW(scroll_pause_ms);

static void max69xx_set_scroll_keep(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->scroll_keep, val);
}

static ssize_t scroll_keep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_max69xx_zone(dev)->scroll_keep));
}

static ssize_t scroll_keep_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	s64 val = max69xx_switch(buf, count, 1);

	return max69xx_change(dev, val, max69xx_set_scroll_keep) ?: count;
}
static DEVICE_ATTR_RW(scroll_keep);

static void max69xx_set_hold(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->turn.hold_ms, val);
}

static ssize_t hold_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_zone(dev)->turn.hold_ms));
}

static ssize_t hold_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return max69xx_change(dev, max69xx_number(buf, count, UINT_MAX), max69xx_set_hold) ?: count;
}
static DEVICE_ATTR_RW(hold_ms);

static struct attribute *max69xx_text_settings_attrs[] = {
	&dev_attr_font.attr,
	&dev_attr_align.attr,
	&dev_attr_scroll_mode.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_pause_ms.attr,
	&dev_attr_scroll_keep.attr,
	&dev_attr_hold_ms.attr,
	NULL
};

static umode_t max69xx_text_setting_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	if (attr == &dev_attr_font.attr && !max69xx_is_panel(max69xx_board_of(kobj)))
		return 0;

	return attr->mode;
}

const struct attribute_group max69xx_text_settings_group = {
	.attrs = max69xx_text_settings_attrs,
	.is_visible = max69xx_text_setting_mode,
};
