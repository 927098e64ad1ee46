/* SPDX-License-Identifier: GPL-2.0-only */
/* What one chip is to show, and the registers that make it do so. */
#ifndef _LINUX_MAX69XX_REGS_H
#define _LINUX_MAX69XX_REGS_H

#include <linux/bits.h>
#include <linux/types.h>

/* The MAX695x family's addresses. Other chips give theirs in a struct max69xx_map. */
#define MAX69XX_REG_NOOP		0x00
#define MAX69XX_REG_INTENSITY10		0x01	/* matrix chips only */
#define MAX69XX_REG_INTENSITY32		0x02	/* matrix chips only */
#define MAX69XX_REG_SCAN_LIMIT		0x03
#define MAX69XX_REG_CONFIG		0x04
#define   MAX69XX_CONFIG_ON		BIT(0)
#define   MAX69XX_CONFIG_FAST		BIT(2)
#define   MAX69XX_CONFIG_BLINK		BIT(3)
#define   MAX69XX_CONFIG_RESTART	BIT(4)
#define   MAX69XX_CONFIG_IN_P0		BIT(7)
#define MAX69XX_REG_FONT		0x05	/* matrix chips only */
#define   MAX69XX_FONT_POINTER		BIT(7)
#define MAX69XX_REG_TEST		0x07
#define MAX69XX_REG_P0			0x20
#define MAX69XX_REG_P1			0x40
#define MAX69XX_REG_BOTH		0x60

/* The digits of most chips, and of the largest */
#define MAX69XX_DIGITS			8
#define MAX69XX_MAX_DIGITS		16
#define MAX69XX_CTRL_REGS		32
#define MAX69XX_PLANES			2
#define MAX69XX_RAM_GLYPHS		24
#define MAX69XX_COLUMNS			5

/* A matrix digit is five columns, a byte each, or the code of a ROM character. */
#define MAX69XX_SHAPE_ROM		BIT_ULL(40)
#define MAX69XX_SHAPE_INVERSE		BIT_ULL(41)

/*
 * A 14- or 16-segment digit has the bits of <linux/map_to_14segment.h>. With 16
 * segments, A and D are only the left halves of the top and the bottom bar.
 */
#define MAX69XX_TOP_RIGHT		BIT(14)
#define MAX69XX_BOTTOM_RIGHT		BIT(15)
#define MAX69XX_STAR_SEGMENTS		GENMASK(15, 0)
#define MAX69XX_STAR_POINT		BIT(16)
/* The ROM character that has those segments, or 0 */
#define MAX69XX_STAR_CODE		GENMASK(31, 24)

/**
 * struct max69xx_pins - what the pins other than the LEDs' are to be
 * @keys: a bit for each key that is fitted
 * @irq: the interrupt output is wired
 * @irq_high: it is to be active high
 * @outputs: a bit for each GPIO line that is an output
 * @low: a bit for each line that pulls low when it is an output
 */
struct max69xx_pins {
	u32 keys;
	bool irq;
	bool irq_high;
	unsigned long outputs;
	unsigned long low;
};

/**
 * struct max69xx_picture - what one chip is to show, in terms of no register
 * @digit: per plane and digit: the lit LEDs by bit number (a to g are bits 6 to 0,
 *	unless the board is wired otherwise), a row of pixels with the left one in
 *	bit 7, or a shape as described above
 * @intensity: intensity code per digit; all alike unless the chip dims each
 * @scan_limit: highest digit to scan
 * @pins: all zero except on the first chip
 * @port: as given to max69xx_set_port(), by a module that drives its ports itself
 * @first: this is the first chip, the one that @port is for
 * @config: the MAX69XX_CONFIG_ON, _BLINK and _FAST bits; only with _BLINK does
 *	the second plane matter
 * @test: light every LED
 * @scrolls: this is one of a run of pictures of a text that moves
 */
struct max69xx_picture {
	u64 digit[MAX69XX_PLANES][MAX69XX_MAX_DIGITS];
	u8 intensity[MAX69XX_MAX_DIGITS];
	const struct max69xx_pins *pins;
	u8 scan_limit;
	u8 port;
	bool first;
	u8 config;
	bool test;
	bool scrolls;
};

/* Return: how many planes of @pic matter. */
static inline unsigned int max69xx_planes(const struct max69xx_picture *pic)
{
	return pic->config & MAX69XX_CONFIG_BLINK ? MAX69XX_PLANES : 1;
}

/**
 * struct max69xx_regs - the registers of one chip, as wanted or as last sent
 * @ctrl: the control registers, by address
 * @digit: the digit registers of each plane
 * @font: the RAM glyphs
 * @ctrl_mask: which of @ctrl matter, or are known
 * @digit_mask: the same for @digit
 * @font_mask: the same for @font
 */
struct max69xx_regs {
	u8 ctrl[MAX69XX_CTRL_REGS];
	u8 digit[MAX69XX_PLANES][MAX69XX_MAX_DIGITS];
	u8 font[MAX69XX_RAM_GLYPHS][MAX69XX_COLUMNS];
	u32 ctrl_mask;
	u32 digit_mask[MAX69XX_PLANES];
	u32 font_mask;
};

/**
 * struct max69xx_image - the wanted registers, and what encode() remembers
 * @regs: the registers; glyphs outside its font_mask are the cached ones
 * @config: bits of the chip's own for the configuration register
 * @direct: the digits that bypass the chip's character ROM
 * @clock: counts the pictures encoded
 * @last_use: @clock when each RAM glyph was last needed
 */
struct max69xx_image {
	struct max69xx_regs regs;
	u8 config;
	u16 direct;
	u32 clock;
	u32 last_use[MAX69XX_RAM_GLYPHS];
};

static inline void max69xx_set_ctrl(struct max69xx_regs *regs, unsigned int reg, u8 val)
{
	regs->ctrl[reg] = val;
	regs->ctrl_mask |= BIT(reg);
}

/* For chips whose first @count digit registers are simply a bit for each LED */
static inline void max69xx_set_digits(struct max69xx_regs *regs, const struct max69xx_picture *pic,
				      unsigned int count)
{
	unsigned int planes = max69xx_planes(pic);

	for (unsigned int plane = 0; plane < planes; plane++) {
		regs->digit_mask[plane] = BIT(count) - 1;
#pragma GCC unroll 8
		for (unsigned int i = 0; i < count; i++)
			regs->digit[plane][i] = pic->digit[plane][i];
	}
}

void max69xx_matrix_encode(const struct max69xx_picture *pic, struct max69xx_image *image);

#endif
