// SPDX-License-Identifier: GPL-2.0-only
/* The life of a display: probe, suspend and unbind. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/idr.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/pm.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "../user/device.h"
#include "../user/framebuffer.h"
#include "../user/keypad.h"
#include "../user/sysfs.h"
#include "board.h"
#include "power.h"
#include "priv.h"

#define MAX69XX_LINK_SIZE	sizeof("linedisp.4294967295")

static DEFINE_IDA(max69xx_ida);

/* A board without digits leaves the first out, since a binary attribute has no needs. */
static const struct attribute_group *max69xx_groups[] = {
	&max69xx_glyphs_group, &max69xx_facts_group, &max69xx_font_group, &max69xx_settings_group,
	&max69xx_shapes_group, &max69xx_text_group, &max69xx_zones_group, NULL
};

static void max69xx_release(struct device *dev)
{
	struct max69xx_display *disp = to_max69xx_display(dev);
	struct max69xx_priv *priv = container_of(disp, struct max69xx_priv, disp);

	/* A framebuffer that outlives the unbind still queues it. */
	cancel_work_sync(&disp->work);

	max69xx_wire_free(&disp->wire);
	max69xx_free_board(priv);
	max69xx_zone_free(&disp->whole);
	kfree(disp->scene.glyphs);
	kfree(disp->glyph_run);
	mutex_destroy(&disp->zones_lock);
	mutex_destroy(&disp->lock);
	kfree(priv);
}

/* The number is free at unbind, so that an old open file cannot rename the next display. */
static void max69xx_put(void *data)
{
	struct device *dev = data;

	ida_free(&max69xx_ida, MINOR(dev->devt));
	put_device(dev);
}

/**
 * devm_max69xx_init() - begin the description of a display's chips
 * @max: to be filled in
 * @dev: the bus device
 * @chip: what the chips are
 * @count: how many there are
 *
 * Return: 0 or -ENOMEM.
 */
int devm_max69xx_init(struct max69xx *max, struct device *dev, const struct max69xx_chip *chip,
		      unsigned int count)
{
	max->dev = dev;
	max->num_chips = count;
	max->part = devm_kcalloc(dev, count, sizeof(*max->part), GFP_KERNEL);
	if (!max->part)
		return -ENOMEM;

	for (unsigned int i = 0; i < count; i++)
		max->part[i] = (struct max69xx_part){ .chip = chip, .dev = dev };

	return 0;
}
EXPORT_SYMBOL_NS_GPL(devm_max69xx_init, "MAX69XX");

/**
 * devm_max69xx_create() - read a display's node and power its chips
 * @max: the chips and their bus
 *
 * Nothing is written yet: the caller can now look at the chips, and correct
 * their descriptions to others of the same family.
 *
 * Return: 0 or a negative error code.
 */
int devm_max69xx_create(struct max69xx *max)
{
	struct max69xx_display *disp;
	struct max69xx_priv *priv;
	int number, ret;

	number = ida_alloc_max(&max69xx_ida, MAX69XX_MAX_DISPLAYS - 1, GFP_KERNEL);
	if (number < 0)
		return number;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL);
	if (!priv) {
		ida_free(&max69xx_ida, number);
		return -ENOMEM;
	}

	disp = &priv->disp;
	max->display = disp;
	max69xx_display_init(disp);
	ret = max69xx_device_init(&disp->whole, max->dev, number, 0, max69xx_release);
	ret = devm_add_action_or_reset(max->dev, max69xx_put, &disp->whole.dev) ?: ret;
	if (ret)
		return ret;

	ret = max69xx_wire_init(&disp->wire, max);
	if (ret)
		return ret;

	ret = max69xx_parse_board(max);
	if (ret)
		return ret;

	ret = max69xx_parse_defaults(max);
	if (ret)
		return ret;

	ret = devm_max69xx_add_leds(max);
	if (ret)
		return ret;

	return devm_max69xx_power(max->dev, &priv->power);
}
EXPORT_SYMBOL_NS_GPL(devm_max69xx_create, "MAX69XX");

/* Mainline's line display has its attributes under this name. */
static const char *max69xx_link_name(struct max69xx_display *disp, char *name)
{
	snprintf(name, MAX69XX_LINK_SIZE, "linedisp.%u", MINOR(disp->whole.dev.devt));

	return name;
}

