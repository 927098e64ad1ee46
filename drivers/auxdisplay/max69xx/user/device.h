/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_DEVICE_H
#define MAX69XX_DEVICE_H

#include <linux/fs.h>
#include <linux/sysfs.h>

struct device;
struct max69xx_display;
struct max69xx_zone;

#define MAX69XX_MAX_DISPLAYS	256

/* device.c */
int max69xx_device_init(struct max69xx_zone *zone, struct device *parent, unsigned int display,
			unsigned int number, void (*release)(struct device *dev));
int max69xx_device_add(struct max69xx_zone *zone, const struct attribute_group **groups);
void max69xx_device_del(struct max69xx_zone *zone);

/* chardev.c */
extern const struct file_operations max69xx_fops;
int max69xx_chardev_add(struct max69xx_zone *zone);
void max69xx_chardev_del(struct max69xx_zone *zone);

/* zones.c */
void max69xx_delete_zones(struct max69xx_display *disp);

#endif
