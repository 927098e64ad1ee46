// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry: two bytes choose the board and the split, the rest is the input. */

#include "rig.h"

static void require(const char *fault)
{
	if (!fault)
		return;

	fprintf(stderr, "broken rule: %s\n", fault);
	abort();
}

int fuzz_one(const u8 *data, size_t size)
{
	const u8 *text = data + 2;
	size_t len = size - 2;

	if (size < 2)
		return 0;

	require(check_text(text, len, data[0] % RIG_BOARDS));
	require(check_split(text, len, data[1] % (len + 1)));
	require(check_glyphs(text, len, data[0] % 2 ? MAX69XX_COLUMNS : 1));

	return 0;
}
