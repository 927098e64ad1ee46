// SPDX-License-Identifier: GPL-2.0-only
/* Discrete LEDs as LED class devices. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/leds.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../core/display.h"
#include "leds.h"

struct max69xx_led {
	struct led_classdev cdev;
	struct max69xx_display *disp;
	unsigned long *bits;
	unsigned int bit;
};

static bool max69xx_led_is_triggered(struct led_classdev *cdev)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(cdev->trigger);
#else
	return false;
#endif
}

/* The retries see a failed change through. The LED core would log every one. */
static int max69xx_led_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct max69xx_led *led = container_of(cdev, struct max69xx_led, cdev);

	assign_bit(led->bit, led->bits, brightness);

	/*
	 * A trigger can come at any rate, so it keeps to our half of the bus. A user
	 * waits for the LED, but beyond the reach of signals: so not on a failing bus.
	 */
	if (max69xx_led_is_triggered(cdev) || READ_ONCE(led->disp->wire.error)) {
		max69xx_apply_soon(led->disp);
		return 0;
	}

	CLASS(max69xx_locked, zone)(&led->disp->whole.dev);
	if (!IS_ERR(zone))
		max69xx_apply(led->disp);

	return 0;
}

/*
 * The LED core stops an LED's trigger before it takes its files away. A trigger
 * that a user sets in between would leave its timer running in freed memory.
 */
static void max69xx_led_close_files(void *data)
{
	struct led_classdev *cdev = data;

	guard(mutex)(&cdev->led_access);
	led_sysfs_disable(cdev);
}

/* Registers the LED of @node, whose reg property @reg has been found to be @at. */
int devm_max69xx_register_led(struct max69xx *max, struct fwnode_handle *node,
			      struct max69xx_digit at, const u32 *reg)
{
	struct led_init_data init = { .fwnode = node };
	struct max69xx_display *disp = max->display;
	char name[sizeof(":led1023.8")];
	const char *state = "off";
	struct max69xx_led *led;
	u32 levels = 1;
	int ret;

	/* The chip cannot always be read, so "keep" has nothing to go by. */
	fwnode_property_read_string(node, "default-state", &state);
	if (strcmp(state, "on") && strcmp(state, "off") && strcmp(state, "keep"))
		return dev_err_probe(max->dev, -EINVAL,
				     "leds: default-state of %pfwP must be on, off or keep\n",
				     node);

	fwnode_property_read_u32(node, "max-brightness", &levels);
	if (levels != 1)
		return dev_err_probe(max->dev, -EINVAL, "leds: max-brightness of %pfwP must be 1\n",
				     node);

	led = devm_kzalloc(max->dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->disp = disp;
	led->bits = &disp->scene.leds[at.chip][at.digit];
	led->bit = reg[1];
	led->cdev.max_brightness = 1;
	led->cdev.brightness = !strcmp(state, "on");
	led->cdev.brightness_set_blocking = max69xx_led_set;
	assign_bit(led->bit, led->bits, led->cdev.brightness);

	if (!fwnode_property_present(node, "label")) {
		snprintf(name, sizeof(name), ":led%u.%u", reg[0], reg[1]);
		init.devicename = dev_name(&disp->whole.dev);
		init.default_label = name;
	}

	ret = devm_led_classdev_register_ext(max->dev, &led->cdev, &init);
	if (ret)
		return dev_err_probe(max->dev, ret, "leds: cannot register %pfwP\n", node);

	return devm_add_action_or_reset(max->dev, max69xx_led_close_files, &led->cdev);
}
