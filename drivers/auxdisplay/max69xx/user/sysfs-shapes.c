// SPDX-License-Identifier: GPL-2.0-only
/* The attributes that hold something for each cell or character. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/max69xx-compat.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../draw/glyphs.h"
#include "../draw/kind.h"
#include "../text/value.h"
#include "sysfs.h"

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int size = max69xx_raw_size(max69xx_board_of(dev));
	int len = 0;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	for (unsigned int i = 0; zone->layer.show_raw && i < size; i++)
		len += sysfs_emit_at(buf, len, "%s%02x", i ? " " : "", zone->disp->scene.raw[i]);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	const struct max69xx_board *board = max69xx_board_of(dev);
	unsigned int size = max69xx_raw_size(board);
	u8 *bytes;
	int ret;

	/* sysfs cuts a longer write to a page, and the rest would replace this part. */
	if (count >= PAGE_SIZE)
		return -EINVAL;

	bytes = kzalloc(size, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;

	ret = max69xx_raw_parse(&board->kind->format, buf, count, bytes, size);
	if (ret >= 0)
		ret = max69xx_change_text(dev, MAX69XX_RAW, bytes, size);
	kfree(bytes);

	return ret ?: count;
}

static ssize_t digit_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int cells = max69xx_board_of(dev)->cells;
	int len = 0;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	for (unsigned int i = 0; i < cells; i++)
		len += sysfs_emit_at(buf, len, "%u%c", zone->disp->scene.digit_brightness[i],
				     i + 1 < cells ? ' ' : '\n');

	return len;
}

static int max69xx_set_scales(struct device *dev, const u8 *scales)
{
	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	memcpy(zone->disp->scene.digit_brightness, scales, zone->disp->scene.board.cells);

	return max69xx_apply(zone->disp);
}

static ssize_t digit_brightness_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	unsigned int cells = max69xx_board_of(dev)->cells;
	u8 *scales = kmalloc(cells, GFP_KERNEL);
	int ret;

	if (!scales)
		return -ENOMEM;

	ret = max69xx_parse_numbers(buf, count, 1, MAX69XX_FULL_SCALE, scales, cells);
	if (!ret)
		ret = max69xx_set_scales(dev, scales);
	kfree(scales);

	return ret ?: count;
}

static ssize_t max69xx_map_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int size = max69xx_board_of(dev)->kind->map_size;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	memcpy(buf, zone->disp->scene.map, size);

	return size;
}

static ssize_t max69xx_map_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	if (count != max69xx_board_of(dev)->kind->map_size)
		return -EINVAL;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	memcpy(zone->disp->scene.map, buf, count);

	return max69xx_apply(zone->disp) ?: count;
}

static struct attribute *max69xx_shapes_attrs[] = {
	MAX69XX_ATTR(__ATTR_RW(raw), MAX69XX_IF_WHOLE_TEXT),
	MAX69XX_ATTR(__ATTR_RW(digit_brightness), MAX69XX_IF_WHOLE_TEXT | MAX69XX_IF_DIMS),
	MAX69XX_ATTR(__ATTR(map_seg7, 0644, max69xx_map_show, max69xx_map_store),
		     MAX69XX_IF_WHOLE_TEXT | MAX69XX_IF_MAP),
	MAX69XX_ATTR(__ATTR(map_seg14, 0644, max69xx_map_show, max69xx_map_store),
		     MAX69XX_IF_WHOLE_TEXT | MAX69XX_IF_MAP),
	NULL
};

const struct attribute_group max69xx_shapes_group = {
	.attrs = max69xx_shapes_attrs,
	.is_visible = max69xx_attr_mode,
};
