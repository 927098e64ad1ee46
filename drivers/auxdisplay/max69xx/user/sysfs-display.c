// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that tell of a display, and the list of all that it has. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "sysfs.h"

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_max69xx_display(dev)->wire.max->part[0].chip->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_max69xx_display(dev)->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t blink_phase_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int phase;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	phase = max69xx_blink_phase(zone->disp);

	return phase < 0 ? phase : sysfs_emit(buf, "%d\n", phase);
}
static DEVICE_ATTR_RO(blink_phase);

static struct attribute *max69xx_facts_attrs[] = {
	&dev_attr_chip.attr,
	&dev_attr_label.attr,
	&dev_attr_blink_phase.attr,
	NULL
};

static umode_t max69xx_fact_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct max69xx *max = to_max69xx_display(kobj_to_dev(kobj))->wire.max;
	bool has_phase = max->read && max->part[0].chip->features & MAX69XX_BLINKS &&
			 max69xx_board_of(kobj)->cells;

	return attr != &dev_attr_blink_phase.attr || has_phase ? attr->mode : 0;
}

static const struct attribute_group max69xx_facts_group = {
	.attrs = max69xx_facts_attrs,
	.is_visible = max69xx_fact_mode,
};

static const struct attribute_group *max69xx_led_board_groups[] = {
	&max69xx_facts_group,
	&max69xx_brightness_group,
	&max69xx_settings_group,
	&max69xx_text_group,
	NULL
};

static const struct attribute_group *max69xx_text_board_groups[] = {
	&max69xx_facts_group,
	&max69xx_brightness_group,
	&max69xx_settings_group,
	&max69xx_text_group,
	&max69xx_text_settings_group,
	&max69xx_font_group,
	&max69xx_shapes_group,
	&max69xx_zones_group,
	NULL
};

const struct attribute_group **max69xx_display_groups(const struct max69xx_board *board)
{
	return board->cells ? max69xx_text_board_groups : max69xx_led_board_groups;
}
