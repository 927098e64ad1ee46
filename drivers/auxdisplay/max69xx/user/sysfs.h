/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_SYSFS_H
#define MAX69XX_SYSFS_H

#include <linux/device.h>
#include <linux/sysfs.h>
#include <linux/types.h>

#include "../core/display.h"

static inline const struct max69xx_board *max69xx_board_of(struct kobject *kobj)
{
	return &to_max69xx_display(kobj_to_dev(kobj))->scene.board;
}

/* setting.c */
s64 max69xx_number(const char *buf, size_t count, unsigned int max);
s64 max69xx_keyword(const char *buf, size_t count, const char *const *names, size_t num);
s64 max69xx_switch(const char *buf, size_t count, unsigned int max);
int max69xx_change(struct device *dev, s64 val,
		   void (*set)(struct max69xx_zone *zone, unsigned int val));

/* sysfs-display.c */
const struct attribute_group **max69xx_display_groups(const struct max69xx_board *board);

/* sysfs-font.c */
extern const struct attribute_group max69xx_font_group;

/* sysfs-settings.c */
extern const struct attribute_group max69xx_brightness_group;
extern const struct attribute_group max69xx_settings_group;

/* sysfs-text.c */
extern const struct attribute_group max69xx_text_group;

/* sysfs-text-settings.c */
extern const struct attribute_group max69xx_text_settings_group;

/* sysfs-shapes.c */
extern const struct attribute_group max69xx_shapes_group;

/* sysfs-glyphs.c */
extern struct bin_attribute max69xx_glyphs_attr;

/* zones.c */
extern const struct attribute_group max69xx_zones_group;

#endif
