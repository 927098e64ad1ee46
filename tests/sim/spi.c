// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller with 8-bit words, and the shift registers behind its chip
 * selects. The SPI core drives chip select, so cs_change works as it does anywhere.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "sim.h"

#define DOUT_MAX_HZ		17000000
#define CONTROLLER_MAX_HZ	125000000
#define COMMAND_READ		BIT(7)
/* As on a Pi 5, whose controller sends what is longer than its FIFO by DMA */
#define FIFO_BYTES		64
#define DMA_ALIGNMENT		4
#define BCM2835_DMA_BYTES	96
#define DRAIN_CLOCKS		16
#define DMA_TIMEOUT_US		200000

/* What MISO makes of the last chip's DOUT; the names are the values of sim,miso. */
enum sim_miso {
	MISO_SOUND,
	MISO_EARLY,	/* by a bit */
	MISO_LATE,
	MISO_WRONG,	/* the stream is sound, but a register's value is a bit too far left */
	MISO_ECHO,	/* the stream is sound, but a read command comes back as it was sent */
	MISO_HIGH,	/* an open wire, which a driver may try */
	MISO_LOW,
	MISO_UNWIRED,	/* and it is a violation to try */
};

static const char *const sim_miso_names[] = {
	"", "early", "late", "wrong", "echo", "high", "low",
};

/* The chips on one chip select, nearest first, and the frame that they are receiving */
struct sim_chain {
	struct sim_chip *chips[SIM_MAX_CHIPS];
	unsigned int length;
	bool selected;
	bool broken;		/* by an injected fault */
	bool commands;		/* other than no-ops */
	unsigned int bytes;
	u8 last_out;
	ktime_t rose;		/* when chip select last did */
};

struct sim_spi {
	struct sim_board *board;
	enum sim_miso miso;
	bool drains_fifo;		/* before it lets chip select rise */
	bool dma_times_out;
	bool is_bcm2835;		/* drains its FIFO, and spins for that unless it receives */
	unsigned long overhearing;	/* the chip selects of MAX7219 chains */
	struct sim_chain chains[SIM_CHIP_SELECTS];
	u8 ring[2 * SIM_MAX_CHIPS];
};

/* Data gets as far as the first chip that is dead. */
static unsigned int sim_chain_reach(const struct sim_chain *chain)
{
	unsigned int i;

	if (!chain->length || !sim_supply_up(chain->chips[0]->board))
		return 0;

	for (i = 0; i < chain->length; i++)
		if (chain->chips[i]->absent)
			break;
	return i;
}

static bool sim_chain_readable(const struct sim_spi *spi, const struct sim_chain *chain)
{
	return spi->miso != MISO_UNWIRED &&
	       (!chain->length || chain->chips[chain->length - 1]->model->dout);
}

/* What the controller reads while the byte out leaves the chain, with next behind it */
static u8 sim_chain_hear(const struct sim_spi *spi, struct sim_chain *chain, u8 out, u8 next)
{
	u8 before = chain->last_out;

	chain->last_out = out;
	switch (spi->miso) {
	case MISO_EARLY:
		return out << 1 | next >> 7;
	case MISO_LATE:
		return before << 7 | out >> 1;
	case MISO_HIGH:
		return 0xff;
	case MISO_LOW:
		return 0;
	default:
		return out;
	}
}

/*
 * Clock bytes into the nearest reach chips; rx, if any, gets what MISO hears
 * of the last. The registers are one ring meanwhile, which keeps the cost linear.
 */
