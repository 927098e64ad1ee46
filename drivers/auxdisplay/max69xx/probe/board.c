// SPDX-License-Identifier: GPL-2.0-only
/* The board's wiring, from its firmware node. Every refusal names its property. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/max69xx.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "../draw/kind.h"
#include "board.h"
#include "priv.h"
#include "property.h"

/* Seven segments and the point */
#define MAX69XX_SEG7_BITS	8

static const struct max69xx_kind *const max69xx_kinds[] = {
	&max69xx_seg7, &max69xx_seg14, &max69xx_seg16, &max69xx_matrix, &max69xx_panel,
};

static const struct max69xx_kind *max69xx_kind_of(const struct max69xx_chip *chip)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(max69xx_kinds); i++)
		if (chip->features & max69xx_kinds[i]->feature)
			return max69xx_kinds[i];

	return NULL;
}

/* Return: the steps of a full scan. */
static unsigned int max69xx_max_scan(const struct max69xx_chip *chip)
{
	return chip->max_scan ?: chip->digits;
}

/* Digit numbers count on across the chips. */
static int max69xx_locate(struct max69xx *max, const char *name, u32 number,
			  struct max69xx_digit *at)
{
	u32 digit = number;

	for (unsigned int chip = 0; chip < max->num_chips; chip++) {
		if (digit < max->part[chip].chip->digits) {
			*at = (struct max69xx_digit){ .chip = chip, .digit = digit };
			return 0;
		}
		digit -= max->part[chip].chip->digits;
	}

	return max69xx_refuse(max->dev, name, "there is no digit %u", number);
}

/* Return: false if one of @bits of that digit has a use already. */
static bool max69xx_claim(struct max69xx *max, struct max69xx_digit at, u16 bits)
{
	u8 step = at.digit % max69xx_max_scan(max->part[at.chip].chip);
	u16 *used = &max69xx_priv(max)->used[at.chip][at.digit];
	struct max69xx_board *board = &max->display->scene.board;
	bool free = !(*used & bits);

	*used |= bits;
	board->scan_limit = max(board->scan_limit, step);

	return free;
}

static int max69xx_check_bit(struct max69xx *max, const char *name, unsigned int chip, u32 bit)
{
	if (bit > max->part[chip].chip->point_bit)
		return max69xx_refuse(max->dev, name, "there is no bit %u", bit);
	if (!chip && BIT(bit) & max->irq_bits)
		return max69xx_refuse(max->dev, name, "bit %u needs IRQ/SEG9, which interrupts has",
				      bit);

	return 0;
}

/* Finds the single LED that property @name calls @digit and @bit, and reserves it. */
int max69xx_claim_led(struct max69xx *max, const char *name, u32 digit, u32 bit,
		      struct max69xx_digit *at)
{
	int ret;

	ret = max69xx_locate(max, name, digit, at);
	if (ret)
		return ret;

	ret = max69xx_check_bit(max, name, at->chip, bit);
	if (ret)
		return ret;

	if (!max69xx_claim(max, *at, BIT(bit)))
		return max69xx_refuse(max->dev, name,
				      "digit %u bit %u is a segment, a colon or another LED already",
				      digit, bit);

	return 0;
}

static int max69xx_parse_segments(struct max69xx *max, struct max69xx_board *board)
{
	static const char name[] = "maxim,segments";
	u32 bit[MAX69XX_SEG7_BITS] = { 6, 5, 4, 3, 2, 1, 0, max->part[0].chip->point_bit };
	int count = MAX69XX_SEG7_BITS - (max->irq_bits ? 1 : 0);
	unsigned int seen = 0;

	if (device_property_present(max->dev, name)) {
		count = device_property_count_u32(max->dev, name);
		if (count < MAX69XX_SEG7_BITS - 1 || count > MAX69XX_SEG7_BITS ||
		    device_property_read_u32_array(max->dev, name, bit, count))
			return max69xx_refuse(max->dev, name, "must have 7 or 8 numbers");
	}

	for (int segment = 0; segment < count; segment++) {
		int ret = max69xx_check_bit(max, name, 0, bit[segment]);

		if (ret)
			return ret;
		if (seen & BIT(bit[segment]))
			return max69xx_refuse(max->dev, name, "bit %u is used twice", bit[segment]);
		seen |= BIT(bit[segment]);

		for (unsigned int nibble = 0; nibble < ARRAY_SIZE(board->wiring[0]); nibble++)
			if (nibble & BIT(segment % 4))
				board->wiring[segment / 4][nibble] |= BIT(bit[segment]);
	}
	board->points = count == MAX69XX_SEG7_BITS;

	return 0;
}

