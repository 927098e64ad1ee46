/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_SYSFS_H
#define MAX69XX_SYSFS_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../core/display.h"

/* What a device must be or have for an attribute to be there */
#define MAX69XX_IF_WHOLE	BIT(0)	/* it is the whole display, and no zone */
#define MAX69XX_IF_TEXT		BIT(1)	/* the board has more than discrete LEDs */
#define MAX69XX_IF_PANEL	BIT(2)
#define MAX69XX_IF_BICOLOR	BIT(3)
#define MAX69XX_IF_DIMS		BIT(4)	/* each digit has an intensity of its own */
#define MAX69XX_IF_PHASE	BIT(5)	/* the chips blink, and can be read */
#define MAX69XX_IF_MAP		BIT(6)	/* its kind of cell has a map of this name */
#define MAX69XX_IF_WHOLE_TEXT	(MAX69XX_IF_WHOLE | MAX69XX_IF_TEXT)

struct max69xx_attr {
	struct device_attribute dev;
	unsigned int needs;
};

/* An entry for a group whose is_visible is max69xx_attr_mode() */
#define MAX69XX_ATTR(init, needs)	(&((struct max69xx_attr){ init, needs }).dev.attr)

static inline const struct max69xx_board *max69xx_board_of(struct device *dev)
{
	return &to_max69xx_display(dev)->scene.board;
}

umode_t max69xx_attr_mode(struct kobject *kobj, struct attribute *attr, int n);
int max69xx_change_text(struct device *dev, enum max69xx_target target, const u8 *bytes,
			size_t len);

extern const struct attribute_group max69xx_facts_group, max69xx_font_group, max69xx_glyphs_group;
extern const struct attribute_group max69xx_settings_group, max69xx_shapes_group;
extern const struct attribute_group max69xx_text_group, max69xx_zones_group;

#endif