static void sim_chain_shift(struct sim_spi *spi, struct sim_chain *chain, unsigned int reach,
			    const u8 *tx, u8 *rx, unsigned int count)
{
	unsigned int i, at = 0, size = 2 * reach;
	u8 out, *ring = spi->ring;

	/* The usual frame replaces everything. */
	if (tx && !rx && count == size) {
		for (i = 0; i < reach; i++)
			chain->chips[reach - 1 - i]->shift = tx[2 * i] << 8 | tx[2 * i + 1];
		return;
	}

	for (i = 0; i < reach; i++) {
		ring[2 * i] = chain->chips[reach - 1 - i]->shift >> 8;
		ring[2 * i + 1] = chain->chips[reach - 1 - i]->shift;
	}

	for (i = 0; size && i < count; i++) {
		out = ring[at];
		ring[at] = tx ? tx[i] : 0;
		at = (at + 1) % size;
		if (rx)
			rx[i] = sim_chain_hear(spi, chain, out, ring[at]);
	}

	for (i = 0; i < reach; i++)
		chain->chips[reach - 1 - i]->shift = ring[(at + 2 * i) % size] << 8 |
						     ring[(at + 2 * i + 1) % size];
}

static void sim_chain_receive(struct sim_spi *spi, struct sim_chain *chain, const u8 *tx, u8 *rx,
			      unsigned int count)
{
	u8 in, mask = chain->length ? chain->chips[0]->model->register_mask & ~COMMAND_READ : 0;
	unsigned int i, reach = sim_chain_reach(chain);
	bool heard = rx && reach && reach == chain->length && sim_chain_readable(spi, chain);

	for (i = 0; i < count; i++) {
		in = tx ? tx[i] : 0;
		if (chain->bytes++ % 2 == 0 && (in & mask) != SIM_NOOP)
			chain->commands = true;
		sim_record_log(spi->board, in);
	}

	sim_chain_shift(spi, chain, reach, tx, heard ? rx : NULL, count);
	if (rx && !heard)
		memset(rx, 0xff, count);
}

/* A MAX7219 takes in whatever is on the bus, and executes it when its LOAD next rises. */
static void sim_spi_overhear(struct sim_spi *spi, const u8 *tx, unsigned int count)
{
	struct sim_chain *chain;
	unsigned int cs;

	for_each_set_bit(cs, &spi->overhearing, SIM_CHIP_SELECTS) {
		chain = &spi->chains[cs];
		if (!chain->selected)
			sim_chain_shift(spi, chain, sim_chain_reach(chain), tx, NULL, count);
	}
}

static void sim_spi_execute(struct sim_spi *spi, struct sim_chain *chain, struct sim_chip *chip)
{
	u8 value, command = chip->shift >> 8;

	if (!(command & COMMAND_READ) || !chip->model->read) {
		sim_chip_write(chip, command & chip->model->register_mask, chip->shift);
		return;
	}

	if (!sim_chain_readable(spi, chain))
		sim_violation(spi->board, chip, "read command although DOUT is not wired");
	value = chip->model->read(chip, command & ~COMMAND_READ);
	if (spi->miso == MISO_WRONG)
		value <<= 1;
	if (spi->miso != MISO_ECHO)
		chip->shift = command << 8 | value;
}

/*
 * A word for each chip, or a run of no-ops. That may be short only if it can
 * be measuring the chain: the other chips execute what they happen to hold.
 */
static bool sim_chain_frame_sound(const struct sim_chain *chain)
{
	if (!chain->length || chain->bytes == 2 * chain->length)
		return true;
	if (chain->commands || chain->bytes % 2 || !chain->bytes)
		return false;
	return chain->bytes > 2 * chain->length || chain->chips[0]->model->read;
}

/* Chip select rises: each chip acts on what its register holds, however that got there. */
static void sim_chain_latch(struct sim_spi *spi, struct sim_chain *chain)
{
	unsigned int i, reach = sim_chain_reach(chain);
	struct sim_board *board = spi->board;

	board->wire.frames++;
	board->injecting = chain->broken;

	if (!sim_chain_frame_sound(chain))
		sim_violation(board, chain->chips[0], "frame of %u bytes for a chain of %u",
			      chain->bytes, chain->length);

	for (i = 0; i < reach; i++)
		sim_spi_execute(spi, chain, chain->chips[i]);
	board->injecting = false;
}

