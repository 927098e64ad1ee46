/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_SPI_H
#define MAX69XX_SPI_H

#include <linux/max69xx.h>
#include <linux/mutex.h>
#include <linux/types.h>

/* Far above the datasheets' 19 to 50 ns, to allow for long wires and level shifters */
#define MAX69XX_SPI_GAP_NS	1000

/* The size of a chain's own buffers: enough to pass through twice the longest that can be read */
#define MAX69XX_CHAIN_WORDS	(2 * MAX69XX_MAX_CHIPS + 8)

/**
 * struct max69xx_chain - the chips of an SPI display
 * @bus: what it takes to send plans to them
 * @len: the chips behind the first chip select
 * @lock: protects the buffers below, which keys and ports use without the display's lock
 * @tx: DMA-safe words to send, if the chain is read or has GPIO lines
 * @rx: DMA-safe words that come back
 */
struct max69xx_chain {
	struct max69xx_spi bus;
	unsigned int len;
	struct mutex lock;	/* see above */
	struct max69xx_word *tx;
	struct max69xx_word *rx;
};

int devm_max69xx_chain_init(struct max69xx_chain *chain);
int max69xx_chain_transfer(struct max69xx_chain *chain, unsigned int words, bool receive);

/* For struct max69xx */
void max69xx_chain_write(struct max69xx *max, struct max69xx_plan *plans);
int max69xx_chain_write_digits(struct max69xx *max, const u64 *digits, struct max69xx_unit *unit);
void max69xx_companions_write(struct max69xx *max, struct max69xx_plan *plans);
int max69xx_chain_read(struct max69xx *max, u8 reg, u8 *vals);
int max69xx_chain_read_first(struct max69xx *max, u8 reg);

#endif
