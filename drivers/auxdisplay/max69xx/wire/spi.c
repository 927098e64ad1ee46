// SPDX-License-Identifier: GPL-2.0-only
/* Transfers to chips on an SPI bus: a daisy chain, or companions with a chip select each. */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "spi.h"
#include "wire.h"

/* Frames in one message: enough for every register of a MAX6951 */
#define MAX69XX_SPI_FRAMES	24
#define MAX69XX_READ		BIT(7)

/*
 * A Raspberry Pi 5 sends a longer frame than this by DMA, and chip select can then rise
 * before its last byte is out. Every chip would run a shifted word.
 */
#define MAX69XX_SPI_FIFO_BYTES		64
#define MAX69XX_SPI_DRAIN_CLOCKS	16
/*
 * A Pi 0 to 4 uses DMA from this size on. Unless the transfer also receives,
 * bcm2835_spi_dma_tx_done() then spins until the FIFO is empty.
 */
#define MAX69XX_BCM2835_DMA_BYTES	96

/* Until March 2025, a Pi 5's kernel refused DMA from a buffer not aligned to four bytes. */
static unsigned int max69xx_frame_stride(unsigned int chips)
{
	return round_up(chips, 2);
}

/* Sends each of @xfer as a frame of its own, in one message. */
static int max69xx_spi_frames(struct max69xx_spi *bus, struct spi_device *spi,
			      struct spi_transfer *xfer, unsigned int frames)
{
	const struct spi_delay drain = { MAX69XX_SPI_DRAIN_CLOCKS, SPI_DELAY_UNIT_SCK };
	const struct spi_delay gap = { bus->gap_ns, SPI_DELAY_UNIT_NSECS };
	int ret;

	for (unsigned int i = 0; i < frames; i++) {
		if (xfer[i].len > MAX69XX_SPI_FIFO_BYTES && !bus->drains)
			xfer[i].delay = drain;
		if (xfer[i].len >= MAX69XX_BCM2835_DMA_BYTES && !xfer[i].rx_buf)
			xfer[i].rx_buf = bus->rx;

		/* On the last transfer, cs_change would keep the chips selected. */
		xfer[i].cs_change = i + 1 < frames;
		xfer[i].cs_change_delay = gap;
	}

	ret = spi_sync_transfer(spi, xfer, frames);
	ndelay(bus->gap_ns);

	return ret;
}

/* Sends the buffer's frames from @first to before @end, each with a word for so many @chips. */
static int max69xx_spi_flush(struct max69xx_spi *bus, struct spi_device *spi, unsigned int chips,
			     unsigned int first, unsigned int end)
{
	for (unsigned int frame = first; frame < end; frame++)
		bus->xfer[frame] = (struct spi_transfer){
			.tx_buf = &bus->tx[frame * max69xx_frame_stride(chips)],
			.len = chips * sizeof(*bus->tx),
		};

	return first < end ? max69xx_spi_frames(bus, spi, &bus->xfer[first], end - first) : 0;
}

/*
 * Puts a chip's words into the next @frames of the @left that remain, @stride words
 * apart from @to on. A shorter plan begins later, so that all end together.
 */
static void max69xx_spi_fill(struct max69xx_word *to, unsigned int stride, unsigned int frames,
			     const struct max69xx_plan *plan, unsigned int left)
{
	unsigned int frame = left > plan->len ? left - plan->len : 0;
	const struct max69xx_word *word = &plan->word[plan->len + frame - left];

	for (to += frame * stride; frame < frames; frame++, to += stride)
		*to = *word++;
}

/**
 * max69xx_spi_send() - carry out the plans of the chips behind one chip select
 * @bus: the buffers
 * @spi: the chip select
 * @plans: one for each chip, nearest first
 * @chips: their number
 *
 * A frame carries a word for every chip, and the rise of chip select latches it.
 */
