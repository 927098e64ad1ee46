/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PROBE_SPI_H
#define MAX69XX_PROBE_SPI_H

#include <linux/max69xx.h>
#include <linux/types.h>

#define MAX69XX_SPI_DEFAULT_HZ	4000000

struct max69xx_chain;

/* spi.c */
int max69xx_spi_configure(struct spi_device *spi, u32 hz, u32 max_hz);

/* spi-readback.c */
int max69xx_try_readback(struct max69xx_chain *chain);

/* companions.c */
bool max69xx_is_companion(struct device *dev);
int devm_max69xx_init_companions(struct max69xx *max, struct device *dev,
				 const struct max69xx_chip *chip);

#endif
