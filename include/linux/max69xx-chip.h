/* SPDX-License-Identifier: GPL-2.0-only */
/* The constant description of a part. The core goes by this, never by its name. */
#ifndef _LINUX_MAX69XX_CHIP_H
#define _LINUX_MAX69XX_CHIP_H

#include <linux/bits.h>
#include <linux/types.h>

struct max69xx;
struct max69xx_image;
struct max69xx_picture;
struct max69xx_pins;

/* The longest chain that can be read or have GPIO lines */
#define MAX69XX_MAX_CHIPS		64
/* Chips of one display that each have an address or a chip select */
#define MAX69XX_MAX_DEVICES		16
#define MAX69XX_MAX_KEYS		32

enum max69xx_feature {
	/* The kind of cell; a description has exactly one of these. */
	MAX69XX_SEG7		= BIT(0),
	MAX69XX_MATRIX		= BIT(1),
	MAX69XX_SEG14		= BIT(8),
	MAX69XX_SEG16		= BIT(9),
	MAX69XX_STRIP		= BIT(10),

	/* Two planes, flipped by an oscillator; with the family's configuration bits */
	MAX69XX_BLINKS		= BIT(2),
	/* The scan limit may change only in shutdown */
	MAX69XX_FIXED_SCAN	= BIT(3),
	/* Whether it can be read depends on the board */
	MAX69XX_READBACK	= BIT(4),
	/* Keys or GPIO lines that the module drives itself, without .keyscan and .ports */
	MAX69XX_PORTS		= BIT(5),
	/* Several are joined by count, or by phandle */
	MAX69XX_COUNTED		= BIT(6),
	MAX69XX_COMPANIONS	= BIT(7),
	/* Each digit has an intensity of its own, as matrices always do */
	MAX69XX_DIMS		= BIT(11),
	/* The module has chosen this description by maxim,digit-type */
	MAX69XX_TYPED		= BIT(12),
	/* A panel's eight digits are its digit registers, and bear on no other register */
	MAX69XX_PLAIN_DIGITS	= BIT(13),
};

/**
 * struct max69xx_map - where the registers are that the core has to know
 * @plane: the first digit register of each plane
 * @both: the first that writes to both planes; 0 unless the chip has %MAX69XX_BLINKS
 * @font: the register that leads to the font RAM, on which a burst stays, or 0
 * @scan_limit: the scan limit, for %MAX69XX_FIXED_SCAN; encode() writes it
 * @config: the register that takes the MAX69XX_CONFIG_* bits
 * @test: the display test, which every chip must have
 * @scratch: on a chip that can be read, a control register with eight bits
 *	that read back as written
 * @witness: the name of @scratch in release 1.1
 * @early: a bit for each control register that must be written before those at
 *	lower addresses, because the configuration brings it into effect
 * @shutdown_only: a bit for each that may change only in shutdown
 * @dark: the name of @shutdown_only in release 1.1
 */
struct max69xx_map {
	u8 plane[2];
	u8 both;
	u8 font;
	u8 scan_limit;
	u8 config;
	u8 test;
	union {
		u8 scratch;
		u8 witness;
	};
	u32 early;
	union {
		u32 shutdown_only;
		u32 dark;
	};
};

/**
 * struct max69xx_keyscan - how to read the keys, which come eight to a register
 * @keys: how many there can be
 * @digits: key n is seen while digit n % @digits is scanned; 0 if digits do not matter
 * @debounced: the first register of new presses; a read clears it and the interrupt
 * @pressed: the first register of the keys that are down
 */
struct max69xx_keyscan {
	u8 keys;
	u8 digits;
	u8 debounced;
	u8 pressed;
};

/**
 * struct max69xx_ports - the pins that can be GPIO lines; outputs are open drain
 * @lines: how many there are
 * @inputs: a bit for each that can be an input
 * @outputs: a bit for each that can be an output
 * @levels: the register that reads the inputs
 * @first_level: the bit of line 0 in it
 * @need_scan: they may not work in shutdown
 * @spare: returns a bit for each line that neither keys nor LEDs take; NULL for all
 */
struct max69xx_ports {
	u8 lines;
	u8 inputs;
	u8 outputs;
	u8 levels;
	u8 first_level;
	bool need_scan;
	unsigned long (*spare)(struct max69xx *max, const struct max69xx_pins *pins);
};

/**
 * struct max69xx_chip - the constant description of a part
 * @name: its name in lower case
 * @features: bits of &enum max69xx_feature
 * @digits: digits that it can drive; on an 8x8 module, its columns
 * @steps: intensity codes
 * @max_chips: how many can form one display; on I2C, the size of its aligned
 *	block of addresses, up to %MAX69XX_MAX_DEVICES
 * @point_bit: 7-segment: the usual bit of the point, and the highest LED bit
 * @encode: fill in the digit registers and the part's own control registers,
 *	with their masks: intensity, scan limit, and what &max69xx_picture.pins
 *	asks for. The core sets configuration and display test.
 * @map: its registers, if they are not the family's
 * @max_scan: the steps of a full scan, if not @digits; digit n is lit in step
 *	n % @max_scan
 * @min_scan: the fewest steps that are safe, if more than one
 * @test_brightness: the brightness that equals its display test, if not 7/16
 * @irq_bits: LED bits that it gives up when its interrupt output is wired
 * @spi_hz: the clock for a node that gives none, if not 4 MHz
 * @spi_max_hz: its fastest clock, if under 26 MHz
 * @spi_gap_clocks: if not 0, chip select stays high between frames for this many
 *	clock periods where that is shorter than the usual microsecond
 * @keyscan: its keys, if any
 * @ports: its GPIO lines, if any
 * @identify: I2C: check by reading that chip @index is this part, before
 *	anything is written; it may correct the description in &max69xx.part.
 *	Without it the probe succeeds even where no chip answers.
 * @flaw: returns why the part cannot show @pic exactly, or NULL if it can
 *
 * Everything after @encode may be left out.
 */
struct max69xx_chip {
	const char *name;
	unsigned int features;
	u8 digits;
	u8 steps;
	u8 max_chips;
	u8 point_bit;
	void (*encode)(const struct max69xx_picture *pic, struct max69xx_image *image);

	const struct max69xx_map *map;
	u8 max_scan;
	u8 min_scan;
	u8 test_brightness;
	u16 irq_bits;
	u32 spi_hz;
	u32 spi_max_hz;
	u8 spi_gap_clocks;
	const struct max69xx_keyscan *keyscan;
	const struct max69xx_ports *ports;
	int (*identify)(struct max69xx *max, unsigned int index);
	const char *(*flaw)(const struct max69xx_picture *pic);
};

#endif
