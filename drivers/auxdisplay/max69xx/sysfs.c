// SPDX-License-Identifier: GPL-2.0-only
/* The attributes for text and settings. */

#include <linux/device.h>
#include <linux/limits.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "value.h"

static const char *const max69xx_aligns[] = {
	[MAX69XX_LEFT] = "left", [MAX69XX_RIGHT] = "right", [MAX69XX_CENTER] = "center",
};

static const char *const max69xx_scroll_modes[] = {
	[MAX69XX_LOOP] = "loop", [MAX69XX_BOUNCE] = "bounce", [MAX69XX_ONCE] = "once",
};

static const char *const max69xx_blinks[] = {
	[MAX69XX_BLINK_OFF] = "off", [MAX69XX_BLINK_SLOW] = "slow", [MAX69XX_BLINK_FAST] = "fast",
};

static const char *const max69xx_colors[] = {
	[MAX69XX_GREEN] = "green", [MAX69XX_RED] = "red", [MAX69XX_YELLOW] = "yellow",
};

/* Stores @val in @field and shows it. @changed, if any, runs first if that is news. */
static int max69xx_set(struct max69xx_display *disp, unsigned int *field, unsigned int val,
		       void (*changed)(struct max69xx_display *disp))
{
	int ret = max69xx_lock(disp);

	if (ret)
		return ret;

	if (*field != val) {
		WRITE_ONCE(*field, val);
		if (changed)
			changed(disp);
	}

	return max69xx_commit(disp, 0);
}

static ssize_t max69xx_store_number(struct max69xx_display *disp, unsigned int *field,
				    unsigned int max, const char *buf, size_t count,
				    void (*changed)(struct max69xx_display *disp))
{
	unsigned int val;

	if (max69xx_parse_number(buf, count, max, &val))
		return -EINVAL;

	return max69xx_set(disp, field, val, changed) ?: count;
}

static ssize_t max69xx_text_show(struct max69xx_display *disp, struct max69xx_text *text, char *buf)
{
	guard(mutex)(&disp->lock);

	/* sysfs_emit() would stop at a NUL inside the text. */
	if (text->len)
		memcpy(buf, text->bytes, text->len);
	buf[text->len] = '\n';

	return text->len + 1;
}

static ssize_t max69xx_text_store(struct max69xx_display *disp, struct max69xx_text *text,
				  const char *buf, size_t count)
{
	int ret;

	/* sysfs cuts a longer write to a page, and the rest would replace this part. */
	if (count >= PAGE_SIZE && !max69xx_is_utf16(buf, count))
		return -EMSGSIZE;

	ret = max69xx_lock(disp);
	if (ret)
		return ret;

	ret = max69xx_set_text(disp, text, buf, count);

	return max69xx_commit(disp, ret) ?: count;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_text_show(disp, &disp->scene.text, buf);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_text_store(disp, &disp->scene.text, buf, count);
}
static DEVICE_ATTR_RW(message);

static ssize_t message_alt_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_text_show(disp, &disp->scene.alt, buf);
}

static ssize_t message_alt_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_text_store(disp, &disp->scene.alt, buf, count);
}
static DEVICE_ATTR_RW(message_alt);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_display(dev)->scene.board.cells);
}
static DEVICE_ATTR_RO(num_chars);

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

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  max69xx_aligns[READ_ONCE(to_max69xx_display(dev)->scene.align)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	unsigned int val;

	if (max69xx_parse_keyword(buf, count, max69xx_aligns, ARRAY_SIZE(max69xx_aligns), &val))
		return -EINVAL;

	return max69xx_set(disp, &disp->scene.align, val, max69xx_relayout) ?: count;
}
static DEVICE_ATTR_RW(align);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_display(dev)->scroll_step_ms));
}

static void max69xx_restart_step(struct max69xx_display *disp)
{
	disp->scroll_at = MAX69XX_NEVER;
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_store_number(disp, &disp->scroll_step_ms, UINT_MAX, buf, count,
				    max69xx_restart_step);
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int mode = READ_ONCE(to_max69xx_display(dev)->scene.scroll_mode);

	return sysfs_emit(buf, "%s\n", max69xx_scroll_modes[mode]);
}

static ssize_t scroll_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	unsigned int val;
	int ret;

	if (max69xx_parse_keyword(buf, count, max69xx_scroll_modes,
				  ARRAY_SIZE(max69xx_scroll_modes), &val))
		return -EINVAL;

	ret = max69xx_lock(disp);
	if (ret)
		return ret;

	/* Asking for "once" again replays a text that has ended. */
	if (val != disp->scene.scroll_mode || !max69xx_can_scroll(&disp->scene))
		max69xx_rewind(disp);
	WRITE_ONCE(disp->scene.scroll_mode, val);

	return max69xx_commit(disp, 0) ?: count;
}
static DEVICE_ATTR_RW(scroll_mode);

