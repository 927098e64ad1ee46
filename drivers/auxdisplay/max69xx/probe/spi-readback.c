// SPDX-License-Identifier: GPL-2.0-only
/* Proving that a daisy chain whose last DOUT is wired to MISO can be read. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/max69xx.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../wire/spi.h"
#include "spi.h"

/* How many words must come back for a measurement to count */
#define MAX69XX_CHECKED_WORDS	8

/*
 * Each chip delays the stream by a word, so numbered no-ops tell how many there are
 * and harm none. Return: that count if it is up to @most; else, or after an error, 0.
 */
static unsigned int max69xx_measure_chain(struct max69xx_chain *chain, unsigned int most)
{
	int words = most + MAX69XX_CHECKED_WORDS, delay;

	for (int i = 0; i < words; i++)
		chain->tx[i] = (struct max69xx_word){ .reg = MAX69XX_REG_NOOP, .val = i };

	if (max69xx_chain_transfer(chain, words, true))
		return 0;

	delay = words - 1 - chain->rx[words - 1].val;
	for (int i = most; i < words; i++)
		if (chain->rx[i].reg != MAX69XX_REG_NOOP || chain->rx[i].val != i - delay)
			return 0;

	return max(delay, 0);
}

static int max69xx_broadcast(struct max69xx_chain *chain, u8 reg, u8 val)
{
	for (unsigned int i = 0; i < chain->len; i++)
		chain->tx[i] = (struct max69xx_word){ .reg = reg, .val = val };

	return max69xx_chain_transfer(chain, chain->len, false);
}

/* Whether every chip gives back what it is given. The chain is dark afterwards. */
static bool max69xx_reads_back(struct max69xx_chain *chain)
{
	/* Between them each bit is set and clear, and neither survives a shift. */
	static const u8 patterns[] = { 0xa6, 0x59 };
	struct max69xx *max = &chain->bus.max;
	const struct max69xx_map *map = max->map;
	u8 vals[MAX69XX_MAX_CHIPS];

	if (max69xx_broadcast(chain, map->config, 0) || max69xx_broadcast(chain, map->test, 0))
		return false;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++)
		if (max69xx_broadcast(chain, map->scratch, patterns[i]) ||
		    max69xx_chain_read(max, map->scratch, vals) ||
		    memchr_inv(vals, patterns[i], max->num_chips))
			return false;

	return true;
}

/*
 * Neither SPI mode matches the datasheets' timing diagram, so a read may come out
 * shifted. Trusted, that would have each refresh take the chips for corrupted.
 */
int max69xx_try_readback(struct max69xx_chain *chain)
{
	struct max69xx *max = &chain->bus.max;
	unsigned int found;

	for (unsigned int try = 0; try < MAX69XX_TRIES; try++) {
		if (try)
			fsleep(MAX69XX_DETECT_PAUSE_US);

		found = max69xx_measure_chain(chain, max->num_chips);
		if (found == max->num_chips && max69xx_reads_back(chain)) {
			max->read = max69xx_chain_read;
			max->read_first = max69xx_chain_read_first;
			return 0;
		}
	}

	/* The chain may be longer. Not every controller manages the frame that would show it. */
	if (!found)
		found = max69xx_measure_chain(chain, MAX69XX_CHAIN_WORDS - MAX69XX_CHECKED_WORDS);
	if (found && found != max->num_chips)
		return dev_err_probe(max->dev, -ENODEV,
				     "maxim,num-chips: is %u, but the chain has %u\n",
				     max->num_chips, found);

	dev_warn(max->dev, "maxim,readback: DOUT gives no true answer; going on write-only%s\n",
		 device_property_present(max->dev, "linux,keycodes") ? ", without keys" : "");

	return 0;
}