static void sim_spi_set_cs(struct spi_device *device, bool high)
{
	struct sim_spi *spi = spi_controller_get_devdata(device->controller);
	unsigned int cs = spi_get_chipselect(device, 0);
	struct sim_chain *chain = &spi->chains[cs];
	struct sim_board *board = spi->board;
	u64 high_ns;

	spin_lock_irq(&board->lock);
	if (high && chain->selected) {
		sim_chain_latch(spi, chain);
		chain->rose = ktime_get();
	} else if (!high && !chain->selected) {
		high_ns = chain->rose ? max_t(u64, ktime_get() - chain->rose, 1) : 0;
		board->wire.cs_high_ns = min_not_zero(board->wire.cs_high_ns, high_ns);
		chain->broken = false;
		chain->commands = false;
		chain->bytes = 0;
		sim_record_log(board, SIM_LOG_START | cs);
	}
	chain->selected = !high;
	spin_unlock_irq(&board->lock);
}

static void sim_spi_check(struct sim_spi *spi, struct sim_chain *chain, struct spi_device *device,
			  struct spi_transfer *xfer)
{
	unsigned int mode = device->mode & SPI_MODE_X_MASK;
	struct sim_board *board = spi->board;
	bool listens = xfer->rx_buf;
	u32 max_hz;

	if (xfer->len > FIFO_BYTES && !IS_ALIGNED((uintptr_t)xfer->tx_buf, DMA_ALIGNMENT))
		sim_violation(board, NULL, "a buffer for DMA is not aligned to four bytes");
	if (spi->is_bcm2835 && xfer->len >= BCM2835_DMA_BYTES) {
		if (!xfer->rx_buf)
			sim_violation(board, NULL, "a BCM2835 has to spin after DMA");
		/* What it receives may be meant for nobody. */
		listens = false;
	}
	if (spi->is_bcm2835 && xfer->delay.value)
		sim_violation(board, NULL, "a BCM2835 is made to wait for nothing");

	if (listens && !sim_chain_readable(spi, chain))
		sim_violation(board, NULL, "MISO read although DOUT is not wired");
	if (!chain->length)
		return;

	/* The chips sample on the rising edge, whichever level the clock idles at. */
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		sim_violation(board, chain->chips[0], "SPI mode %u", mode);

	max_hz = chain->chips[0]->model->max_hz;
	if (xfer->speed_hz > max_hz)
		sim_violation(board, chain->chips[0], "SPI clock of %u Hz is over %u MHz",
			      xfer->speed_hz, max_hz / 1000000);
	else if (xfer->speed_hz > DOUT_MAX_HZ && (chain->length > 1 || xfer->rx_buf))
		sim_violation(board, chain->chips[0], "SPI clock of %u Hz is over DOUT's 17 MHz",
			      xfer->speed_hz);
}

/*
 * DMA ends when the last byte is in the FIFO, so chip select can rise before that is
 * out. It cannot if the transfer also reads: the last answer comes with the last clock.
 */
static bool sim_spi_ends_early(const struct sim_spi *spi, struct spi_controller *controller,
			       struct spi_transfer *xfer)
{
	bool last = list_is_last(&xfer->transfer_list, &controller->cur_msg->transfers);

	if (spi->drains_fifo || xfer->len <= FIFO_BYTES || xfer->rx_buf || last == xfer->cs_change)
		return false;

	return spi_delay_to_ns(&xfer->delay, xfer) <
	       (int)div_u64((u64)DRAIN_CLOCKS * NSEC_PER_SEC, xfer->speed_hz);
}

