// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of the MAX6954 and MAX6955, which differ only in their bus.
 *
 * Each of eight cathodes carries two 7-segment digits, n and na, or one digit of
 * 14 or 16 segments. That shows a ROM character, or else the two 7-segment
 * registers reach its segments directly: all but a2, the top bar's right half.
 */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/map_to_14segment.h>
#include <linux/math.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/property.h>
#include <linux/string.h>

#include "max6954-max6955.h"

#define MAX6954_REG_DECODE		0x01
#define MAX6954_REG_INTENSITY		0x02
#define   MAX6954_CONFIG_EACH_DIMS	BIT(6)
#define MAX6954_REG_LEVELS		0x05
#define MAX6954_REG_PORTS		0x06
#define   MAX6954_PORTS_KEY_BANKS	GENMASK(7, 5)
/* A write sets the interrupt masks, a read takes the debounced keys. */
#define MAX6954_REG_KEYS		0x08
/* A write sets the digit type, a read gives the keys that are down. */
#define MAX6954_REG_TYPE		0x0c
#define MAX6954_REG_INTENSITY10		0x10

#define MAX6954_CATHODES		8
#define MAX6954_KEY_BANKS		4
#define MAX6954_LINES			GENMASK(4, 0)
#define MAX6954_IRQ_LINE		BIT(4)
#define MAX6954_CODE_BLANK		0x20
#define MAX6954_CODE_POINT		BIT(7)

static const struct max69xx_map max6954_map = {
	.plane = { MAX69XX_REG_P0, MAX69XX_REG_P1 },
	.both = MAX69XX_REG_BOTH,
	.scan_limit = MAX69XX_REG_SCAN_LIMIT,
	.config = MAX69XX_REG_CONFIG,
	.test = MAX69XX_REG_TEST,
	.scratch = MAX6954_REG_DECODE,
	.early = BIT(MAX6954_REG_LEVELS) | BIT(MAX6954_REG_PORTS) |
		 GENMASK(MAX69XX_CTRL_REGS - 1, MAX6954_REG_KEYS),
	/* No value of a digit register is blank both with and without the ROM. */
	.shutdown_only = BIT(MAX6954_REG_DECODE) | BIT(MAX6954_REG_TYPE),
};

static unsigned int max6954_key_banks(const struct max69xx_pins *pins)
{
	return DIV_ROUND_UP(fls(pins->keys), BITS_PER_BYTE);
}

static unsigned long max6954_spare(struct max69xx *max, const struct max69xx_pins *pins)
{
	unsigned int banks = max6954_key_banks(pins);

	return banks ? MAX6954_LINES & ~MAX6954_IRQ_LINE & ~(BIT(banks) - 1) : MAX6954_LINES;
}

/* @level has the intensities of digits 0 to 7, then of 0a to 7a. */
static void max6954_encode_intensity(const u8 *level, struct max69xx_image *image)
{
	bool each = memchr_inv(level, level[0], 2 * MAX6954_CATHODES);

	image->config = each ? MAX6954_CONFIG_EACH_DIMS : 0;
	if (!each)
		max69xx_set_ctrl(&image->regs, MAX6954_REG_INTENSITY, level[0]);

	for (unsigned int i = 0; each && i < MAX6954_CATHODES; i++)
		max69xx_set_ctrl(&image->regs, MAX6954_REG_INTENSITY10 + i,
				 level[2 * i + 1] << 4 | level[2 * i]);
}

static void max6954_encode_controls(const struct max69xx_picture *pic, struct max69xx_image *image,
				    const u8 *level, u8 decode, u8 type)
{
	unsigned int banks = max6954_key_banks(pic->pins);
	/* The datasheet has P4's direction ignored, but code that is known to work sets it. */
	u8 outputs = pic->pins->outputs | (banks ? MAX6954_IRQ_LINE : 0);
	struct max69xx_regs *regs = &image->regs;

	max69xx_set_ctrl(regs, MAX6954_REG_DECODE, decode);
	max69xx_set_ctrl(regs, MAX6954_REG_TYPE, type);
	max69xx_set_ctrl(regs, MAX69XX_REG_SCAN_LIMIT, pic->scan_limit);
	if (pic->config & MAX69XX_CONFIG_ON)
		max6954_encode_intensity(level, image);

	/* The levels come first by address, so a new output never dips low. */
	max69xx_set_ctrl(regs, MAX6954_REG_LEVELS, MAX6954_LINES & ~pic->pins->low);
	max69xx_set_ctrl(regs, MAX6954_REG_PORTS, FIELD_PREP(MAX6954_PORTS_KEY_BANKS, banks) |
						  (MAX6954_LINES & ~outputs));
	/* A masked key may never be debounced, so even polled ones are enabled. */
	for (unsigned int bank = 0; bank < MAX6954_KEY_BANKS; bank++)
		max69xx_set_ctrl(regs, MAX6954_REG_KEYS + bank, bank < banks ? 0xff : 0);
}