/* Return: the number of digits put into the board, or an error. */
static int max69xx_parse_digit_map(struct max69xx *max, struct max69xx_board *board, int room)
{
	static const char *const rivals[] = {
		"maxim,num-digits", "maxim,reverse-digits", "maxim,reverse-chips",
	};
	static const char name[] = "maxim,digit-map";
	int count, ret;
	u32 *map;

	for (unsigned int chip = 0; chip < max->num_chips; chip++)
		for (unsigned int i = 0; i < ARRAY_SIZE(rivals); i++)
			if (device_property_present(max->part[chip].dev, rivals[i]))
				return max69xx_refuse(max->dev, name, "excludes %s", rivals[i]);

	count = max69xx_read_list(max->dev, name, board->colors, room, &map);
	if (count < 0)
		return count;

	for (int i = 0; i < count; i++) {
		ret = max69xx_locate(max, name, map[i], &board->digit[i]);
		if (ret)
			return ret;

		for (int j = 0; j < i; j++)
			if (map[j] == map[i])
				return max69xx_refuse(max->dev, name, "digit %u is used twice",
						      map[i]);
	}
	devm_kfree(max->dev, map);

	return count;
}

/* Return: the number of digits put into the board, or an error. */
static int max69xx_parse_digit_order(struct max69xx *max, struct max69xx_board *board)
{
	bool reverse_digits = device_property_present(max->dev, "maxim,reverse-digits");
	bool reverse_chips = device_property_present(max->dev, "maxim,reverse-chips");
	static const char name[] = "maxim,num-digits";
	unsigned int colors = board->colors;
	/* Only where there can be discrete LEDs is there a use for no digit at all. */
	u32 least = max->part[0].chip->features & MAX69XX_SEG7 ? 0 : 1;
	u32 shared = MAX69XX_MAX_DIGITS;
	int count = 0, ret;

	ret = max69xx_read_property(max->dev, name, least, max->part[0].chip->digits, &shared);
	if (ret)
		return ret;

	for (unsigned int i = 0; i < max->num_chips; i++) {
		unsigned int chip = reverse_chips ? max->num_chips - 1 - i : i;
		const struct max69xx_part *part = &max->part[chip];
		u32 digits = rounddown(min_t(u32, shared, part->chip->digits), colors);

		ret = max69xx_read_property(part->dev, name, least, part->chip->digits, &digits);
		if (ret)
			return ret;
		if (digits % colors)
			return max69xx_refuse(part->dev, name, "must be even with maxim,bicolor");

		for (unsigned int n = 0; n < digits; n++) {
			unsigned int cell = reverse_digits ? (digits - 1 - n) / colors : n / colors;

			board->digit[count++] = (struct max69xx_digit){
				.chip = chip,
				.digit = cell * colors + n % colors,
			};
		}
	}

	return count;
}

static int max69xx_parse_digits(struct max69xx *max, struct max69xx_board *board)
{
	u16 segments = board->wiring[0][0xf] | board->wiring[1][0xf];
	int count, room = 0;

	for (unsigned int chip = 0; chip < max->num_chips; chip++)
		room += max->part[chip].chip->digits;

	board->digit = kcalloc(room, sizeof(*board->digit), GFP_KERNEL);
	if (!board->digit)
		return -ENOMEM;

	if (device_property_present(max->dev, "maxim,digit-map"))
		count = max69xx_parse_digit_map(max, board, room);
	else
		count = max69xx_parse_digit_order(max, board);
	if (count < 0)
		return count;

	for (int i = 0; i < count; i++)
		max69xx_claim(max, board->digit[i], segments);
	board->cells = count / board->colors;

	return 0;
}

static int max69xx_parse_colons(struct max69xx *max, struct max69xx_scene *scene)
{
	static const char name[] = "maxim,colons";
	struct max69xx_board *board = &scene->board;
	u16 point;
	int count, ret;
	u32 *vals;

	if (!device_property_present(max->dev, name))
		return 0;
	if (!board->cells)
		return max69xx_refuse(max->dev, name, "the board has no digits");

	/* A colon may have an LED for each of its two dots. */
	count = max69xx_read_list(max->dev, name, 3, 2 * 3 * board->cells, &vals);
	if (count < 0)
		return count;

	board->colon = kcalloc(count / 3, sizeof(*board->colon), GFP_KERNEL);
	scene->colon_after = kcalloc(board->cells, sizeof(*scene->colon_after), GFP_KERNEL);
	if (!board->colon || !scene->colon_after)
		return -ENOMEM;

	/* Many clock displays wire the colon where a point would be: let it share. */
	point = board->kind->to_leds(scene, board->kind->point);
	for (unsigned int i = 0; i < board->cells * board->colors; i++)
		max69xx_priv(max)->used[board->digit[i].chip][board->digit[i].digit] &= ~point;

	for (const u32 *val = vals; val < vals + count; val += 3) {
		struct max69xx_colon *colon = &board->colon[board->colons++];

		if (!val[0] || val[0] > board->cells)
			return max69xx_refuse(max->dev, name, "a colon follows 1 to %u cells",
					      board->cells);

		ret = max69xx_claim_led(max, name, val[1], val[2], &colon->at);
		if (ret)
			return ret;

		colon->bit = val[2];
		colon->cell = val[0] - 1;
	}
	devm_kfree(max->dev, vals);

	for (unsigned int i = 0; i < board->cells * board->colors; i++)
		max69xx_claim(max, board->digit[i], point);

	return 0;
}