void max69xx_spi_send(struct max69xx_spi *bus, struct spi_device *spi, struct max69xx_plan *plans,
		      unsigned int chips)
{
	unsigned int stride = max69xx_frame_stride(chips), left = 0;
	int ret = 0;

	for (unsigned int i = 0; i < chips; i++)
		left = max(left, plans[i].len);

	while (left && !ret) {
		unsigned int frames = min_t(unsigned int, left, MAX69XX_SPI_FRAMES);

		/* The first word travels farthest. */
		memset(bus->tx, MAX69XX_REG_NOOP, frames * stride * sizeof(*bus->tx));
		for (unsigned int i = 0; i < chips; i++)
			max69xx_spi_fill(&bus->tx[chips - 1 - i], stride, frames, &plans[i], left);

		left -= frames;
		ret = max69xx_spi_flush(bus, spi, chips, 0, frames);
	}

	/* A broken frame can leave any word in any chip. */
	for (unsigned int i = 0; i < chips; i++)
		plans[i].error = ret;
}
EXPORT_SYMBOL_NS_GPL(max69xx_spi_send, "MAX69XX");

/**
 * devm_max69xx_spi_init() - allocate the buffers for max69xx_spi_send()
 * @bus: to be filled in
 * @dev: their owner
 * @chain: most chips behind one chip select
 *
 * Return: 0 or -ENOMEM.
 */
