// SPDX-License-Identifier: GPL-2.0-only
/* The check of a font's file. */

#include <kunit/test.h>

#include "dice.h"
#include "draw/panel-font.h"
#include "rig.h"

/* Nine rows, so two bytes a column. The checksum is zlib's. */
static const u8 good[] __aligned(4) = {
	'm', 'a', 'x', '6', '9', 'f', 'n', 't', 1, 0, 9, 7, 2, 0, 0, 0,
	'A', 0, 0, 2, 32, 0, 0, 0,
	0x00, 0x26, 0, 1, 36, 0, 0, 0,
	0xff, 0x01, 0x00, 0x00, 0x55, 0x01,
	0x81, 0x95, 0xb1, 0x3e,
};

static u8 *copy_good(struct kunit *test)
{
	u8 *file = kunit_kmalloc(test, sizeof(good), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, file);

	return memcpy(file, good, sizeof(good));
}

static void a_good_file_gives_its_columns(struct kunit *test)
{
	struct max69xx_font font;
	struct max69xx_char c;

	KUNIT_ASSERT_NULL(test, max69xx_font_from_file(&font, good, sizeof(good)));
	KUNIT_EXPECT_FALSE(test, font.find(&font, 'B', &c));
	KUNIT_ASSERT_TRUE(test, font.find(&font, 0x2600, &c));
	KUNIT_EXPECT_EQ(test, max69xx_column(&font, &c, 0), 0x155);
}

static void any_cut_and_any_flipped_bit_is_refused(struct kunit *test)
{
	u8 *file = copy_good(test);
	struct max69xx_font font;

	for (size_t size = 0; size < sizeof(good); size++)
		KUNIT_EXPECT_NOT_NULL(test, max69xx_font_from_file(&font, file, size));

	for (size_t bit = 0; bit < 8 * sizeof(good); bit++) {
		file[bit / 8] ^= BIT(bit % 8);
		KUNIT_EXPECT_NOT_NULL(test, max69xx_font_from_file(&font, file, sizeof(good)));
		file[bit / 8] ^= BIT(bit % 8);
	}
}

static void a_field_out_of_range_is_refused_despite_its_checksum(struct kunit *test)
{
	static const u8 changes[][2] = {
		{ 8, 2 }, { 10, 0 }, { 10, 33 }, { 11, 10 }, { 12, 0 }, { 12, 3 }, { 15, 0x20 },
		{ 18, 1 }, { 19, 0 }, { 19, 65 }, { 27, 2 }, { 28, 37 }, { 31, 0xff },
	};
	struct max69xx_font font;

	for (size_t i = 0; i < ARRAY_SIZE(changes); i++) {
		u8 *file = copy_good(test);

		file[changes[i][0]] = changes[i][1];
		seal_font(file, sizeof(good));
		KUNIT_EXPECT_NOT_NULL_MSG(test, max69xx_font_from_file(&font, file, sizeof(good)),
					  "%u at byte %u", changes[i][1], changes[i][0]);
	}
}

static void any_change_is_refused_or_safe_to_draw(struct kunit *test)
{
	u8 *file = copy_good(test);
	struct rnd_state dice;

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 512; round++) {
		const char *fault;

		memcpy(file, good, sizeof(good));
		for (unsigned int changes = 1 + roll(&dice, 2); changes; changes--)
			file[10 + roll(&dice, sizeof(good) - 10)] = roll(&dice, 40);

		fault = check_font(file, sizeof(good), round);
		KUNIT_ASSERT_NULL_MSG(test, fault, "%s: %*ph", fault, (int)sizeof(good), file);
	}
}

static struct kunit_case fonts_tests[] = {
	KUNIT_CASE(a_good_file_gives_its_columns),
	KUNIT_CASE(any_cut_and_any_flipped_bit_is_refused),
	KUNIT_CASE(a_field_out_of_range_is_refused_despite_its_checksum),
	KUNIT_CASE(any_change_is_refused_or_safe_to_draw),
	{}
};

static struct kunit_suite fonts_suite = {
	.name = "max69xx-fonts",
	.test_cases = fonts_tests,
};

kunit_test_suite(fonts_suite);
