// SPDX-License-Identifier: GPL-2.0-only
/* The settings of a whole display. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/max69xx-compat.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "sysfs.h"

static struct max69xx_scene *max69xx_scene_of(struct device *dev)
{
	return &to_max69xx_display(dev)->scene;
}

static void max69xx_set_brightness(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->disp->scene.brightness, val);
}

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(max69xx_scene_of(dev)->brightness));
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	s64 val = max69xx_number(buf, count, to_max69xx_display(dev)->max_brightness);

	return max69xx_change(dev, val, max69xx_set_brightness) ?: count;
}
static DEVICE_ATTR_RW(brightness);

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_display(dev)->max_brightness);
}
static DEVICE_ATTR_RO(max_brightness);

static void max69xx_set_test(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->disp->scene.test, val);
}

static ssize_t display_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(max69xx_scene_of(dev)->test));
}

static ssize_t display_test_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	return max69xx_change(dev, max69xx_switch(buf, count, 1), max69xx_set_test) ?: count;
}
static DEVICE_ATTR_RW(display_test);

static void max69xx_set_refresh(struct max69xx_zone *zone, unsigned int val)
{
	if (val == zone->disp->wire.refresh_ms)
		return;

	WRITE_ONCE(zone->disp->wire.refresh_ms, val);
	max69xx_wire_schedule_refresh(&zone->disp->wire);
}

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_display(dev)->wire.refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	s64 val = max69xx_number(buf, count, UINT_MAX);

	return max69xx_change(dev, val, max69xx_set_refresh) ?: count;
}
static DEVICE_ATTR_RW(refresh_ms);

static void max69xx_set_rotate(struct max69xx_zone *zone, unsigned int degrees)
{
	if (!!degrees == zone->disp->scene.rotated)
		return;

	max69xx_rotate(&zone->disp->scene, degrees);
	max69xx_relayout_all(zone->disp);
}

static ssize_t rotate_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return sysfs_emit(buf, "%d\n", zone->disp->scene.rotated ? MAX69XX_HALF_TURN : 0);
}

static ssize_t rotate_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	s64 val = max69xx_number(buf, count, MAX69XX_HALF_TURN);

	if (val > 0 && val != MAX69XX_HALF_TURN)
		return -EINVAL;

	return max69xx_change(dev, val, max69xx_set_rotate) ?: count;
}
static DEVICE_ATTR_RW(rotate);

/* Not a rate, but a request that "blink" takes too */
#define MAX69XX_BLINK_RESTART	(MAX69XX_BLINK_FAST + 1)

static const char *const max69xx_blinks[] = {
	[MAX69XX_BLINK_OFF] = "off", [MAX69XX_BLINK_SLOW] = "slow", [MAX69XX_BLINK_FAST] = "fast",
	[MAX69XX_BLINK_RESTART] = "restart",
};

static void max69xx_set_blink(struct max69xx_zone *zone, unsigned int val)
{
	if (val == MAX69XX_BLINK_RESTART)
		max69xx_restart_blink(zone->disp);
	else
		WRITE_ONCE(zone->disp->scene.blink, val);
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", max69xx_blinks[READ_ONCE(max69xx_scene_of(dev)->blink)]);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_blinks, ARRAY_SIZE(max69xx_blinks));

	if (val < 0)
		val = max69xx_switch(buf, count, MAX69XX_BLINK_FAST);

	return max69xx_change(dev, val, max69xx_set_blink) ?: count;
}
static DEVICE_ATTR_RW(blink);

static const char *const max69xx_colors[] = {
	[MAX69XX_GREEN] = "green", [MAX69XX_RED] = "red", [MAX69XX_YELLOW] = "yellow",
};

static void max69xx_set_color(struct max69xx_zone *zone, unsigned int val)
{
	WRITE_ONCE(zone->disp->scene.color, val);
}

static ssize_t color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", max69xx_colors[READ_ONCE(max69xx_scene_of(dev)->color)]);
}

static ssize_t color_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	s64 val = max69xx_keyword(buf, count, max69xx_colors, ARRAY_SIZE(max69xx_colors));

	return max69xx_change(dev, val, max69xx_set_color) ?: count;
}
static DEVICE_ATTR_RW(color);

static struct attribute *max69xx_brightness_attrs[] = {
	&dev_attr_brightness.attr,
	&dev_attr_max_brightness.attr,
	NULL
};

const struct attribute_group max69xx_brightness_group = {
	.attrs = max69xx_brightness_attrs,
};

static struct attribute *max69xx_settings_attrs[] = {
	&dev_attr_display_test.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_rotate.attr,
	&dev_attr_blink.attr,
	&dev_attr_color.attr,
	NULL
};

static umode_t max69xx_setting_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct max69xx_board *board = max69xx_board_of(kobj);

	if (attr == &dev_attr_display_test.attr || attr == &dev_attr_refresh_ms.attr)
		return attr->mode;
	if (attr == &dev_attr_color.attr && board->colors == 1)
		return 0;

	return board->cells ? attr->mode : 0;
}

const struct attribute_group max69xx_settings_group = {
	.attrs = max69xx_settings_attrs,
	.is_visible = max69xx_setting_mode,
};