static void max69xx_unregister(void *data)
{
	struct max69xx_priv *priv = data;
	struct max69xx_display *disp = &priv->disp;
	/* A running chip that loses its clock flickers, and one on a sinking supply shows junk. */
	bool stay_lit = priv->retain && !priv->power.vcc && !priv->power.clk;
	char name[MAX69XX_LINK_SIZE];

	max69xx_stop(disp, stay_lit ? MAX69XX_AWAKE : MAX69XX_SHUT_DOWN, true);
	sysfs_remove_link(&disp->wire.max->dev->kobj, max69xx_link_name(disp, name));
	max69xx_delete_zones(disp);
	max69xx_device_del(&disp->whole);
}

/**
 * devm_max69xx_register() - light a display and offer it to users
 * @max: as given to devm_max69xx_create(); it becomes the driver data
 *
 * Return: 0 or a negative error code.
 */
int devm_max69xx_register(struct max69xx *max)
{
	struct max69xx_priv *priv = max69xx_priv(max);
	struct max69xx_display *disp = &priv->disp;
	char name[MAX69XX_LINK_SIZE];
	int ret;

	dev_set_drvdata(max->dev, max);
	disp->shared_clock = priv->power.clk;

	/* A reboot does not reset the chips, and power-up can leave junk. */
	max69xx_start(disp, true);

	ret = devm_add_action_or_reset(max->dev, max69xx_unregister, priv);
	if (ret)
		return ret;

	ret = max69xx_device_add(&disp->whole, max69xx_groups + !disp->scene.board.cells);
	if (ret)
		return ret;

	ret = sysfs_create_link(&max->dev->kobj, &disp->whole.dev.kobj,
				max69xx_link_name(disp, name));
	if (ret)
		return ret;

	return disp->scene.backdrop ? devm_max69xx_add_framebuffer(max) : 0;
}
EXPORT_SYMBOL_NS_GPL(devm_max69xx_register, "MAX69XX");

/* Return: the display of a bus device, or NULL if that is only a companion. */
static struct max69xx_priv *max69xx_priv_of(struct device *dev)
{
	struct max69xx *max = dev_get_drvdata(dev);

	return max ? max69xx_priv(max) : NULL;
}

/**
 * max69xx_shutdown() - leave a display as it is to be after power-off
 * @dev: the bus device; one without a display of its own is left alone
 */
void max69xx_shutdown(struct device *dev)
{
	struct max69xx_priv *priv = max69xx_priv_of(dev);

	if (!priv)
		return;

	max69xx_pause_keypad(priv->keypad, true);
	/* Unlike unbind, this releases neither the supply nor the clock. */
	max69xx_stop(&priv->disp, priv->retain ? MAX69XX_AWAKE : MAX69XX_SHUT_DOWN, true);
}
EXPORT_SYMBOL_NS_GPL(max69xx_shutdown, "MAX69XX");

/**
 * max69xx_suspend() - darken a display, and cut its power unless a key may wake the system
 * @dev: the bus device; one without a display of its own is left alone
 *
 * Return: 0. A display that cannot be reached is no reason to stay awake.
 */
int max69xx_suspend(struct device *dev)
{
	struct max69xx_priv *priv = max69xx_priv_of(dev);
	bool wakes = device_may_wakeup(dev);

	if (!priv)
		return 0;

	max69xx_pause_keypad(priv->keypad, true);
	max69xx_stop(&priv->disp, wakes ? MAX69XX_SCANNING : MAX69XX_SHUT_DOWN, false);
	if (!wakes) {
		WRITE_ONCE(priv->disp.supply_off, priv->power.vcc);
		max69xx_power_off(&priv->power);
	}

	return 0;
}
EXPORT_SYMBOL_NS_GPL(max69xx_suspend, "MAX69XX");

/**
 * max69xx_resume() - bring back everything that a display showed
 * @dev: the bus device; one without a display of its own is left alone
 *
 * Return: 0, or the error of a supply or clock that does not come back.
 */
int max69xx_resume(struct device *dev)
{
	struct max69xx_priv *priv = max69xx_priv_of(dev);
	bool reinit;
	int ret;

	if (!priv)
		return 0;

	/* A shutdown would cut into the scan of the key that woke the system. */
	reinit = !priv->power.on;
	ret = max69xx_power_on(&priv->power);
	/* Even so: the supply may be up for another consumer, and if not, writers must hear. */
	WRITE_ONCE(priv->disp.supply_off, false);
	max69xx_start(&priv->disp, reinit);
	max69xx_pause_keypad(priv->keypad, false);

	return ret;
}
EXPORT_SYMBOL_NS_GPL(max69xx_resume, "MAX69XX");

const struct dev_pm_ops max69xx_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(max69xx_suspend, max69xx_resume)
};
EXPORT_SYMBOL_NS_GPL(max69xx_pm_ops, "MAX69XX");