int devm_max69xx_spi_init(struct max69xx_spi *bus, struct device *dev, unsigned int chain)
{
	size_t size = max69xx_frame_stride(chain) * sizeof(*bus->tx);

	bus->gap_ns = MAX69XX_SPI_GAP_NS;
	bus->xfer = devm_kcalloc(dev, MAX69XX_SPI_FRAMES, sizeof(*bus->xfer), GFP_KERNEL);
	bus->tx = devm_kcalloc(dev, MAX69XX_SPI_FRAMES, size, GFP_KERNEL);

	/* Only there: a half-duplex controller refuses @rx, and a Pi 5 is surer without. */
	bus->drains = of_device_is_compatible(dev_of_node(dev->parent), "brcm,bcm2835-spi");
	if (bus->drains && size >= MAX69XX_BCM2835_DMA_BYTES) {
		bus->rx = devm_kmalloc(dev, size, GFP_KERNEL);
		if (!bus->rx)
			return -ENOMEM;
	}

	return bus->xfer && bus->tx ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_NS_GPL(devm_max69xx_spi_init, "MAX69XX");

void max69xx_chain_write(struct max69xx *max, struct max69xx_plan *plans)
{
	struct max69xx_spi *bus = container_of(max, struct max69xx_spi, max);

	max69xx_spi_send(bus, to_spi_device(max->dev), plans, max->num_chips);
}

/*
 * Sends the frames that plans would give for these @digits, but without making the plans.
 * Words are made four at a time, for the even digits and for the odd ones.
 */
int max69xx_chain_write_digits(struct max69xx *max, const u64 *digits, struct max69xx_unit *unit)
{
	struct max69xx_spi *bus = container_of(max, struct max69xx_spi, max);
	size_t chips = max->num_chips, stride = max69xx_frame_stride(chips);
	__le16 *tx = (__le16 *)bus->tx, *end = tx + MAX69XX_DIGITS * stride, *first = end;
	const u64 ones = 0x0001000100010001ULL, vals = 0xff00 * ones;
	u64 even_regs = 0x0006000400020000ULL + max->map->plane[0] * ones;
	u64 odd_regs = even_regs + ones;

	memset(tx, MAX69XX_REG_NOOP, (end - tx) * sizeof(*tx));
	for (__le16 *place = end + chips; place > end; digits++, unit++) {
		u64 want = *digits, differ;
		u64 words[] = { (want << 8 & vals) | even_regs, (want & vals) | odd_regs };
		__le64 before, after = cpu_to_le64(want);
		__le16 *to = --place;

		memcpy(&before, unit->have.digit[0], sizeof(before));
		memcpy(unit->have.digit[0], &after, sizeof(after));
		differ = le64_to_cpu(before ^ after);

#pragma GCC unroll 8
		for (int digit = MAX69XX_DIGITS - 1; digit >= 0; digit--) {
			if (differ & 0xffULL << 8 * digit) {
				to -= stride;
				*to = cpu_to_le16(words[digit % 2] >> digit / 2 * 16);
			}
		}
		first = min(first, to);
	}

	return max69xx_spi_flush(bus, to_spi_device(max->dev), chips, (first - tx) / stride,
				 MAX69XX_DIGITS);
}

static int max69xx_companion_write(struct max69xx *max, unsigned int chip,
				   struct max69xx_plan *plan)
{
	struct max69xx_spi *bus = container_of(max, struct max69xx_spi, max);

	max69xx_spi_send(bus, to_spi_device(max->part[chip].dev), plan, 1);

	return plan->error;
}

void max69xx_companions_write(struct max69xx *max, struct max69xx_plan *plans)
{
	max69xx_write_each(max, plans, max69xx_companion_write);
}

static struct max69xx_chain *to_max69xx_chain(struct max69xx *max)
{
	return container_of(max, struct max69xx_chain, bus.max);
}

/*
 * Reads @reg of the @count nearest chips. The answers come out with a second
 * frame, which is in the same message so that no write can come in between.
 */
static int max69xx_read_nearest(struct max69xx *max, u8 reg, u8 *vals, unsigned int count)
{
	struct max69xx_chain *chain = to_max69xx_chain(max);
	unsigned int chips = max->num_chips, stride = max69xx_frame_stride(chips);
	size_t len = chips * sizeof(*chain->tx);
	struct spi_transfer xfer[] = {
		{ .tx_buf = chain->tx, .len = len },
		{ .tx_buf = chain->tx + stride, .rx_buf = chain->rx, .len = len },
	};
	int ret;

	guard(mutex)(&chain->lock);

	/* The nearest chip's word is the last in a frame, in either direction. */
	memset(chain->tx, MAX69XX_REG_NOOP, 2 * stride * sizeof(*chain->tx));
	for (unsigned int i = 0; i < count; i++)
		chain->tx[chips - 1 - i].reg = MAX69XX_READ | reg;

	ret = max69xx_spi_frames(&chain->bus, to_spi_device(max->dev), xfer, ARRAY_SIZE(xfer));
	for (unsigned int i = 0; i < count; i++)
		vals[i] = chain->rx[chips - 1 - i].val;

	return ret;
}

int max69xx_chain_read(struct max69xx *max, u8 reg, u8 *vals)
{
	return max69xx_read_nearest(max, reg, vals, max->num_chips);
}

int max69xx_chain_read_first(struct max69xx *max, u8 reg)
{
	u8 val;

	return max69xx_read_nearest(max, reg, &val, 1) ?: val;
}

/* Sends that many @words of the chain's own buffer as one frame. */
int max69xx_chain_transfer(struct max69xx_chain *chain, unsigned int words, bool receive)
{
	struct spi_transfer xfer = {
		.tx_buf = chain->tx,
		.rx_buf = receive ? chain->rx : NULL,
		.len = words * sizeof(*chain->tx),
	};

	return max69xx_spi_frames(&chain->bus, to_spi_device(chain->bus.max.dev), &xfer, 1);
}

static int max69xx_chain_write_first(struct max69xx *max, u8 reg, u8 val)
{
	struct max69xx_chain *chain = to_max69xx_chain(max);

	guard(mutex)(&chain->lock);

	memset(chain->tx, MAX69XX_REG_NOOP, chain->len * sizeof(*chain->tx));
	chain->tx[chain->len - 1] = (struct max69xx_word){ .reg = reg, .val = val };

	return max69xx_chain_transfer(chain, chain->len, false);
}

/* Prepares for the transfers that are no part of an update: reads, and writes of GPIO lines. */
int devm_max69xx_chain_init(struct max69xx_chain *chain)
{
	struct max69xx *max = &chain->bus.max;

	mutex_init(&chain->lock);
	max->write_first = max69xx_chain_write_first;
	chain->tx = devm_kcalloc(max->dev, MAX69XX_CHAIN_WORDS, sizeof(*chain->tx), GFP_KERNEL);
	chain->rx = devm_kcalloc(max->dev, MAX69XX_CHAIN_WORDS, sizeof(*chain->rx), GFP_KERNEL);

	return chain->tx && chain->rx ? 0 : -ENOMEM;
}
