// SPDX-License-Identifier: GPL-2.0-only
/* The attribute that chooses the font of a panel, or of one of its zones. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/max69xx-compat.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../core/fonts.h"
#include "../text/value.h"
#include "sysfs.h"

/* Leaves in *@font the one that the zone does not use. */
static int max69xx_swap_font(struct device *dev, const char *name, const struct max69xx_font **font)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	swap(zone->layer.font, *font);
	strscpy(zone->font_name, name, sizeof(zone->font_name));
	max69xx_life_change(zone, MAX69XX_NEW_LAYOUT, ktime_get());

	return max69xx_apply(zone->disp);
}

static ssize_t font_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return sysfs_emit(buf, "%s\n", zone->font_name);
}

static ssize_t font_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	const struct max69xx_font *font;
	char name[MAX69XX_WORD_SIZE];
	int ret;

	ret = max69xx_parse_word(buf, count, name);
	if (ret)
		return ret;

	font = max69xx_font_get(dev, name);
	if (IS_ERR(font))
		return PTR_ERR(font);

	ret = max69xx_swap_font(dev, name, &font);
	max69xx_font_put(font);

	return ret ?: count;
}

static struct attribute *max69xx_font_attrs[] = {
	MAX69XX_ATTR(__ATTR_RW(font), MAX69XX_IF_PANEL),
	NULL
};

const struct attribute_group max69xx_font_group = {
	.attrs = max69xx_font_attrs,
	.is_visible = max69xx_attr_mode,
};
