/* SPDX-License-Identifier: GPL-2.0-only */
/* Chips on an SPI bus. */
#ifndef _LINUX_MAX69XX_SPI_H
#define _LINUX_MAX69XX_SPI_H

#include <linux/max69xx-bus.h>

struct device;
struct max69xx_chip;
struct spi_device;
struct spi_transfer;

const struct max69xx_chip *max69xx_spi_chip(struct spi_device *spi);
int max69xx_probe_spi(struct spi_device *spi, const struct max69xx_chip *chip);
void max69xx_shutdown_spi(struct spi_device *spi);

/**
 * struct max69xx_spi - a daisy chain, or one chip on each of several chip selects
 * @max: the core's view of them
 * @xfer: one transfer for each frame of a message
 * @tx: their DMA-safe buffer
 * @rx: a buffer for answers that nobody wants, or NULL
 * @drains: the controller keeps chip select low until the last byte is out
 * @gap_ns: how long chip select stays high after a frame
 */
struct max69xx_spi {
	struct max69xx max;
	struct spi_transfer *xfer;
	struct max69xx_word *tx;
	void *rx;
	bool drains;
	u16 gap_ns;
};

/* For a module with a probe of its own */
int devm_max69xx_spi_init(struct max69xx_spi *bus, struct device *dev, unsigned int chain);
void max69xx_spi_send(struct max69xx_spi *bus, struct spi_device *spi, struct max69xx_plan *plans,
		      unsigned int chips);

#endif