static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_max69xx_display(dev)->scrolling));
}
static DEVICE_ATTR_RO(scrolling);

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_display(dev)->scene.brightness));
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_store_number(disp, &disp->scene.brightness, disp->max_brightness, buf, count,
				    NULL);
}
static DEVICE_ATTR_RW(brightness);

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_max69xx_display(dev)->max_brightness);
}
static DEVICE_ATTR_RO(max_brightness);

static ssize_t digit_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	unsigned int cells = disp->scene.board.cells;
	int len = 0;

	guard(mutex)(&disp->lock);
	for (unsigned int i = 0; i < cells; i++)
		len += sysfs_emit_at(buf, len, "%u%c", disp->scene.digit_brightness[i],
				     i + 1 < cells ? ' ' : '\n');

	return len;
}

static ssize_t digit_brightness_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	struct max69xx_reader r = max69xx_reader(buf, count);
	unsigned int cells = disp->scene.board.cells, val;
	u8 scale[MAX69XX_MAX_CELLS];
	int ret;

	for (unsigned int i = 0; i < cells; i++) {
		if (max69xx_read_number(&r, MAX69XX_FULL_SCALE, &val) || !val)
			return -EINVAL;
		scale[i] = val;
	}
	if (!max69xx_only_blanks(&r))
		return -EINVAL;

	ret = max69xx_lock(disp);
	if (ret)
		return ret;

	memcpy(disp->scene.digit_brightness, scale, cells);

	return max69xx_commit(disp, 0) ?: count;
}
static DEVICE_ATTR_RW(digit_brightness);

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  max69xx_blinks[READ_ONCE(to_max69xx_display(dev)->scene.blink)]);
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	unsigned int val;

	if (max69xx_parse_keyword(buf, count, max69xx_blinks, ARRAY_SIZE(max69xx_blinks), &val) &&
	    max69xx_parse_number(buf, count, MAX69XX_BLINK_FAST, &val))
		return -EINVAL;

	return max69xx_set(disp, &disp->scene.blink, val, NULL) ?: count;
}
static DEVICE_ATTR_RW(blink);

static ssize_t blink_phase_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	int ret = max69xx_lock(disp);

	if (ret)
		return ret;

	ret = max69xx_blink_phase(disp);
	mutex_unlock(&disp->lock);

	return ret < 0 ? ret : sysfs_emit(buf, "%d\n", ret);
}
static DEVICE_ATTR_RO(blink_phase);

static ssize_t color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  max69xx_colors[READ_ONCE(to_max69xx_display(dev)->scene.color)]);
}

static ssize_t color_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	unsigned int val;

	if (max69xx_parse_keyword(buf, count, max69xx_colors, ARRAY_SIZE(max69xx_colors), &val))
		return -EINVAL;

	return max69xx_set(disp, &disp->scene.color, val, NULL) ?: count;
}
static DEVICE_ATTR_RW(color);

static ssize_t display_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_display(dev)->scene.test));
}

static ssize_t display_test_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_store_number(disp, &disp->scene.test, 1, buf, count, NULL);
}
static DEVICE_ATTR_RW(display_test);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_max69xx_display(dev)->wire.refresh_ms));
}

static void max69xx_refresh_changed(struct max69xx_display *disp)
{
	max69xx_wire_schedule_refresh(&disp->wire);
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);

	return max69xx_store_number(disp, &disp->wire.refresh_ms, UINT_MAX, buf, count,
				    max69xx_refresh_changed);
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *max69xx_attrs[] = {
	&dev_attr_num_chars.attr,
	&dev_attr_chip.attr,
	&dev_attr_label.attr,
	&dev_attr_brightness.attr,
	&dev_attr_max_brightness.attr,
	&dev_attr_display_test.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

static const struct attribute_group max69xx_group = {
	.attrs = max69xx_attrs,
};

static struct attribute *max69xx_text_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_message_alt.attr,
	&dev_attr_align.attr,
	&dev_attr_scroll_step_ms.attr,
	&dev_attr_scroll_mode.attr,
	&dev_attr_scrolling.attr,
	&dev_attr_digit_brightness.attr,
	&dev_attr_blink.attr,
	&dev_attr_blink_phase.attr,
	&dev_attr_color.attr,
	NULL
};

static umode_t max69xx_text_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	struct max69xx_display *disp = to_max69xx_display(kobj_to_dev(kobj));
	const struct max69xx_board *board = &disp->scene.board;

	if (attr == &dev_attr_digit_brightness.attr && !board->matrix)
		return 0;
	if (attr == &dev_attr_blink_phase.attr && !(board->matrix && disp->wire.max->read))
		return 0;
	if (attr == &dev_attr_color.attr && board->colors == 1)
		return 0;

	return attr->mode;
}

static const struct attribute_group max69xx_text_group = {
	.attrs = max69xx_text_attrs,
	.is_visible = max69xx_text_attr_mode,
};

void max69xx_choose_groups(struct max69xx_display *disp)
{
	const struct attribute_group **group = disp->groups;

	*group++ = &max69xx_group;
	if (!disp->scene.board.cells)
		return;

	*group++ = &max69xx_text_group;
	*group++ = &max69xx_shapes_group;
	if (!disp->scene.board.matrix)
		*group = &max69xx_map_group;
}
