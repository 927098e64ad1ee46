/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_DIFF_H
#define MAX69XX_DIFF_H

#include <linux/max69xx-bus.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-regs.h>
#include <linux/types.h>

static inline void max69xx_plan_add(struct max69xx_plan *plan, u8 reg, u8 val)
{
	plan->word[plan->len++] = (struct max69xx_word){ .reg = reg, .val = val };
}

static inline void max69xx_regs_forget(struct max69xx_regs *regs)
{
	regs->ctrl_mask = 0;
	regs->digit_mask[0] = 0;
	regs->digit_mask[1] = 0;
	regs->font_mask = 0;
}

void max69xx_diff(const struct max69xx_regs *want, struct max69xx_regs *have,
		  const struct max69xx_map *map, unsigned int burst_cost,
		  struct max69xx_plan *plan);

#endif
