/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded input for the property tests. */
#ifndef DICE_H
#define DICE_H

#include <linux/prandom.h>
#include <linux/string.h>

#define DICE_SEED	6959

static inline u32 roll(struct rnd_state *dice, u32 sides)
{
	return prandom_u32_state(dice) % sides;
}

/* Fills @buf with @pieces and stray bytes, which random bytes alone would never get to. */
static inline size_t roll_text(struct rnd_state *dice, const char *const *pieces, size_t count,
			       u8 *buf, size_t size)
{
	size_t goal = roll(dice, size), len = 0;

	while (len < goal) {
		const char *piece = pieces[roll(dice, count)];

		if (!roll(dice, 12) || strlen(piece) > size - len) {
			buf[len++] = roll(dice, 256);
			continue;
		}
		memcpy(buf + len, piece, strlen(piece));
		len += strlen(piece);
	}

	return len;
}

#endif
