// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planned writes against an exhaustive search.
 *
 * The search knows only the datasheets' address map: it tries every run of
 * writes that puts nothing but wanted values into registers that matter, and
 * finds the cheapest set of runs that covers every wrong register.
 */

#include <kunit/test.h>

#include "wire/diff.h"
#include "dice.h"

#define MAX_WRONG	10
#define FONT_BYTES	120

/* Every byte of a chip by one number: its address, or FONT plus its font address */
#define FONT		0x80
#define PLACES		(FONT + FONT_BYTES)

struct family {
	const char *name;
	bool i2c;
	bool planes;
	bool font;
	u32 ctrl;
	u16 digits;
};

static const struct family families[] = {
	{ "max6951", .planes = true, .ctrl = 0x9e, .digits = 0xff },
	{ "max6952", .planes = true, .font = true, .ctrl = 0x9e, .digits = 0x0f },
	{ "max6953", .i2c = true, .planes = true, .font = true, .ctrl = 0x9e, .digits = 0x0f },
	{ "max6954", .planes = true, .ctrl = 0xff1ffe, .digits = 0xffff },
	{ "max6955", .i2c = true, .planes = true, .ctrl = 0xff1ffe, .digits = 0xffff },
	{ "max6958", .i2c = true, .ctrl = 0x9e, .digits = 0x1f },
	{ "max6959", .i2c = true, .ctrl = 0xde, .digits = 0x1f },
};

