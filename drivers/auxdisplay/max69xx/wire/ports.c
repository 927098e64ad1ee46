// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing the GPIO lines of the first chip. That waits for no update of the display,
 * except one that writes all registers, these too: a refresh or a retry.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/lockdep.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>

#include "diff.h"
#include "wire.h"

/* The chip's encode() knows what the pins make of the registers, whatever the picture. */
static noinline_for_stack void max69xx_encode_pins(const struct max69xx_wire *wire,
						   const struct max69xx_pins *pins,
						   struct max69xx_regs *regs)
{
	const struct max69xx_picture pic = { .pins = pins, .first = true };
	struct max69xx_image image = {};

	wire->max->part[0].chip->encode(&pic, &image);
	*regs = image.regs;
}

/* Return: a bit for each control register that depends on what @lines do. */
static u32 max69xx_find_port_regs(const struct max69xx_wire *wire, unsigned long lines)
{
	struct max69xx_pins pins = wire->pins;
	struct max69xx_regs released, low;
	u32 mask = 0;

	max69xx_encode_pins(wire, &pins, &released);
	pins.outputs = lines;
	pins.low = lines;
	max69xx_encode_pins(wire, &pins, &low);

	for (unsigned int reg = 0; reg < MAX69XX_CTRL_REGS; reg++)
		if (released.ctrl[reg] != low.ctrl[reg])
			mask |= BIT(reg);

	return mask;
}

static void max69xx_remove_ports(void *data)
{
	struct max69xx_port_regs *ports = data;

	mutex_destroy(&ports->lock);
	lockdep_unregister_key(&ports->key);
}

/* Prepares for setting the @lines that can be outputs. The chips have not been written yet. */
int devm_max69xx_wire_add_ports(struct max69xx_wire *wire, unsigned long lines)
{
	struct max69xx_port_regs *ports = devm_kzalloc(wire->max->dev, sizeof(*ports), GFP_KERNEL);

	if (!ports)
		return -ENOMEM;

	ports->mask = max69xx_find_port_regs(wire, lines);
	lockdep_register_key(&ports->key);
	mutex_init(&ports->lock);
	lockdep_set_class(&ports->lock, &ports->key);
	wire->ports = ports;

	return devm_add_action_or_reset(wire->max->dev, max69xx_remove_ports, ports);
}

/* Brings the first chip's lines to what &max69xx_wire.pins says. */
static int max69xx_send_ports(struct max69xx_wire *wire)
{
	struct max69xx_port_regs *ports = wire->ports;
	struct max69xx *max = wire->max;
	struct max69xx_plan plan = {};
	struct max69xx_regs want;
	int ret = 0;

	max69xx_encode_pins(wire, &wire->pins, &want);
	max69xx_regs_forget(&want);
	want.ctrl_mask = ports->mask;
	max69xx_diff(&want, &ports->have, max->map, 0, &plan);

	for (unsigned int i = 0; i < plan.len && !ret; i++)
		ret = max->write_first(max, plan.word[i].reg, plan.word[i].val);

	return max69xx_user_error(ret);
}

/**
 * max69xx_wire_set_line() - change a GPIO line of the first chip
 * @wire: the chips
 * @line: the line
 * @output: it is to be an output
 * @low: it is to pull low
 * @powered: the chip has its supply
 *
 * Return: 0, or -EBUSY or a bus error. After those, the next rewrite of all registers sets it.
 */
int max69xx_wire_set_line(struct max69xx_wire *wire, unsigned int line, bool output, bool low,
			  bool powered)
{
	int ret;

	guard(mutex)(&wire->ports->lock);

	assign_bit(line, &wire->pins.low, low);
	assign_bit(line, &wire->pins.outputs, output);

	ret = powered ? max69xx_send_ports(wire) : -EBUSY;
	if (ret)
		max69xx_regs_forget(&wire->ports->have);

	return ret;
}