static void max6954_encode_seg7(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	max69xx_set_digits(&image->regs, pic, 2 * MAX6954_CATHODES);
	max6954_encode_controls(pic, image, pic->intensity, 0, 0);
}

static u32 max6954_either_plane(const struct max69xx_picture *pic, unsigned int n)
{
	return pic->digit[0][n] | pic->digit[max69xx_planes(pic) - 1][n];
}

/* Return: the cathodes with a shape that is not in the ROM. That holds for both planes. */
static u8 max6954_needs_direct(const struct max69xx_picture *pic)
{
	u8 direct = 0;

	for (unsigned int plane = 0; plane < max69xx_planes(pic); plane++)
		for (unsigned int n = 0; n < MAX6954_CATHODES; n++)
			if (pic->digit[plane][n] & MAX69XX_STAR_SEGMENTS &&
			    !(pic->digit[plane][n] & MAX69XX_STAR_CODE))
				direct |= BIT(n);

	return direct;
}

/* Return: @shape as register n in the high byte and register na in the low one. */
static u16 max6954_direct_bits(u32 shape, bool sixteen)
{
	/* From the highest bit down */
	const u32 wiring[] = {
		sixteen ? BIT(BIT_SEG14_D) : 0, BIT(BIT_SEG14_A), BIT(BIT_SEG14_B),
		BIT(BIT_SEG14_C), sixteen ? MAX69XX_BOTTOM_RIGHT : BIT(BIT_SEG14_D),
		BIT(BIT_SEG14_E), BIT(BIT_SEG14_F), BIT(BIT_SEG14_G1),
		MAX69XX_STAR_POINT, BIT(BIT_SEG14_G2), BIT(BIT_SEG14_H), BIT(BIT_SEG14_I),
		/* The datasheet's k, l and m run from right to left, the kernel's the other way. */
		BIT(BIT_SEG14_J), BIT(BIT_SEG14_M), BIT(BIT_SEG14_L), BIT(BIT_SEG14_K),
	};
	u16 bits = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(wiring); i++)
		bits = bits << 1 | (shape & wiring[i] ? 1 : 0);

	return bits;
}

/* The same for a ROM character. What na does beside one is unknown, so that is 0. */
static u16 max6954_rom_bits(u32 shape)
{
	u8 code = FIELD_GET(MAX69XX_STAR_CODE, shape) ?: MAX6954_CODE_BLANK;

	return (code | (shape & MAX69XX_STAR_POINT ? MAX6954_CODE_POINT : 0)) << 8;
}

/*
 * Return: the cathodes that are to bypass the ROM, where @before did. A change of
 * mode costs a shutdown, which stops the keyscan and may let go of the ports. So a
 * blank digit stays as it is, and a scroll that has needed one change makes all
 * that it can at once, and keeps them.
 */
static u8 max6954_pick_direct(const struct max69xx_picture *pic, u8 before)
{
	u8 direct = max6954_needs_direct(pic);
	bool eager = pic->scrolls && (direct || before);

	for (unsigned int n = 0; n < MAX6954_CATHODES; n++) {
		u32 lit = max6954_either_plane(pic, n) & MAX69XX_STAR_SEGMENTS;

		if (eager && !(lit & MAX69XX_TOP_RIGHT))
			direct |= BIT(n);
		else if (!lit)
			direct |= before & BIT(n);
	}

	return direct;
}

