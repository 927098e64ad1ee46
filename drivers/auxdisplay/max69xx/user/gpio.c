// SPDX-License-Identifier: GPL-2.0-only
/* The spare pins of a display's first chip as GPIO lines: inputs and open-drain outputs. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/module.h>

#include "../core/display.h"
#include "../wire/wire.h"
#include "gpio.h"

static const struct max69xx_ports *max69xx_ports_of(const struct max69xx *max)
{
	return max->part[0].chip->ports;
}

static struct max69xx_pins *max69xx_pins_of(const struct max69xx *max)
{
	return &max->display->wire.pins;
}

static unsigned long max69xx_spare_lines(struct max69xx *max)
{
	const struct max69xx_ports *ports = max69xx_ports_of(max);

	return ports->spare ? ports->spare(max, max69xx_pins_of(max)) : BIT(ports->lines) - 1;
}

/* Lines that can only be outputs are that from the start, released. */
int devm_max69xx_reserve_gpio(struct max69xx *max)
{
	const struct max69xx_ports *ports = max69xx_ports_of(max);
	unsigned long lines = max69xx_spare_lines(max);

	max69xx_pins_of(max)->outputs = lines & ~ports->inputs;

	return devm_max69xx_wire_add_ports(&max->display->wire, lines & ports->outputs);
}

static int max69xx_gpio_valid_mask(struct gpio_chip *gc, unsigned long *valid, unsigned int ngpios)
{
	*valid &= max69xx_spare_lines(gpiochip_get_data(gc));

	return 0;
}

/* Before commit a501624864f3 in Linux 6.15, the valid mask counts only if a chip has this. */
static int max69xx_gpio_request(struct gpio_chip *gc, unsigned int line)
{
	return gpiochip_line_is_valid(gc, line) ? 0 : -EINVAL;
}

static int max69xx_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	bool output = test_bit(line, &max69xx_pins_of(gpiochip_get_data(gc))->outputs);

	return output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int max69xx_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct max69xx *max = gpiochip_get_data(gc);
	const struct max69xx_ports *ports = max69xx_ports_of(max);
	const struct max69xx_pins *pins = max69xx_pins_of(max);
	int levels;

	/* No datasheet promises that an output's pin can be read. */
	if (test_bit(line, &pins->outputs))
		return !test_bit(line, &pins->low);

	if (READ_ONCE(max->display->supply_off))
		return -EBUSY;
	if (!max->read_first)
		return -EOPNOTSUPP;

	levels = max->read_first(max, ports->levels);
	if (levels >= 0)
		return !!(levels & BIT(ports->first_level + line));

	if (!max->fails_cleanly)
		max69xx_rewrite_soon(max->display);

	return max69xx_user_error(levels);
}

/* After an error the line keeps its new state, and the display's retries see it through. */
static int max69xx_gpio_change(struct max69xx *max, unsigned int line, bool output, bool low)
{
	struct max69xx_display *disp = max->display;
	int ret;

	ret = max69xx_wire_set_line(&disp->wire, line, output, low, !READ_ONCE(disp->supply_off));
	if (ret)
		max69xx_rewrite_soon(disp);

	return ret;
}

static int max69xx_gpio_direction_output(struct gpio_chip *gc, unsigned int line, int value)
{
	struct max69xx *max = gpiochip_get_data(gc);

	if (!(max69xx_ports_of(max)->outputs & BIT(line)))
		return -EINVAL;

	return max69xx_gpio_change(max, line, true, !value);
}

MAX69XX_DEFINE_GPIO_SETTER(max69xx_gpio_direction_output)

/* This is also how gpiolib lets an open-drain line go high, so it works on every line. */
static int max69xx_gpio_direction_input(struct gpio_chip *gc, unsigned int line)
{
	struct max69xx *max = gpiochip_get_data(gc);
	const struct max69xx_ports *ports = max69xx_ports_of(max);

	/* Any other line may still be low, after a bus error. */
	if (!(ports->outputs & BIT(line)))
		return 0;

	return max69xx_gpio_change(max, line, !(ports->inputs & BIT(line)), false);
}

int devm_max69xx_add_gpio(struct max69xx *max)
{
	struct gpio_chip *gc = devm_kzalloc(max->dev, sizeof(*gc), GFP_KERNEL);

	if (!gc)
		return -ENOMEM;

	gc->label = max->part[0].chip->name;
	gc->parent = max->dev;
	gc->owner = max->dev->driver->owner;
	gc->base = -1;
	gc->ngpio = max69xx_ports_of(max)->lines;
	gc->can_sleep = true;
	gc->init_valid_mask = max69xx_gpio_valid_mask;
	gc->request = max69xx_gpio_request;
	gc->get_direction = max69xx_gpio_get_direction;
	gc->direction_input = max69xx_gpio_direction_input;
	gc->direction_output = max69xx_gpio_direction_output;
	gc->get = max69xx_gpio_get;
	gc->set = MAX69XX_GPIO_SETTER(max69xx_gpio_direction_output);

	return devm_gpiochip_add_data(max->dev, gc, max);
}
