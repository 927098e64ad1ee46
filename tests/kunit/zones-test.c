// SPDX-License-Identifier: GPL-2.0-only
/* The format of "zones". */

#include <kunit/test.h>

#include "dice.h"
#include "rig.h"

struct list_case {
	const char *list;
	int zones;
	struct max69xx_area last;
};

/* On 32 by 16 pixels */
static const struct list_case list_cases[] = {
	{ "\n", 0 },
	{ "8 16", 2, { 16, 16, 8, 0 } },
	{ "\ufeff 8\t8\r\n8 8\r\n", 4, { 8, 16, 24, 0 } },
	{ "32x8+0+8 9X8+23+0", 2, { 9, 8, 23, 0 } },
	{ "8 25", -EINVAL },
	{ "7", 1, { 7, 16, 0, 0 } },
	{ "1x1+31+15", 1, { 1, 1, 31, 15 } },
	{ "0", -EINVAL },
	{ "+8", -EINVAL },
	{ "65544", -EINVAL },
	{ "65528 16", -EINVAL },
	{ "8 8x8+8+0", -EINVAL },
	{ "8x8+0+0 8", -EINVAL },
	{ "8x8", -EINVAL },
	{ "8x8+0", -EINVAL },
	{ "8x8+0+", -EINVAL },
	{ "8x8++0+0", -EINVAL },
	{ "8x8+0+0+0", -EINVAL },
	{ "8x8+-1+0", -EINVAL },
	{ "8x0+0+0", -EINVAL },
	{ "8x8+0+9", -EINVAL },
	{ "8x8+0+0 8x8+7+7", -EINVAL },
};

static void a_list_gives_these_zones(struct kunit *test)
{
	const struct max69xx_area whole = { 32, 16 };
	struct max69xx_area_list read;

	for (size_t i = 0; i < ARRAY_SIZE(list_cases); i++) {
		const struct list_case *c = &list_cases[i];
		int zones = max69xx_parse_areas(c->list, strlen(c->list), &whole, &read) ?:
			    read.count;

		KUNIT_ASSERT_EQ_MSG(test, zones, c->zones, "%s", c->list);
		if (zones > 0)
			KUNIT_EXPECT_MEMEQ_MSG(test, &read.area[zones - 1], &c->last,
					       sizeof(c->last), "%s", c->list);
	}
}

static void there_are_sixteen_at_most(struct kunit *test)
{
	static const char list[] = "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1";
	const struct max69xx_area whole = { 32, 1 };
	struct max69xx_area_list read;

	KUNIT_EXPECT_EQ(test, max69xx_parse_areas(list, 32, &whole, &read), 0);
	KUNIT_EXPECT_EQ(test, read.count, 16);
	KUNIT_EXPECT_EQ(test, max69xx_parse_areas(list, 33, &whole, &read), -EINVAL);
}

static void any_list_is_refused_or_its_zones_keep_to_their_areas(struct kunit *test)
{
	struct rnd_state dice;
	char list[48];

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 200; round++) {
		const char *fault;
		int len = 0;

		for (unsigned int zones = 1 + roll(&dice, 2); zones; zones--)
			len += sprintf(list + len, "%ux%u+%u+%u ", roll(&dice, 15),
				       roll(&dice, 25), roll(&dice, 22), roll(&dice, 8));

		fault = check_zones(list, len, 2 * round + 1);
		KUNIT_ASSERT_NULL_MSG(test, fault, "%s: %s", fault, list);
	}
}

static struct kunit_case zones_tests[] = {
	KUNIT_CASE(a_list_gives_these_zones),
	KUNIT_CASE(there_are_sixteen_at_most),
	KUNIT_CASE(any_list_is_refused_or_its_zones_keep_to_their_areas),
	{}
};

static struct kunit_suite zones_suite = {
	.name = "max69xx-zones",
	.test_cases = zones_tests,
};

kunit_test_suite(zones_suite);
