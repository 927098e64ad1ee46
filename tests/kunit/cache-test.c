// SPDX-License-Identifier: GPL-2.0-only
/* The RAM glyphs of a matrix chip as a cache. */

#include <kunit/test.h>

#include "wire/diff.h"
#include "dice.h"
#include "draw/glyphs.h"

static const struct max69xx_map map = { .plane = { 0x20, 0x40 }, .both = 0x60, .font = 0x05 };

struct cache {
	struct max69xx_picture pic;
	struct max69xx_image image;
	struct max69xx_regs have;
	struct max69xx_plan plan;
};

/* No two of these shapes have a column in common. */
static u64 shape(unsigned int n)
{
	return 0x0101010101ULL * (n + 1);
}

/* Return: the writes to the font register that it takes to show the picture. */
static unsigned int update(struct cache *c, bool arrives)
{
	unsigned int writes = 0;

	c->plan.len = 0;
	max69xx_regs_forget(&c->image.regs);
	max69xx_matrix_encode(&c->pic, &c->image);
	max69xx_diff(&c->image.regs, &c->have, &map, 0, &c->plan);
	if (!arrives)
		max69xx_regs_forget(&c->have);

	for (unsigned int i = 0; i < c->plan.len; i++)
		writes += c->plan.word[i].reg == 0x05;

	return writes;
}

static void twenty_four_shapes_are_sent_once(struct kunit *test)
{
	struct cache *c = test->priv;

	for (unsigned int n = 0; n < 3 * 24; n++) {
		c->pic.digit[0][n % 4] = shape(n % 24);
		KUNIT_EXPECT_EQ(test, update(c, true), n < 24 ? 6 : 0);
	}
}

static void a_new_shape_evicts_none_of_the_same_picture(struct kunit *test)
{
	struct cache *c = test->priv;

	for (unsigned int n = 0; n < 24; n++) {
		c->pic.digit[0][0] = shape(n);
		update(c, true);
	}

	/* Shape 0 has gone unused longest. */
	c->pic.digit[0][0] = shape(24);
	c->pic.digit[0][1] = shape(0);
	KUNIT_EXPECT_EQ(test, update(c, true), 6);
}

static void roll_picture(struct rnd_state *dice, struct cache *c)
{
	c->pic.config = MAX69XX_CONFIG_BLINK;
	for (unsigned int i = 0; i < 8; i++)
		c->pic.digit[i / 4][i % 4] = shape(roll(dice, 60));
}

static void expect_picture(struct kunit *test, const struct cache *c)
{
	for (unsigned int i = 0; i < 8; i++) {
		u8 code = c->image.regs.digit[i / 4][i % 4];

		KUNIT_ASSERT_LT(test, code, 24);
		KUNIT_ASSERT_EQ(test, max69xx_pack(c->image.regs.font[code], 5),
				c->pic.digit[i / 4][i % 4]);
	}
}

static void a_glyph_on_show_is_never_overwritten(struct kunit *test)
{
	struct cache *c = test->priv;
	struct max69xx_regs shown = {};
	struct rnd_state dice;

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 1000; round++) {
		/* After a lost update the chip still shows the one before. */
		bool arrives = round % 2 || roll(&dice, 2);

		roll_picture(&dice, c);
		update(c, arrives);
		expect_picture(test, c);

		for (unsigned int i = 0; round > 1 && i < 8; i++) {
			u8 code = shown.digit[i / 4][i % 4];

			KUNIT_ASSERT_MEMEQ(test, c->image.regs.font[code], shown.font[code], 5);
		}
		if (arrives)
			shown = c->image.regs;
	}
}

static void a_dead_bus_does_not_exhaust_the_cache(struct kunit *test)
{
	struct rnd_state dice;

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 50; round++) {
		roll_picture(&dice, test->priv);
		update(test->priv, false);
		expect_picture(test, test->priv);
	}
}

static int cache_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct cache), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case cache_tests[] = {
	KUNIT_CASE(twenty_four_shapes_are_sent_once),
	KUNIT_CASE(a_new_shape_evicts_none_of_the_same_picture),
	KUNIT_CASE(a_glyph_on_show_is_never_overwritten),
	KUNIT_CASE(a_dead_bus_does_not_exhaust_the_cache),
	{}
};

static struct kunit_suite cache_suite = {
	.name = "max69xx-cache",
	.init = cache_init,
	.test_cases = cache_tests,
};

kunit_test_suite(cache_suite);
