// SPDX-License-Identifier: GPL-2.0-only
/*
 * The cheapest writes from the registers that a chip has to the wanted ones.
 *
 * Two rules keep wrong characters off the LEDs on the way. A register that
 * matters is only ever written with its wanted value. And glyphs come before
 * the digits that use them, which come before the control registers that
 * light them or bring in plane P1.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/max69xx-bus.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "diff.h"

/* Return: a bit for each of eight bytes that differs. */
static unsigned int max69xx_differ8(const u8 *a, const u8 *b)
{
	const u64 low_bits = 0x7f7f7f7f7f7f7f7fULL;
	__le64 words[2];
	u64 bits;

	memcpy(&words[0], a, sizeof(words[0]));
	memcpy(&words[1], b, sizeof(words[1]));
	bits = le64_to_cpu(words[0] ^ words[1]);

	/* Carry any bit of a byte into its top one, then gather those in the top byte. */
	bits = (((bits & low_bits) + low_bits) | bits) & ~low_bits;

	return bits * 0x0002040810204081ULL >> 56;
}

/* Return: the registers in @matter that are not in @known, or that differ. */
static unsigned int max69xx_dirty(const u8 *want, const u8 *have, unsigned int matter,
				  unsigned int known)
{
	unsigned int differ = 0;

	for (unsigned int at = 0, left = matter; left; at += 8, left >>= 8)
		differ |= max69xx_differ8(want + at, have + at) << at;

	return matter & (differ | ~known);
}

/* Fills the gaps in @regs that cost no more than a new burst and lie in @writable. */
static unsigned int max69xx_bridge(unsigned int regs, unsigned int writable,
				   unsigned int burst_cost)
{
	for (unsigned int left = regs; burst_cost && left & (left - 1); left &= left - 1) {
		unsigned int from = __ffs(left) + 1, to = __ffs(left & (left - 1));
		unsigned int gap = BIT(to) - BIT(from);

		if (to - from <= burst_cost && !(gap & ~writable))
			regs |= gap;
	}

	return regs;
}

/* Plans the writes of @regs, which count from @base, and enters them in @have. */
static void max69xx_emit(struct max69xx_plan *plan, u8 base, unsigned int regs, const u8 *want,
			 u8 *have)
{
	struct max69xx_word *word = &plan->word[plan->len];

	for (; regs; regs &= regs - 1, word++) {
		unsigned int reg = __ffs(regs);

		*word = (struct max69xx_word){ .reg = base + reg, .val = want[reg] };
		have[reg] = word->val;
	}
	plan->len = word - plan->word;
}

static void max69xx_diff_font(const struct max69xx_regs *want, struct max69xx_regs *have,
			      u8 font_reg, struct max69xx_plan *plan)
{
	/* The pointer cannot be read or trusted, so each update sets it afresh. */
	unsigned int pointer = UINT_MAX;
	/* It wraps; begin at a slot that is not needed, so as to split no run. */
	unsigned int first = __ffs(~want->font_mask);

	for (unsigned int i = 0; i < MAX69XX_RAM_GLYPHS; i++) {
		unsigned int slot = (first + i) % MAX69XX_RAM_GLYPHS;

		if (!(want->font_mask & BIT(slot)))
			continue;

		for (unsigned int col = 0; col < MAX69XX_COLUMNS; col++) {
			unsigned int addr = slot * MAX69XX_COLUMNS + col;
			u8 val = want->font[slot][col];

			if (have->font_mask & BIT(slot) && have->font[slot][col] == val)
				continue;

			if (addr != pointer)
				max69xx_plan_add(plan, font_reg, MAX69XX_FONT_POINTER | addr);
			max69xx_plan_add(plan, font_reg, val);
			have->font[slot][col] = val;
			pointer = (addr + 1) % sizeof(want->font);
		}
	}

	have->font_mask |= want->font_mask;
}

/* The addresses through which one digit is written: any mix of these three */
#define VIA_P0		BIT(0)
#define VIA_P1		BIT(1)
#define VIA_BOTH	BIT(2)
#define VIA_MIXES	8

/* The cheapest way to write the digits so far, with the last in a given mix */
struct max69xx_route {
	unsigned int cost;
	unsigned int both;
};

/* A burst that the digit before has going costs nothing to keep up. */
static struct max69xx_route max69xx_extend(const struct max69xx_route *before, unsigned int mix,
					   unsigned int burst_cost)
{
	static const u8 count[VIA_MIXES] = { 0, 1, 1, 2, 1, 2, 2, 3 };
	struct max69xx_route best = { .cost = INT_MAX };

	for (unsigned int last = 0; last < VIA_MIXES; last++) {
		unsigned int new_bursts = count[mix & ~last];
		unsigned int cost = before[last].cost + count[mix] + burst_cost * new_bursts;

		if (cost < best.cost)
			best = (struct max69xx_route){ .cost = cost, .both = before[last].both };
	}

	return best;
}

