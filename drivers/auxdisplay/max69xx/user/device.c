// SPDX-License-Identifier: GPL-2.0-only
/* The linedisp class, in which every display and every zone has a device. */

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>

#include "../core/display.h"
#include "device.h"

/* The displays come first, so that a display's minor is its number. */
#define MAX69XX_MINORS		(MAX69XX_MAX_DISPLAYS * (1 + MAX69XX_MAX_ZONES))

static dev_t max69xx_devt;

static struct class max69xx_class = {
	.name = "linedisp",
};

static const struct device_type max69xx_zone_type = {
	.name = "zone",
};

/**
 * max69xx_device_init() - prepare the device of a zone
 * @zone: the zone, which put_device() frees from now on, even after an error
 * @parent: the bus device, or the device of the whole display
 * @display: the display's number
 * @number: the zone's number, or 0 for the whole display
 * @release: frees the zone
 *
 * Return: 0 or -ENOMEM.
 */
int max69xx_device_init(struct max69xx_zone *zone, struct device *parent, unsigned int display,
			unsigned int number, void (*release)(struct device *dev))
{
	struct device *dev = &zone->dev;

	device_initialize(dev);
	dev->class = &max69xx_class;
	dev->parent = parent;
	dev->devt = max69xx_devt + number * MAX69XX_MAX_DISPLAYS + display;
	dev->release = release;
	if (!number)
		return dev_set_name(dev, "linedisp%u", display);

	dev->type = &max69xx_zone_type;
	device_set_pm_not_required(dev);

	return dev_set_name(dev, "linedisp%uz%u", display, number);
}

int max69xx_device_add(struct max69xx_zone *zone, const struct attribute_group **groups)
{
	zone->dev.groups = groups;
	cdev_init(&zone->cdev, &max69xx_fops);
	zone->cdev.owner = THIS_MODULE;

	return cdev_device_add(&zone->cdev, &zone->dev);
}

/* This waits for the attributes' users, who may be waiting for the display's lock. */
void max69xx_device_del(struct max69xx_zone *zone)
{
	if (device_is_registered(&zone->dev))
		cdev_device_del(&zone->cdev, &zone->dev);
}

static int __init max69xx_init(void)
{
	int ret;

	ret = alloc_chrdev_region(&max69xx_devt, 0, MAX69XX_MINORS, max69xx_class.name);
	if (ret)
		return ret;

	ret = class_register(&max69xx_class);
	if (ret)
		unregister_chrdev_region(max69xx_devt, MAX69XX_MINORS);

	return ret;
}
subsys_initcall(max69xx_init);

static void __exit max69xx_exit(void)
{
	class_unregister(&max69xx_class);
	unregister_chrdev_region(max69xx_devt, MAX69XX_MINORS);
}
module_exit(max69xx_exit);

MODULE_DESCRIPTION("Core of the Maxim MAX695x and MAX7219 LED display drivers");
MODULE_LICENSE("GPL");
