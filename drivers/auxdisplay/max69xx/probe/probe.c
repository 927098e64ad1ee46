// SPDX-License-Identifier: GPL-2.0-only
/* The part of a probe that is the same on either bus. */

#include <linux/device.h>
#include <linux/irq.h>
#include <linux/max69xx.h>
#include <linux/property.h>

#include "../user/gpio.h"
#include "../user/keypad.h"
#include "board.h"
#include "priv.h"
#include "probe.h"
#include "property.h"

/* A chip may turn out to be a smaller variant of the one that its node names. */
static int max69xx_identify(struct max69xx *max)
{
	const struct max69xx_chip *chip = max->part[0].chip;

	for (unsigned int i = 0; chip->identify && i < max->num_chips; i++) {
		int ret = chip->identify(max, i);

		if (ret)
			return ret;
	}

	chip = max->part[0].chip;
	if (max->display->wire.pins.keys && !chip->keyscan)
		return max69xx_refuse(max->dev, "linux,keycodes", "the chip is a %s", chip->name);
	if (device_property_present(max->dev, "gpio-controller") && !chip->ports)
		return max69xx_refuse(max->dev, "gpio-controller", "the chip is a %s", chip->name);

	return 0;
}

/**
 * max69xx_finish_probe() - light a display, and add its keys and ports
 * @max: the chips, after devm_max69xx_create()
 * @irq: the interrupt of the first, if above 0
 *
 * Return: 0 or a negative error code.
 */
int max69xx_finish_probe(struct max69xx *max, int irq)
{
	struct max69xx_pins *pins = &max->display->wire.pins;
	bool gpio = device_property_present(max->dev, "gpio-controller");
	int ret;

	if (irq > 0) {
		u32 type = irq_get_trigger_type(irq);

		pins->irq = true;
		pins->irq_high = type == IRQ_TYPE_LEVEL_HIGH || type == IRQ_TYPE_EDGE_RISING;
	}

	ret = devm_max69xx_parse_keypad(max, irq);
	if (ret)
		return ret;

	ret = max69xx_identify(max);
	if (ret)
		return ret;

	/* The first write must already give every pin its function. */
	ret = gpio ? devm_max69xx_reserve_gpio(max) : 0;
	if (ret)
		return ret;

	if (gpio && max->part[0].chip->ports->need_scan)
		max69xx_keep_scanning(max, 0);

	ret = devm_max69xx_register(max);
	if (ret)
		return ret;

	ret = devm_max69xx_add_keypad(max69xx_priv(max)->keypad);
	if (ret)
		return ret;

	return gpio ? devm_max69xx_add_gpio(max) : 0;
}
