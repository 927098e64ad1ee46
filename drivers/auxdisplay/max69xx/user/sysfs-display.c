// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that tell of a display. */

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

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_max69xx_display(dev)->label);
}

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_display(dev)->max_brightness);
}

static ssize_t blink_phase_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	int phase;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	phase = max69xx_blink_phase(zone->disp);

	return phase < 0 ? phase : sysfs_emit(buf, "%d\n", phase);
}

static struct attribute *max69xx_facts_attrs[] = {
	MAX69XX_ATTR(__ATTR_RO(chip), MAX69XX_IF_WHOLE),
	MAX69XX_ATTR(__ATTR_RO(label), MAX69XX_IF_WHOLE),
	MAX69XX_ATTR(__ATTR_RO(max_brightness), 0),
	MAX69XX_ATTR(__ATTR_RO(blink_phase), MAX69XX_IF_WHOLE_TEXT | MAX69XX_IF_PHASE),
	NULL
};

const struct attribute_group max69xx_facts_group = {
	.attrs = max69xx_facts_attrs,
	.is_visible = max69xx_attr_mode,
};