static void max6954_encode_star(const struct max69xx_picture *pic, struct max69xx_image *image,
				bool sixteen)
{
	u8 direct = max6954_pick_direct(pic, image->direct);
	struct max69xx_regs *regs = &image->regs;
	u8 level[2 * MAX6954_CATHODES];

	for (unsigned int n = 0; n < MAX6954_CATHODES; n++) {
		for (unsigned int plane = 0; plane < max69xx_planes(pic); plane++) {
			u32 shape = pic->digit[plane][n];
			u16 bits = direct & BIT(n) ? max6954_direct_bits(shape, sixteen) :
						     max6954_rom_bits(shape);

			regs->digit[plane][n] = bits >> 8;
			regs->digit[plane][n + MAX6954_CATHODES] = bits;
			regs->digit_mask[plane] = GENMASK(2 * MAX6954_CATHODES - 1, 0);
		}
		level[n] = pic->intensity[n];
		level[n + MAX6954_CATHODES] = pic->intensity[n];
	}
	image->direct = direct;

	/* The type only picks the ROM's font. What it does without the ROM is unknown. */
	max6954_encode_controls(pic, image, level, ~direct, sixteen ? 0 : ~direct);
}

static void max6954_encode_seg14(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	max6954_encode_star(pic, image, false);
}

static void max6954_encode_seg16(const struct max69xx_picture *pic, struct max69xx_image *image)
{
	max6954_encode_star(pic, image, true);
}

static const char *max6954_seg16_flaw(const struct max69xx_picture *pic)
{
	unsigned long direct = max6954_needs_direct(pic);
	unsigned int n;

	for_each_set_bit(n, &direct, MAX6954_CATHODES)
		if (max6954_either_plane(pic, n) & MAX69XX_TOP_RIGHT)
			return "a shape is shown without segment a2, which only the ROM can light";

	return NULL;
}

static const struct max69xx_keyscan max6954_keyscan = {
	.keys = MAX6954_KEY_BANKS * MAX6954_CATHODES,
	.digits = MAX6954_CATHODES,
	.debounced = MAX6954_REG_KEYS,
	.pressed = MAX6954_REG_TYPE,
};

static const struct max69xx_ports max6954_ports = {
	.lines = 5,
	.inputs = MAX6954_LINES,
	.outputs = MAX6954_LINES,
	.levels = MAX6954_REG_LEVELS,
	.need_scan = true,
	.spare = max6954_spare,
};

/**
 * devm_max6954_describe() - complete the description of a MAX6954 or MAX6955
 * @dev: the device, whose node gives the type of its digits
 * @part: what goes with the bus: the name, and how chips are joined and identified
 *
 * Return: the description, or an ERR_PTR().
 */
const struct max69xx_chip *devm_max6954_describe(struct device *dev,
						 const struct max69xx_chip *part)
{
	static const char name[] = "maxim,digit-type";
	struct max69xx_chip *chip;
	u32 segments = 16;

	chip = devm_kmemdup(dev, part, sizeof(*part), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->features |= MAX69XX_TYPED | MAX69XX_BLINKS | MAX69XX_DIMS;
	chip->digits = MAX6954_CATHODES;
	chip->steps = 16;
	chip->map = &max6954_map;
	chip->max_scan = MAX6954_CATHODES;
	chip->keyscan = &max6954_keyscan;
	chip->ports = &max6954_ports;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != 1 ||
	     device_property_read_u32(dev, name, &segments)))
		segments = 0;

	switch (segments) {
	case 7:
		chip->features |= MAX69XX_SEG7;
		chip->digits = 2 * MAX6954_CATHODES;
		chip->point_bit = 7;
		chip->encode = max6954_encode_seg7;
		return chip;
	case 14:
		chip->features |= MAX69XX_SEG14;
		chip->encode = max6954_encode_seg14;
		return chip;
	case 16:
		chip->features |= MAX69XX_SEG16;
		chip->encode = max6954_encode_seg16;
		chip->flaw = max6954_seg16_flaw;
		return chip;
	default:
		return ERR_PTR(dev_err_probe(dev, -EINVAL, "%s: must be 7, 14 or 16\n", name));
	}
}
EXPORT_SYMBOL_NS_GPL(devm_max6954_describe, "MAX69XX");
