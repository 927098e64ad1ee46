// SPDX-License-Identifier: GPL-2.0-only
/* Chips that each have a device of their own, joined into the display of the first. */

#include <linux/device.h>
#include <linux/max69xx.h>
#include <linux/of.h>
#include <linux/property.h>

#include "property.h"
#include "spi.h"

#define MAX69XX_JOINS	"maxim,companions"

/* Return: how often the device tree names @dev as a companion. */
static unsigned int max69xx_count_claims(struct device *dev)
{
	struct device_node *first, *named;
	unsigned int claims = 0;

	for_each_node_with_property(first, MAX69XX_JOINS) {
		if (!of_device_is_available(first))
			continue;

		for (int i = 0; (named = of_parse_phandle(first, MAX69XX_JOINS, i)); i++) {
			claims += named == dev_of_node(dev);
			of_node_put(named);
		}
	}

	return claims;
}

bool max69xx_is_companion(struct device *dev)
{
	return dev_of_node(dev) && max69xx_count_claims(dev);
}

/* Whether @dev has property @name, and it refers to another node than that of @first */
static bool max69xx_contradicts(struct device *dev, struct device *first, const char *name)
{
	struct device_node *own = of_parse_phandle(dev_of_node(dev), name, 0);
	struct device_node *shared = of_parse_phandle(dev_of_node(first), name, 0);

	of_node_put(own);
	of_node_put(shared);

	return own && own != shared;
}

/* The link unbinds and suspends the display before its companion. */
static int max69xx_link_companion(struct device *dev, struct device *companion)
{
	static const char *const shared[] = { "clocks", "vcc-supply" };
	int ret = 0;

	if (max69xx_count_claims(companion) != 1 || companion == dev)
		return max69xx_refuse(dev, MAX69XX_JOINS, "%s is used twice", dev_name(companion));

	for (unsigned int i = 0; i < ARRAY_SIZE(shared); i++)
		if (max69xx_contradicts(companion, dev, shared[i]))
			return max69xx_refuse(dev, shared[i], "differs on companion %s",
					      dev_name(companion));

	/* Under its lock the companion is neither half way through a probe nor an unbind. */
	device_lock(companion);
	if (companion->driver != dev->driver)
		ret = dev_err_probe(dev, -EPROBE_DEFER, "waiting for %s\n", dev_name(companion));
	else if (!device_link_add(dev, companion, DL_FLAG_AUTOPROBE_CONSUMER))
		ret = max69xx_refuse(dev, MAX69XX_JOINS, "cannot link to %s", dev_name(companion));
	device_unlock(companion);

	return ret;
}

static int max69xx_add_companion(struct max69xx *max, unsigned int index)
{
	struct max69xx_part *part = &max->part[index];
	const struct of_device_id *match = NULL;
	struct device *dev = max->dev;
	struct device_node *node;
	int ret;

	node = of_parse_phandle(dev_of_node(dev), MAX69XX_JOINS, index - 1);
	if (node && of_device_is_available(node))
		match = of_match_node(dev->driver->of_match_table, node);
	part->dev = match ? bus_find_device_by_of_node(dev->bus, node) : NULL;
	of_node_put(node);

	if (!match)
		return max69xx_refuse(dev, MAX69XX_JOINS,
				      "entry %u is no enabled chip of this kind", index);
	if (!part->dev)
		return dev_err_probe(dev, -EPROBE_DEFER, "waiting for companion %u\n", index);

	part->chip = match->data;
	ret = max69xx_link_companion(dev, part->dev);
	put_device(part->dev);

	return ret;
}

/* devm_max69xx_init() for @dev and its companions, whose match data are their descriptions */
int devm_max69xx_init_companions(struct max69xx *max, struct device *dev,
				 const struct max69xx_chip *chip)
{
	int companions = 0, ret;

	if (device_property_present(dev, MAX69XX_JOINS)) {
		companions = device_property_count_u32(dev, MAX69XX_JOINS);
		if (companions < 1 || companions >= chip->max_chips)
			return max69xx_refuse(dev, MAX69XX_JOINS, "must name 1 to %u chips",
					      chip->max_chips - 1);
	}

	ret = devm_max69xx_init(max, dev, chip, 1 + companions);
	for (int i = 1; i <= companions && !ret; i++)
		ret = max69xx_add_companion(max, i);

	return ret;
}
