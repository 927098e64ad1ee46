// SPDX-License-Identifier: GPL-2.0-only
/* The scene that a display starts with, from its firmware node. */

#include <linux/device.h>
#include <linux/max69xx.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../draw/kind.h"
#include "../text/utf16.h"
#include "board.h"
#include "priv.h"
#include "property.h"

/* Of the family's display test, in sixteenths */
#define MAX69XX_TEST_DUTY	7

static int max69xx_parse_brightness(struct max69xx *max, struct max69xx_display *disp)
{
	const struct max69xx_chip *chip = max->part[0].chip;
	unsigned int test = chip->test_brightness ?: MAX69XX_TEST_DUTY * chip->steps / 16;
	struct max69xx_scene *scene = &disp->scene;
	int ret;

	disp->max_brightness = chip->steps;
	ret = max69xx_read_property(max->dev, "max-brightness", 1, chip->steps,
				    &disp->max_brightness);
	if (ret)
		return ret;

	if (disp->max_brightness < test)
		scene->test_brightness = disp->max_brightness;
	scene->brightness = min(chip->steps / 2U, disp->max_brightness);

	return max69xx_read_property(max->dev, "default-brightness", 0, disp->max_brightness,
				     &scene->brightness);
}

static int max69xx_parse_rotation(struct device *dev, struct max69xx_scene *scene)
{
	u32 degrees = 0;

	if (device_property_present(dev, "rotation") &&
	    (device_property_count_u32(dev, "rotation") != 1 ||
	     device_property_read_u32(dev, "rotation", &degrees) ||
	     (degrees && degrees != MAX69XX_UPSIDE_DOWN)))
		return max69xx_refuse(dev, "rotation", "must be 0 or %d", MAX69XX_UPSIDE_DOWN);

	scene->rotation = degrees;
	max69xx_find_colons(scene);

	return 0;
}

static int max69xx_parse_message(struct device *dev, struct max69xx_display *disp)
{
	static const char name[] = "maxim,default-message";
	const char *message;
	int ret;

	ret = max69xx_read_string(dev, name, &message);
	if (ret)
		return ret;

	if (*message && !disp->scene.board.cells)
		return max69xx_refuse(dev, name, "the board has no digits");
	if (strlen(message) > MAX69XX_TEXT_MAX || max69xx_is_utf16(message, strlen(message)))
		return max69xx_refuse(dev, name, "must be at most %d bytes of UTF-8",
				      MAX69XX_TEXT_MAX);

	return max69xx_life_write(&disp->whole, MAX69XX_MESSAGE, message, strlen(message),
				  ktime_get());
}

/* The board is known by now. max69xx_free_board() frees what this allocates. */
int max69xx_parse_defaults(struct max69xx *max)
{
	struct max69xx_display *disp = max->display;
	struct max69xx_scene *scene = &disp->scene;
	const struct max69xx_kind *kind = scene->board.kind;
	unsigned int cells = scene->board.cells;
	int ret;

	scene->raw = kzalloc(max69xx_raw_size(&scene->board), GFP_KERNEL);
	scene->digit_brightness = kmalloc(cells, GFP_KERNEL);
	if (!scene->raw || !scene->digit_brightness)
		return -ENOMEM;

	memset(scene->digit_brightness, MAX69XX_FULL_SCALE, cells);
	if (kind->init_map)
		kind->init_map(scene->map);
	scene->color = MAX69XX_GREEN;
	max69xx_zone_set_area(&disp->whole, (struct max69xx_area){ cells, scene->board.height });
	max69xx_priv(max)->retain = device_property_present(max->dev, "retain-state-shutdown");

	ret = max69xx_parse_brightness(max, disp);
	if (ret)
		return ret;

	ret = max69xx_parse_rotation(max->dev, scene);
	if (ret)
		return ret;

	ret = max69xx_read_string(max->dev, "label", &disp->label);
	if (ret)
		return ret;

	return max69xx_parse_message(max->dev, disp);
}
