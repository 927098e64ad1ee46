// SPDX-License-Identifier: GPL-2.0-only
/*
 * The light of a MAX6954 or MAX6955. The registers decide which anode lines
 * are driven, and the digits fitted to the board which LEDs that lights.
 */

#include <linux/minmax.h>
#include <linux/of.h>

#include "max6955.h"

#define POINT		BIT(7)
#define FIRST_CHARACTER	0x10

/* The anodes of bits 0 to 7 (g to a, then the point) of the 7-segment digits n and na */
static const u8 sim_pair_anodes[2][8] = {
	{ ANODE_G1, ANODE_F, ANODE_E, ANODE_D1, ANODE_C, ANODE_B, ANODE_A1, ANODE_D2 },
	{ ANODE_M, ANODE_L, ANODE_K, ANODE_J, ANODE_I, ANODE_H, ANODE_G2, ANODE_POINT },
};

int sim_max6955_fit(struct sim_chip *chip)
{
	struct device_node *node = chip->board->dev->of_node;
	u32 type = 16;

	/* One value is for all the chips. */
	if (of_property_read_u32_index(node, "sim,digit-type", chip->index, &type))
		of_property_read_u32(node, "sim,digit-type", &type);
	if (type != 7 && type != 14 && type != 16)
		return -EINVAL;

	chip->segments = type;
	chip->digits = type == 7 ? 2 * CATHODES : CATHODES;
	chip->digit_bytes = type == 7 ? 2 : 3;
	return 0;
}

static u32 sim_pair_drive(u8 first, u8 second)
{
	unsigned int bit;
	u32 anodes = 0;

	for (bit = 0; bit < 8; bit++)
		anodes |= (first >> bit & 1) << sim_pair_anodes[0][bit] |
			  (second >> bit & 1) << sim_pair_anodes[1][bit];
	return anodes;
}

static u8 sim_pair_lit(u32 anodes, unsigned int half)
{
	unsigned int bit;
	u8 lit = 0;

	for (bit = 0; bit < 8; bit++)
		lit |= (anodes >> sim_pair_anodes[half][bit] & 1) << bit;
	return lit;
}

static u32 sim_cathode_drive(const struct sim_chip *chip, unsigned int cathode, u8 plane)
{
	u8 first = chip->reg[plane + cathode], second = chip->reg[plane + CATHODES + cathode];
	bool fourteen = chip->reg[DIGIT_TYPE] & BIT(cathode);
	bool decode = chip->reg[DECODE] & BIT(cathode);
	u8 code = first & ~POINT;

	/* What the 14-segment type does without decoding is unknown. */
	if (chip->reg[SIM_TEST] || (fourteen && !decode))
		return GENMASK(ANODES - 1, 0) & ~(fourteen ? ANODES_16_ONLY : 0);
	if (!decode)
		return sim_pair_drive(first, second);
	if (!fourteen && code < FIRST_CHARACTER)
		return sim_pair_drive((first & POINT) | sim_seven_hex(first),
				      (second & POINT) | sim_seven_hex(second));

	/* The point of digit na is on the same line, and nothing says that it is ignored. */
	return sim_max6955_glyph(code, fourteen) | !!((first | second) & POINT) << ANODE_POINT;
}

/* Digits na are 8 to 15. */
static u8 sim_digit_duty(const struct sim_chip *chip, unsigned int digit)
{
	u8 code = chip->reg[INTENSITY];

	if (chip->reg[SIM_TEST])
		return 7;
	if (chip->reg[SIM_CONFIG] & CONFIG_I)
		code = chip->reg[INTENSITIES + digit / 2] >> (digit % 2 * 4) & 0x0f;
	return min(code + 1, 15);
}

static void sim_show_pair(const struct sim_chip *chip, unsigned int cathode, const u32 *anodes,
			  struct sim_view *view)
{
	unsigned int half, plane, digit;

	for (half = 0; half < 2; half++) {
		digit = half * CATHODES + cathode;
		view->duty[digit] = sim_digit_duty(chip, digit);
		for (plane = 0; plane < 2; plane++)
			view->leds[plane][2 * digit + 1] = sim_pair_lit(anodes[plane], half);
	}
}

static void sim_show_character(const struct sim_chip *chip, unsigned int cathode,
			       const u32 *anodes, struct sim_view *view)
{
	u8 duty = sim_digit_duty(chip, cathode);
	unsigned int plane;
	u32 lit;

	/* Driven directly it is two digits to the chip, and has no one duty unless they agree. */
	if (chip->reg[DECODE] & BIT(cathode) || duty == sim_digit_duty(chip, CATHODES + cathode))
		view->duty[cathode] = duty;

	for (plane = 0; plane < 2; plane++) {
		lit = anodes[plane] & ~(chip->segments == 14 ? ANODES_16_ONLY : 0);
		view->leds[plane][3 * cathode] = lit >> 16;
		view->leds[plane][3 * cathode + 1] = lit >> 8;
		view->leds[plane][3 * cathode + 2] = lit;
	}
}

void sim_max6955_render(const struct sim_chip *chip, struct sim_view *view)
{
	bool blink = sim_chip_planes(chip) == 2;
	unsigned int cathode;
	u32 anodes[2];

	view->scanned = chip->reg[SIM_TEST] ? CATHODES : chip->reg[SIM_SCAN_LIMIT] + 1;
	for (cathode = 0; cathode < view->scanned; cathode++) {
		anodes[0] = sim_cathode_drive(chip, cathode, SIM_P0);
		anodes[1] = blink ? sim_cathode_drive(chip, cathode, SIM_P1) : anodes[0];
		if (chip->segments == 7)
			sim_show_pair(chip, cathode, anodes, view);
		else
			sim_show_character(chip, cathode, anodes, view);
	}
}