static void family_name(const struct family *family, char *desc)
{
	strscpy(desc, family->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(family, families, family_name);

struct puzzle {
	const struct family *family;
	struct max69xx_regs want, have;
	struct max69xx_plan plan;
	int wanted[PLACES];	/* -1 where it does not matter */
	u16 wrong[PLACES];	/* a bit of its own for each wrong byte */
	unsigned int all;
	u16 least[1 << MAX_WRONG];
};

static u8 *place(struct max69xx_regs *regs, unsigned int at)
{
	if (at >= FONT)
		return &regs->font[(at - FONT) / 5][(at - FONT) % 5];

	return at < 0x20 ? &regs->ctrl[at] : &regs->digit[at / 0x40][at % 0x20];
}

static bool matters(const struct max69xx_regs *regs, unsigned int at)
{
	if (at >= FONT)
		return regs->font_mask & BIT((at - FONT) / 5);
	if (at >= 0x60)
		return false;

	return (at < 0x20 ? regs->ctrl_mask : regs->digit_mask[at / 0x40]) & BIT(at % 0x20);
}

static void roll_puzzle(struct rnd_state *dice, struct puzzle *p, const struct family *family)
{
	/* Spread the few wrong bytes over all of a larger chip. */
	unsigned int odds = (2 + roll(dice, 6)) * (family->digits > 0xff ? 2 : 1), count = 0;
	bool font = family->font && roll(dice, 2);

	memset(p, 0, sizeof(*p));
	p->family = family;
	p->want.ctrl_mask = family->ctrl;
	p->want.digit_mask[0] = family->digits;
	p->want.digit_mask[1] = family->planes && roll(dice, 3) ? family->digits : 0;
	/* Slots around the wrap of the font pointer */
	for (unsigned int i = 0; font && i < 3; i++)
		p->want.font_mask |= BIT((22 + roll(dice, 4)) % 24);
	p->have = p->want;

	for (unsigned int at = PLACES; at--;) {
		p->wanted[at] = matters(&p->want, at) ? (int)roll(dice, 2) : -1;
		if (p->wanted[at] < 0)
			continue;

		*place(&p->want, at) = p->wanted[at];
		*place(&p->have, at) = p->wanted[at];
		if (count == MAX_WRONG || roll(dice, odds))
			continue;

		p->wrong[at] = BIT(count++);
		if (at >= FONT || roll(dice, 4))
			*place(&p->have, at) ^= 1;
		else if (at < 0x20)
			p->have.ctrl_mask &= ~BIT(at);
		else
			p->have.digit_mask[at / 0x40] &= ~BIT(at % 0x20);
	}
	p->all = BIT(count) - 1;
}

/* Return: the wrong bytes that a write to @at mends, or -1 if no value may go there. */
static int mends(const struct puzzle *p, unsigned int at)
{
	if (at >= 0x60 && at < FONT) {
		int p0 = p->wanted[at - 0x40], p1 = p->wanted[at - 0x20];

		if (!p->family->planes || p0 < 0 || (p1 >= 0 && p1 != p0))
			return -1;
		return p->wrong[at - 0x40] | p->wrong[at - 0x20];
	}

	return p->wanted[at] < 0 ? -1 : p->wrong[at];
}

static unsigned int next_place(unsigned int at)
{
	return at + 1 == PLACES ? FONT : at + 1;
}

static unsigned int search(struct puzzle *p)
{
	unsigned int font = 0;

	memset(p->least + 1, 0x7f, p->all * sizeof(*p->least));

	for (unsigned int start = 0; start < PLACES; start++) {
		unsigned int mended = 0, len = 0;

		if (start >= FONT)
			font |= p->wrong[start];

		for (unsigned int at = start; mends(p, at) >= 0; at = next_place(at)) {
			/* A run in the font begins with a write of the pointer. */
			unsigned int words = ++len + (start >= FONT);
			unsigned int cost = p->family->i2c ? words + (start >= FONT ? 0 : 2) :
							     2 * words;

			mended |= mends(p, at);
			for (unsigned int set = 0; mends(p, at) && set <= p->all; set++)
				p->least[set | mended] = min_t(unsigned int, p->least[set | mended],
							       p->least[set] + cost);
		}
	}

	/* On I2C, one burst to the font register carries all of its runs. */
	return p->least[p->all] + (font && p->family->i2c ? 2 : 0);
}

/* Plays the plan as the chip would. Return: the bytes on the wire. */
static unsigned int play(struct kunit *test, struct puzzle *p)
{
	unsigned int bytes = 0, mended = 0, pointer = 0, stage = 0;
	int next_reg = -1;

	for (unsigned int i = 0; i < p->plan.len; i++) {
		unsigned int reg = p->plan.word[i].reg, val = p->plan.word[i].val, at = reg;
		bool font = p->family->font && reg == 0x05;
		unsigned int its_stage = font ? 0 : reg >= 0x20 ? 1 : 2;

		KUNIT_ASSERT_GE_MSG(test, its_stage, stage, "glyphs, digits, then controls");
		stage = its_stage;
		bytes += !p->family->i2c ? 2 : reg == next_reg ? 1 : 3;
		next_reg = font ? reg : reg + 1;

		if (font && val & 0x80) {
			pointer = FONT + (val & 0x7f);
			continue;
		}
		if (font) {
			KUNIT_ASSERT_NE_MSG(test, pointer, 0, "the font pointer is not set");
			at = pointer;
			pointer = next_place(pointer);
		}

		KUNIT_ASSERT_GE_MSG(test, mends(p, at), 0, "%#x must not be written", at);
		KUNIT_ASSERT_EQ(test, val, p->wanted[at >= 0x60 && at < FONT ? at - 0x40 : at]);
		mended |= mends(p, at);
	}
	KUNIT_ASSERT_EQ(test, mended, p->all);

	return bytes;
}

static void the_plan_is_the_cheapest_legal_one(struct kunit *test)
{
	struct puzzle *p = kunit_kzalloc(test, sizeof(*p), GFP_KERNEL);
	const struct family *family = test->param_value;
	unsigned int burst_cost = family->i2c ? 2 : 0;
	const struct max69xx_map map = {
		.plane = { 0x20, 0x40 }, .both = family->planes ? 0x60 : 0, .font = 0x05,
	};
	struct rnd_state dice;

	KUNIT_ASSERT_NOT_NULL(test, p);
	prandom_seed_state(&dice, DICE_SEED);

	for (unsigned int round = 0; round < 400; round++) {
		roll_puzzle(&dice, p, family);
		max69xx_diff(&p->want, &p->have, &map, burst_cost, &p->plan);
		KUNIT_ASSERT_EQ_MSG(test, play(test, p), search(p), "round %u", round);

		p->plan.len = 0;
		max69xx_diff(&p->want, &p->have, &map, burst_cost, &p->plan);
		KUNIT_ASSERT_EQ_MSG(test, p->plan.len, 0, "round %u is sent again", round);
	}
}

static struct kunit_case diff_tests[] = {
	KUNIT_CASE_PARAM(the_plan_is_the_cheapest_legal_one, family_gen_params),
	{}
};

static struct kunit_suite diff_suite = {
	.name = "max69xx-diff",
	.test_cases = diff_tests,
};

kunit_test_suite(diff_suite);