static int max69xx_parse_scan(struct max69xx *max, struct max69xx_board *board)
{
	const struct max69xx_chip *chip = max->part[0].chip;
	u32 steps = 1;
	int ret;

	ret = max69xx_read_property(max->dev, "maxim,scan-digits", 1, max69xx_max_scan(chip),
				    &steps);
	if (ret)
		return ret;

	steps = max_t(u32, steps, chip->min_scan);
	board->scan_limit = max_t(u32, board->scan_limit, steps - 1);

	return 0;
}

/* Fills in the board of a new display. */
int max69xx_parse_board(struct max69xx *max)
{
	const struct max69xx_chip *chip = max->part[0].chip;
	struct max69xx_priv *priv = max69xx_priv(max);
	struct max69xx_board *board = &priv->disp.scene.board;
	struct device *dev = max->dev;
	int ret;

	board->kind = max69xx_kind_of(chip);
	if (!board->kind)
		return dev_err_probe(dev, -EINVAL, "%s has no kind of cell\n", chip->name);

	ret = max69xx_check_properties(dev, chip, board->kind->name);
	if (ret)
		return ret;

	priv->used = kcalloc(max->num_chips, sizeof(*priv->used), GFP_KERNEL);
	if (!priv->used)
		return -ENOMEM;

	board->chips = max->num_chips;
	board->height = 1;
	board->colors = device_property_present(dev, "maxim,bicolor") ? 2 : 1;
	board->points = board->kind->point;
	board->dims = chip->features & (MAX69XX_DIMS | MAX69XX_MATRIX);

	ret = chip->features & MAX69XX_SEG7 ? max69xx_parse_segments(max, board) : 0;
	if (ret)
		return ret;

	ret = board->kind == &max69xx_panel ? max69xx_parse_panel(max) :
					      max69xx_parse_digits(max, board);
	if (ret)
		return ret;

	ret = max69xx_parse_colons(max, &priv->disp.scene);
	if (ret)
		return ret;

	return max69xx_parse_scan(max, board);
}

/* These arrays are mostly a few bytes, to which devres would add a DMA-aligned header each. */
void max69xx_free_board(struct max69xx_priv *priv)
{
	struct max69xx_scene *scene = &priv->disp.scene;

	kfree(priv->used);
	kfree(scene->board.digit);
	kfree(scene->board.module);
	kfree(scene->canvas);
	kfree(scene->digits);
	kfree(scene->backdrop);
	kfree(scene->board.colon);
	kfree(scene->colon_after);
	kfree(scene->digit_brightness);
	kfree(scene->raw);
	kfree(scene->leds);
}

/**
 * max69xx_keep_scanning() - keep a digit scanned, for its keys, even in the dark
 * @max: the chips, not yet registered
 * @digit: the digit of the first chip
 */
void max69xx_keep_scanning(struct max69xx *max, unsigned int digit)
{
	guard(mutex)(&max->display->lock);

	max69xx_claim(max, (struct max69xx_digit){ .digit = digit }, 0);
	max->display->scene.keep_scanning = true;
}
EXPORT_SYMBOL_NS_GPL(max69xx_keep_scanning, "MAX69XX");

/**
 * max69xx_uses_bit() - ask whether an LED bit of the first chip is in use
 * @max: the chips
 * @bit: the bit
 *
 * Return: true if a segment, a colon or an LED has that bit on any digit.
 */
bool max69xx_uses_bit(struct max69xx *max, unsigned int bit)
{
	for (unsigned int digit = 0; digit < MAX69XX_MAX_DIGITS; digit++)
		if (max69xx_priv(max)->used[0][digit] & BIT(bit))
			return true;

	return false;
}
EXPORT_SYMBOL_NS_GPL(max69xx_uses_bit, "MAX69XX");
