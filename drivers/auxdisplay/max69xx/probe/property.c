// SPDX-License-Identifier: GPL-2.0-only
/* Which properties a node may have, and reading them with a clear error. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/property.h>
#include <linux/types.h>

#include "property.h"

#define MAX69XX_ANY		UINT_MAX

/* The properties of a whole display, with the features of which they need one, or none */
static const struct max69xx_property {
	const char *name;
	unsigned int needs;
	unsigned int excludes;
	bool on_companions;
} max69xx_properties[] = {
	{ "autorepeat", MAX69XX_PORTS },
	{ "clocks", MAX69XX_BLINKS, .on_companions = true },
	{ "default-brightness", MAX69XX_ANY },
	{ "gpio-controller", MAX69XX_PORTS },
	{ "interrupts", MAX69XX_PORTS },
	{ "interrupts-extended", MAX69XX_PORTS },
	{ "label", MAX69XX_ANY },
	{ "linux,keycodes", MAX69XX_PORTS },
	{ "max-brightness", MAX69XX_ANY },
	{ "maxim,bicolor", MAX69XX_ANY, MAX69XX_STRIP },
	{ "maxim,colons", MAX69XX_SEG7 },
	{ "maxim,companions", MAX69XX_COMPANIONS },
	{ "maxim,default-message", MAX69XX_ANY },
	{ "maxim,digit-map", MAX69XX_ANY, MAX69XX_STRIP },
	{ "maxim,digit-type", MAX69XX_TYPED },
	{ "maxim,flip-x", MAX69XX_STRIP },
	{ "maxim,flip-y", MAX69XX_STRIP },
	{ "maxim,framebuffer", MAX69XX_STRIP },
	{ "maxim,matrix", MAX69XX_STRIP },
	{ "maxim,module-rows", MAX69XX_STRIP },
	{ "maxim,num-chips", MAX69XX_COUNTED },
	{ "maxim,num-digits", MAX69XX_ANY, MAX69XX_STRIP, .on_companions = true },
	{ "maxim,readback", MAX69XX_READBACK },
	{ "maxim,reverse-chips", MAX69XX_ANY },
	{ "maxim,reverse-digits", MAX69XX_ANY, MAX69XX_STRIP },
	{ "maxim,reverse-rows", MAX69XX_STRIP },
	{ "maxim,scan-digits", MAX69XX_ANY },
	{ "maxim,segments", MAX69XX_SEG7 },
	{ "maxim,snake", MAX69XX_STRIP },
	{ "maxim,swap-xy", MAX69XX_STRIP },
	{ "poll-interval", MAX69XX_PORTS },
	{ "retain-state-shutdown", MAX69XX_ANY },
	{ "rotation", MAX69XX_ANY },
	{ "wakeup-source", MAX69XX_PORTS },
};

/* Return: the first property of @dev that needs other @features, or NULL. */
static const char *max69xx_stray_property(struct device *dev, unsigned int features, bool companion)
{
	struct fwnode_handle *leds;

	for (unsigned int i = 0; i < ARRAY_SIZE(max69xx_properties); i++) {
		const struct max69xx_property *prop = &max69xx_properties[i];
		bool fits = prop->needs & features && !(prop->excludes & features);

		if (!(companion ? prop->on_companions : fits) &&
		    device_property_present(dev, prop->name))
			return prop->name;
	}

	if (features & MAX69XX_SEG7)
		return NULL;

	leds = device_get_named_child_node(dev, "leds");
	fwnode_handle_put(leds);

	return leds ? "leds" : NULL;
}

/* Refuses a node with a property that @chip, with its @cells, has no use for. */
int max69xx_check_properties(struct device *dev, const struct max69xx_chip *chip, const char *cells)
{
	unsigned int features = chip->features | (chip->keyscan || chip->ports ? MAX69XX_PORTS : 0);
	const char *stray = max69xx_stray_property(dev, features, false);

	if (stray)
		return max69xx_refuse(dev, stray, "not possible on a %s with %s", chip->name,
				      cells);

	return 0;
}

/**
 * max69xx_check_companion() - check the node of a chip that another node's display includes
 * @dev: the chip
 *
 * Return: 0, or -EINVAL if the node has a property of the whole display.
 */
int max69xx_check_companion(struct device *dev)
{
	const char *stray = max69xx_stray_property(dev, 0, true);

	return stray ? max69xx_refuse(dev, stray, "belongs in the node of the first chip") : 0;
}
EXPORT_SYMBOL_NS_GPL(max69xx_check_companion, "MAX69XX");

/**
 * max69xx_read_property() - read an optional number
 * @dev: the device
 * @name: the property
 * @min: its least value
 * @max: its greatest value
 * @val: gets the value, and keeps the default if there is no such property
 *
 * Return: 0, or -EINVAL after logging what is allowed.
 */
int max69xx_read_property(struct device *dev, const char *name, u32 min, u32 max, u32 *val)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, val) ||
	    *val < min || *val > max)
		return max69xx_refuse(dev, name, "must be one number from %u to %u", min, max);

	return 0;
}
EXPORT_SYMBOL_NS_GPL(max69xx_read_property, "MAX69XX");

/* Return: how many numbers are in *@vals, which the caller may devm_kfree(), or an error. */
int max69xx_read_list(struct device *dev, const char *name, int group, int most, u32 **vals)
{
	int count = device_property_count_u32(dev, name);

	if (count < group || count > most || count % group)
		return max69xx_refuse(dev, name, "must have %d to %d numbers, in groups of %d",
				      group, most, group);

	*vals = devm_kcalloc(dev, count, sizeof(**vals), GFP_KERNEL);
	if (!*vals)
		return -ENOMEM;

	return device_property_read_u32_array(dev, name, *vals, count) ?: count;
}

int max69xx_read_string(struct device *dev, const char *name, const char **val)
{
	*val = "";
	if (device_property_present(dev, name) && device_property_read_string(dev, name, val))
		return max69xx_refuse(dev, name, "must be a string");

	return 0;
}
