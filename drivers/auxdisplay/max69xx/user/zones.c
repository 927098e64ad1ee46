// SPDX-License-Identifier: GPL-2.0-only
/* The zones attribute, and the devices that it makes. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../text/areas.h"
#include "device.h"
#include "sysfs.h"

static const struct attribute_group *max69xx_zone_groups[] = {
	&max69xx_facts_group, &max69xx_font_group, &max69xx_settings_group, &max69xx_text_group,
	NULL
};

static void max69xx_release_zone(struct device *dev)
{
	struct max69xx_zone *zone = to_max69xx_zone(dev);
	struct max69xx_display *disp = zone->disp;

	max69xx_zone_free(zone);
	kfree(zone);
	put_device(&disp->whole.dev);
}

static struct max69xx_zone *max69xx_new_zone(struct max69xx_display *disp, unsigned int number,
					     struct max69xx_area area)
{
	struct max69xx_zone *zone = kzalloc(sizeof(*zone), GFP_KERNEL);
	struct device *parent = &disp->whole.dev;

	if (!zone)
		return NULL;

	max69xx_zone_init(zone, disp);
	max69xx_zone_set_area(zone, area);
	if (!max69xx_device_init(zone, get_device(parent), MINOR(parent->devt), number,
				 max69xx_release_zone))
		return zone;

	put_device(&zone->dev);

	return NULL;
}

static void max69xx_drop_zones(struct max69xx_zone **zones)
{
	for (unsigned int i = 0; i < MAX69XX_MAX_ZONES; i++) {
		if (zones[i]) {
			max69xx_device_del(zones[i]);
			put_device(&zones[i]->dev);
		}
	}
}

/* Whether zone @number is to go on undisturbed in @area. One that has no device is made anew. */
static bool max69xx_zone_stays(struct max69xx_display *disp, unsigned int number,
			       const struct max69xx_area *area)
{
	return number < disp->scene.layers &&
	       device_is_registered(&max69xx_zone(disp, number)->dev) &&
	       !memcmp(&max69xx_zone(disp, number)->layer.area, area, sizeof(*area));
}

/* Leaves the display @count zones, with those in @added in place of those it puts in @removed. */
static void max69xx_swap_zones(struct max69xx_display *disp, struct max69xx_zone **added,
			       unsigned int count, struct max69xx_zone **removed)
{
	struct max69xx_scene *scene = &disp->scene;

	lockdep_assert_held(&disp->zones_lock);
	lockdep_assert_held(&disp->lock);

	for (unsigned int i = 0; i < MAX69XX_MAX_ZONES; i++) {
		if (1 + i < scene->layers && (i >= count || added[i])) {
			removed[i] = max69xx_zone(disp, 1 + i);
			max69xx_zone_remove(removed[i]);
		}
		if (i < count && added[i])
			scene->layer[1 + i] = &added[i]->layer;
	}
	scene->layers = 1 + count;
}

/* Return: 0 with *@bus_error set, or an error with nothing changed. */
static int max69xx_show_zones(struct max69xx_display *disp, struct max69xx_zone **added,
			      unsigned int count, struct max69xx_zone **removed, int *bus_error)
{
	bool changes = 1 + count != disp->scene.layers;

	CLASS(max69xx_locked, whole)(&disp->whole.dev);
	if (IS_ERR(whole))
		return PTR_ERR(whole);

	for (unsigned int i = 0; i < count; i++)
		changes |= !!added[i];
	if (changes && count)
		max69xx_life_write(whole, MAX69XX_MAKE_WAY, "", 0, ktime_get());

	max69xx_swap_zones(disp, added, count, removed);
	*bus_error = max69xx_apply(disp);

	return 0;
}

static int max69xx_set_zones(struct max69xx_display *disp, const struct max69xx_area *areas,
			     unsigned int count)
{
	struct max69xx_zone *added[MAX69XX_MAX_ZONES] = {}, *removed[MAX69XX_MAX_ZONES] = {};
	int bus_error, ret = 0;

	for (unsigned int i = 0; i < count && !ret; i++) {
		if (max69xx_zone_stays(disp, 1 + i, &areas[i]))
			continue;

		added[i] = max69xx_new_zone(disp, 1 + i, areas[i]);
		ret = added[i] ? 0 : -ENOMEM;
	}

	if (!ret)
		ret = max69xx_show_zones(disp, added, count, removed, &bus_error);
	if (ret) {
		max69xx_drop_zones(added);
		return ret;
	}

	/* The new devices take the names of the old ones. */
	max69xx_drop_zones(removed);
	for (unsigned int i = 0; i < count; i++)
		if (added[i])
			ret = max69xx_device_add(added[i], max69xx_zone_groups) ?: ret;

	return ret ?: bus_error;
}

/* For unbind, when the display has stopped and so takes no new list */
void max69xx_delete_zones(struct max69xx_display *disp)
{
	struct max69xx_zone *removed[MAX69XX_MAX_ZONES] = {};

	guard(mutex)(&disp->zones_lock);

	mutex_lock(&disp->lock);
	max69xx_swap_zones(disp, NULL, 0, removed);
	mutex_unlock(&disp->lock);

	max69xx_drop_zones(removed);
}

static ssize_t zones_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct max69xx_scene *scene = &to_max69xx_display(dev)->scene;
	int len = 0;

	CLASS(max69xx_locked, whole)(dev);
	if (IS_ERR(whole))
		return PTR_ERR(whole);

	for (unsigned int n = 1; n < scene->layers; n++) {
		const struct max69xx_area *area = &scene->layer[n]->area;

		len += sysfs_emit_at(buf, len, "%s%ux%u+%u+%u", len ? " " : "", area->width,
				     area->height, area->left, area->top);
	}

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t zones_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	const struct max69xx_area *whole = &disp->whole.layer.area;
	struct max69xx_area_list list;
	int ret;

	/* sysfs cuts a longer write to a page, and the rest would replace this part. */
	if (count >= PAGE_SIZE) {
		dev_warn_ratelimited(dev, "zones: the list is too long\n");
		return -EINVAL;
	}

	ret = max69xx_parse_areas(buf, count, whole, &list);
	if (ret == -EINVAL)
		dev_warn_ratelimited(dev, "zones: zone %u: %s (the display is %ux%u)\n",
				     list.count + 1, list.fault, whole->width, whole->height);
	if (ret)
		return ret;

	if (mutex_lock_interruptible(&disp->zones_lock))
		return -ERESTARTSYS;
	ret = max69xx_set_zones(disp, list.area, list.count);
	mutex_unlock(&disp->zones_lock);

	return ret ?: count;
}

static struct attribute *max69xx_zones_attrs[] = {
	MAX69XX_ATTR(__ATTR_RW(zones), MAX69XX_IF_WHOLE_TEXT),
	NULL
};

const struct attribute_group max69xx_zones_group = {
	.attrs = max69xx_zones_attrs,
	.is_visible = max69xx_attr_mode,
};
