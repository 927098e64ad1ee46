// SPDX-License-Identifier: GPL-2.0-only
/* The nodes of discrete LEDs. */

#include <linux/device.h>
#include <linux/max69xx.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "../core/display.h"
#include "../user/leds.h"
#include "board.h"
#include "property.h"

static int max69xx_add_led(struct max69xx *max, struct fwnode_handle *node)
{
	struct max69xx_digit at;
	u32 reg[2];
	int ret;

	if (fwnode_property_count_u32(node, "reg") != ARRAY_SIZE(reg) ||
	    fwnode_property_read_u32_array(node, "reg", reg, ARRAY_SIZE(reg)))
		return max69xx_refuse(max->dev, "leds", "reg of %pfwP must be <digit bit>", node);

	ret = max69xx_claim_led(max, "leds: reg", reg[0], reg[1], &at);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_LEDS_CLASS))
		return devm_max69xx_register_led(max, node, at, reg);

	dev_warn_once(max->dev, "leds: the kernel has no LED class, so they stay dark\n");

	return 0;
}

int devm_max69xx_add_leds(struct max69xx *max)
{
	struct fwnode_handle *leds = device_get_named_child_node(max->dev, "leds");
	struct max69xx_scene *scene = &max->display->scene;
	struct fwnode_handle *node;
	int ret = 0;

	if (!leds)
		return 0;

	scene->leds = kcalloc(max->num_chips, sizeof(*scene->leds), GFP_KERNEL);
	if (!scene->leds) {
		fwnode_handle_put(leds);
		return -ENOMEM;
	}

	fwnode_for_each_available_child_node(leds, node) {
		ret = max69xx_add_led(max, node);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}
	fwnode_handle_put(leds);

	return ret;
}