/*
 * Return: the digits that are best written through the both-planes addresses.
 * What a digit costs depends only on the one before, so one pass finds the best.
 */
static unsigned int max69xx_pick_both(const struct max69xx_regs *want, const unsigned int *dirty,
				      unsigned int burst_cost)
{
	unsigned int digits = want->digit_mask[0];
	unsigned int alike = digits & ~max69xx_dirty(want->digit[0], want->digit[1], digits, ~0U);
	struct max69xx_route route[VIA_MIXES] = {}, next[VIA_MIXES];

	if (!burst_cost)
		return alike & (dirty[0] | dirty[1]);

	for (unsigned int mix = 1; mix < VIA_MIXES; mix++)
		route[mix].cost = INT_MAX;

	for (unsigned int digit = 1; digit <= digits; digit <<= 1) {
		unsigned int needed = (dirty[0] & digit ? VIA_P0 : 0) |
				      (dirty[1] & digit ? VIA_P1 : 0);

		for (unsigned int mix = 0; mix < VIA_MIXES; mix++) {
			bool serves = mix & VIA_BOTH ? alike & digit : !(needed & ~mix);

			next[mix] = (struct max69xx_route){ .cost = INT_MAX };
			if (!serves || (mix && !(digits & digit)))
				continue;

			next[mix] = max69xx_extend(route, mix, burst_cost);
			if (mix & VIA_BOTH)
				next[mix].both |= digit;
		}
		memcpy(route, next, sizeof(route));
	}

	return max69xx_extend(route, 0, burst_cost).both;
}

static void max69xx_diff_digits(const struct max69xx_regs *want, struct max69xx_regs *have,
				const struct max69xx_map *map, unsigned int burst_cost,
				struct max69xx_plan *plan)
{
	unsigned int dirty[MAX69XX_PLANES], both = 0;

	for (unsigned int plane = 0; plane < MAX69XX_PLANES; plane++)
		dirty[plane] = max69xx_dirty(want->digit[plane], have->digit[plane],
					     want->digit_mask[plane], have->digit_mask[plane]);
	if (!(dirty[0] | dirty[1]))
		return;

	/* An idle P1 follows P0 for free, ready for the first character that blinks. */
	if (want->digit_mask[1])
		both = max69xx_pick_both(want, dirty, burst_cost);
	else if (map->both)
		both = max69xx_bridge(dirty[0], want->digit_mask[0], burst_cost);
	if (both)
		max69xx_emit(plan, map->both, both, want->digit[0], have->digit[0]);
	for (unsigned int left = both; left; left &= left - 1)
		have->digit[1][__ffs(left)] = want->digit[0][__ffs(left)];

	for (unsigned int plane = 0; plane < (map->both ? MAX69XX_PLANES : 1); plane++) {
		unsigned int regs = max69xx_bridge(dirty[plane] & ~both, want->digit_mask[plane],
						   burst_cost);

		max69xx_emit(plan, map->plane[plane], regs, want->digit[plane], have->digit[plane]);
		have->digit_mask[plane] |= both | regs;
	}
}

/* Factory registers are in no mask, so no bridge crosses them. */
static void max69xx_diff_ctrl(const struct max69xx_regs *want, struct max69xx_regs *have,
			      u32 which, unsigned int burst_cost, struct max69xx_plan *plan)
{
	unsigned int ctrl = max69xx_dirty(want->ctrl, have->ctrl, which, have->ctrl_mask);

	if (!ctrl)
		return;

	ctrl = max69xx_bridge(ctrl, which, burst_cost);
	max69xx_emit(plan, 0, ctrl, want->ctrl, have->ctrl);
	have->ctrl_mask |= ctrl;
}

/**
 * max69xx_diff() - plan the update of one chip
 * @want: the wanted registers
 * @have: the chip's registers; changed to what they are once @plan is carried out
 * @map: where they are
 * @burst_cost: see &struct max69xx
 * @plan: gets the writes appended
 */
void max69xx_diff(const struct max69xx_regs *want, struct max69xx_regs *have,
		  const struct max69xx_map *map, unsigned int burst_cost,
		  struct max69xx_plan *plan)
{
	if (want->font_mask)
		max69xx_diff_font(want, have, map->font, plan);

	max69xx_diff_digits(want, have, map, burst_cost, plan);

	if (map->early)
		max69xx_diff_ctrl(want, have, want->ctrl_mask & map->early, burst_cost, plan);
	max69xx_diff_ctrl(want, have, want->ctrl_mask & ~map->early, burst_cost, plan);
}
