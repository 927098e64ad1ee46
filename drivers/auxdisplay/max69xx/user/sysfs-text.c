// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that hold the texts of a display or a zone, and tell of their room. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/max69xx-compat.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../draw/panel.h"
#include "../text/utf16.h"
#include "sysfs.h"

static ssize_t max69xx_text_show(struct device *dev, const struct max69xx_text *text, char *buf)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	/* sysfs_emit() would stop at a NUL inside the text. */
	if (text->len)
		memcpy(buf, text->bytes, text->len);
	buf[text->len] = '\n';

	return text->len + 1;
}

int max69xx_change_text(struct device *dev, enum max69xx_target target, const u8 *bytes, size_t len)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return max69xx_life_write(zone, target, bytes, len, ktime_get()) ?:
	       max69xx_apply(zone->disp);
}

static ssize_t max69xx_text_store(struct device *dev, enum max69xx_target target, const char *buf,
				  size_t count)
{
	size_t len = count;
	u8 *utf8;
	int ret;

	/* sysfs cuts a longer write to a page, and the rest would replace this part. */
	if (count >= PAGE_SIZE)
		return -EMSGSIZE;

	if (!max69xx_is_utf16(buf, count))
		return max69xx_change_text(dev, target, buf, count) ?: count;

	utf8 = max69xx_dup_as_utf8(buf, &len);
	if (!utf8)
		return -ENOMEM;

	ret = max69xx_change_text(dev, target, utf8, len);
	kfree(utf8);

	return ret ?: count;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return max69xx_text_show(dev, &to_max69xx_zone(dev)->layer.text, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	return max69xx_text_store(dev, MAX69XX_MESSAGE, buf, count);
}

static ssize_t message_alt_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return max69xx_text_show(dev, &to_max69xx_zone(dev)->layer.alt, buf);
}

static ssize_t message_alt_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	return max69xx_text_store(dev, MAX69XX_ALT, buf, count);
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	if (!max69xx_is_panel(max69xx_board_of(dev)))
		return sysfs_emit(buf, "%u\n", to_max69xx_zone(dev)->layer.area.width);

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return sysfs_emit(buf, "%u\n", max69xx_panel_digits(&zone->layer));
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_zone(dev)->layer.area.width);
}

static ssize_t height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_zone(dev)->layer.area.height);
}

static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_max69xx_zone(dev)->life.moving));
}

static struct attribute *max69xx_text_attrs[] = {
	MAX69XX_ATTR(__ATTR_RW(message), MAX69XX_IF_TEXT),
	MAX69XX_ATTR(__ATTR_RW(message_alt), MAX69XX_IF_TEXT),
	MAX69XX_ATTR(__ATTR_RO(num_chars), 0),
	MAX69XX_ATTR(__ATTR_RO(columns), MAX69XX_IF_PANEL),
	MAX69XX_ATTR(__ATTR_RO(height), MAX69XX_IF_PANEL),
	MAX69XX_ATTR(__ATTR_RO(scrolling), MAX69XX_IF_TEXT),
	NULL
};

const struct attribute_group max69xx_text_group = {
	.attrs = max69xx_text_attrs,
	.is_visible = max69xx_attr_mode,
};
