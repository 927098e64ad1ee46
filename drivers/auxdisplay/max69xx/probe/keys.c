// SPDX-License-Identifier: GPL-2.0-only
/* The properties of a display's keys. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/input.h>
#include <linux/max69xx.h>
#include <linux/property.h>

#include "../user/keypad.h"
#include "board.h"
#include "priv.h"
#include "property.h"

#define MAX69XX_KEYCODES	"linux,keycodes"
#define MAX69XX_DEFAULT_POLL_MS	20
#define MAX69XX_MAX_POLL_MS	60000

/* Return: how many key codes were put into @codes, or an error. */
static int max69xx_read_keycodes(struct device *dev, int most, u32 *codes)
{
	int count;

	if (!device_property_present(dev, MAX69XX_KEYCODES))
		return 0;

	count = device_property_count_u32(dev, MAX69XX_KEYCODES);
	if (count < 1 || count > most ||
	    device_property_read_u32_array(dev, MAX69XX_KEYCODES, codes, count))
		return max69xx_refuse(dev, MAX69XX_KEYCODES, "must have 1 to %d numbers", most);

	for (int key = 0; key < count; key++)
		if (codes[key] > KEY_MAX)
			return max69xx_refuse(dev, MAX69XX_KEYCODES, "%u is no key code",
					      codes[key]);

	return count;
}

/* Gives the display a keypad, if its node has keys. */
int devm_max69xx_parse_keypad(struct max69xx *max, int irq)
{
	const struct max69xx_keyscan *keyscan = max->part[0].chip->keyscan;
	u32 poll_ms = MAX69XX_DEFAULT_POLL_MS, codes[MAX69XX_MAX_KEYS] = {}, keys = 0;
	struct max69xx_priv *priv = max69xx_priv(max);
	struct device *dev = max->dev;
	int count, ret;

	if (!keyscan)
		return 0;

	if (!IS_ENABLED(CONFIG_INPUT)) {
		if (device_property_present(dev, MAX69XX_KEYCODES))
			dev_warn(dev, MAX69XX_KEYCODES ": the kernel has no input support\n");
		return 0;
	}

	ret = max69xx_read_property(dev, "poll-interval", 1, MAX69XX_MAX_POLL_MS, &poll_ms);
	if (ret)
		return ret;

	count = max69xx_read_keycodes(dev, keyscan->keys, codes);
	if (count < 0)
		return count;

	for (int key = 0; key < count; key++)
		keys |= codes[key] ? BIT(key) : 0;

	if (device_property_present(dev, "wakeup-source") && (irq <= 0 || !keys))
		return max69xx_refuse(dev, "wakeup-source", "needs an interrupt and keys");
	if (keys && !max->read_first && !device_property_present(dev, "maxim,readback"))
		return max69xx_refuse(dev, MAX69XX_KEYCODES, "needs maxim,readback");

	/* If the readback has failed, its warning has told of the keys. */
	if (!keys || !max->read_first)
		return 0;

	for (int key = 0; key < count; key++)
		if (codes[key])
			max69xx_keep_scanning(max, keyscan->digits ? key % keyscan->digits : 0);

	priv->disp.wire.pins.keys = keys;
	priv->keypad = devm_max69xx_alloc_keypad(max, codes, irq, poll_ms);

	return priv->keypad ? 0 : -ENOMEM;
}
