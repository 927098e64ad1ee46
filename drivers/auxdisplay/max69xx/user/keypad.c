// SPDX-License-Identifier: GPL-2.0-only
/* The keys of a display's first chip as an input device. */

#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/math.h>
#include <linux/max69xx.h>
#include <linux/pm_wakeirq.h>
#include <linux/pm_wakeup.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "keypad.h"
#include "keyscan.h"

static DEFINE_IDA(max69xx_keypad_ida);

/**
 * devm_max69xx_alloc_keypad() - prepare the keys of a display that is not lit yet
 * @max: the chips
 * @codes: the code of each key in &max69xx_pins.keys, and 0 for the others
 * @irq: the interrupt, if above 0
 * @poll_ms: the poll interval
 *
 * Return: the keypad, or NULL without memory.
 */
struct max69xx_keypad *devm_max69xx_alloc_keypad(struct max69xx *max, const u32 *codes, int irq,
						 unsigned int poll_ms)
{
	struct max69xx_keypad *pad = devm_kzalloc(max->dev, sizeof(*pad), GFP_KERNEL);

	if (!pad)
		return NULL;

	for (unsigned int key = 0; key < MAX69XX_MAX_KEYS; key++)
		pad->keycodes[key] = codes[key];
	pad->max = max;
	pad->banks = DIV_ROUND_UP(fls(max->display->wire.pins.keys), BITS_PER_BYTE);
	pad->irq = max(irq, 0);
	pad->poll_ms = poll_ms;
	max69xx_keyscan_init(pad);

	return pad;
}

static ssize_t keypad_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct max69xx_keypad *pad = input_get_drvdata(to_input_dev(dev));

	return sysfs_emit(buf, "%d\n", pad->number);
}
static DEVICE_ATTR_RO(keypad);

static struct attribute *max69xx_keypad_attrs[] = {
	&dev_attr_keypad.attr,
	NULL
};
ATTRIBUTE_GROUPS(max69xx_keypad);

static void max69xx_free_number(void *data)
{
	struct max69xx_keypad *pad = data;

	ida_free(&max69xx_keypad_ida, pad->number);
}

static int max69xx_describe_input(struct max69xx_keypad *pad)
{
	const struct max69xx_chip *chip = pad->max->part[0].chip;
	const char *label = pad->max->display->label;
	struct input_dev *input = pad->input;
	struct device *dev = pad->max->dev;
	char *name;

	name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", chip->name);
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(dev));
	if (!name || !input->phys)
		return -ENOMEM;

	for (char *c = name; *c != ' '; c++)
		*c = toupper(*c);
	input->name = name;
	input->uniq = *label ? label : NULL;
	input->id.bustype = strcmp(dev_bus_name(dev), "spi") ? BUS_I2C : BUS_SPI;
	input->dev.groups = max69xx_keypad_groups;
	input->open = max69xx_keyscan_open;
	input->close = max69xx_keyscan_close;
	input->keycode = pad->keycodes;
	input->keycodesize = sizeof(pad->keycodes[0]);
	input->keycodemax = chip->keyscan->keys;
	input_set_drvdata(input, pad);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (unsigned int key = 0; key < chip->keyscan->keys; key++)
		input_set_capability(input, EV_KEY, pad->keycodes[key]);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	return 0;
}

static void max69xx_end_wakeup(void *dev)
{
	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

static int max69xx_request_irq(struct max69xx_keypad *pad)
{
	struct device *dev = pad->max->dev;
	int ret;

	ret = devm_request_threaded_irq(dev, pad->irq, NULL, max69xx_keyscan_irq, IRQF_ONESHOT,
					dev_name(dev), pad);
	if (ret)
		return dev_err_probe(dev, ret, "interrupts: cannot request it\n");

	/* The I2C core has seen to this; the SPI core does not. */
	if (!device_property_present(dev, "wakeup-source") || device_can_wakeup(dev))
		return 0;

	ret = device_init_wakeup(dev, true) ?: dev_pm_set_wake_irq(dev, pad->irq);

	return devm_add_action_or_reset(dev, max69xx_end_wakeup, dev) ?: ret;
}

static void max69xx_stop_keypad(void *data)
{
	struct max69xx_keypad *pad = data;

	max69xx_pause_keypad(pad, true);
	cancel_delayed_work_sync(&pad->work);
}

/* The display is lit by now, so the chip scans. */
int devm_max69xx_add_keypad(struct max69xx_keypad *pad)
{
	struct device *dev;
	int ret;

	if (!pad)
		return 0;

	dev = pad->max->dev;
	pad->number = ida_alloc(&max69xx_keypad_ida, GFP_KERNEL);
	if (pad->number < 0)
		return pad->number;

	ret = devm_add_action_or_reset(dev, max69xx_free_number, pad);
	if (ret)
		return ret;

	pad->input = devm_input_allocate_device(dev);
	if (!pad->input)
		return -ENOMEM;

	ret = max69xx_describe_input(pad);
	if (ret)
		return ret;

	if (pad->irq) {
		ret = max69xx_request_irq(pad);
	} else {
		ret = input_setup_polling(pad->input, max69xx_keyscan_poll);
		if (!ret)
			input_set_poll_interval(pad->input, pad->poll_ms);
	}
	if (ret)
		return ret;

	ret = input_register_device(pad->input);
	if (ret)
		return ret;

	/* Stopping comes first at unbind, while the interrupt is still ours to unmask. */
	ret = devm_add_action_or_reset(dev, max69xx_stop_keypad, pad);
	if (ret)
		return ret;

	max69xx_pause_keypad(pad, false);

	return 0;
}