static int sim_spi_transfer_one(struct spi_controller *controller, struct spi_device *device,
				struct spi_transfer *xfer)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);
	struct sim_chain *chain = &spi->chains[spi_get_chipselect(device, 0)];
	struct sim_board *board = spi->board;
	unsigned int count, lost;
	bool real_time;
	u32 stall_us;
	int fault;
	u64 ns;

	xfer->effective_speed_hz = xfer->speed_hz;

	spin_lock_irq(&board->lock);
	sim_spi_check(spi, chain, device, xfer);
	fault = sim_begin_transfer(board, &count);
	stall_us = board->fault.takes_us;
	if (!fault && spi->dma_times_out && xfer->len > FIFO_BYTES) {
		board->wire.failed++;
		fault = -ETIMEDOUT;
		stall_us = DMA_TIMEOUT_US;
		count = 0;
	}
	count = min(count, xfer->len);
	lost = !fault && sim_spi_ends_early(spi, controller, xfer);
	if (spi->overhearing)
		sim_spi_overhear(spi, xfer->tx_buf, count);
	if (chain->selected)
		sim_chain_receive(spi, chain, xfer->tx_buf, xfer->rx_buf, count - lost);
	if (fault) {
		chain->broken = true;
		sim_stall(board, stall_us);
	}

	ns = div_u64(8ULL * count * NSEC_PER_SEC, xfer->speed_hz);
	board->wire.bytes += count;
	board->wire.wire_ns += ns;
	real_time = board->real_time;
	spin_unlock_irq(&board->lock);

	if (real_time && ns < 10 * NSEC_PER_USEC)
		ndelay(ns);
	else if (real_time)
		usleep_range(div_u64(ns, NSEC_PER_USEC), div_u64(ns, NSEC_PER_USEC) + 1);

	return fault;
}

static int sim_spi_prepare_message(struct spi_controller *controller, struct spi_message *message)
{
	ktime_t entered = ktime_get();
	struct sim_spi *spi = spi_controller_get_devdata(controller);

	spin_lock_irq(&spi->board->lock);
	sim_begin_message(spi->board, entered);
	spi->board->wire.messages++;
	spin_unlock_irq(&spi->board->lock);
	return 0;
}

static int sim_spi_unprepare_message(struct spi_controller *controller, struct spi_message *message)
{
	struct sim_spi *spi = spi_controller_get_devdata(controller);

	spin_lock_irq(&spi->board->lock);
	sim_end_message(spi->board);
	spin_unlock_irq(&spi->board->lock);
	return 0;
}

static int sim_spi_wire_miso(struct sim_spi *spi)
{
	struct device *dev = spi->board->dev;
	const char *name = "";
	int ret;

	spi->miso = MISO_UNWIRED;
	if (!device_property_present(dev, "sim,miso"))
		return 0;

	device_property_read_string(dev, "sim,miso", &name);
	ret = match_string(sim_miso_names, ARRAY_SIZE(sim_miso_names), name);
	if (ret < 0)
		return dev_err_probe(dev, ret, "sim,miso cannot be %s\n", name);

	spi->miso = ret;
	return 0;
}

int sim_spi_add(struct sim_board *board)
{
	struct spi_controller *controller;
	struct device *dev = board->dev;
	struct sim_chain *chain;
	struct sim_spi *spi;
	unsigned int i;
	int ret;

	controller = devm_spi_alloc_host(dev, sizeof(*spi));
	if (!controller)
		return -ENOMEM;

	spi = spi_controller_get_devdata(controller);
	spi->board = board;
	spi->is_bcm2835 = of_device_is_compatible(dev->of_node, "brcm,bcm2835-spi");
	spi->drains_fifo = spi->is_bcm2835 || device_property_read_bool(dev, "sim,drains-fifo");
	spi->dma_times_out = device_property_read_bool(dev, "sim,dma-times-out");
	ret = sim_spi_wire_miso(spi);
	if (ret)
		return ret;

	for (i = 0; i < board->num_chips; i++) {
		chain = &spi->chains[board->chips[i].address];
		chain->chips[chain->length++] = &board->chips[i];
		if (board->chips[i].model->overhears)
			__set_bit(board->chips[i].address, &spi->overhearing);
	}

	device_set_node(&controller->dev, dev_fwnode(dev));
	controller->bus_num = -1;
	controller->num_chipselect = SIM_CHIP_SELECTS;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = CONTROLLER_MAX_HZ;
	controller->prepare_message = sim_spi_prepare_message;
	controller->unprepare_message = sim_spi_unprepare_message;
	controller->set_cs = sim_spi_set_cs;
	controller->transfer_one = sim_spi_transfer_one;

	return devm_spi_register_controller(dev, controller);
}
