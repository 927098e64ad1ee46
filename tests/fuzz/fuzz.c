// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's entry: three bytes choose the board, the format and the cuts; the rest is input. */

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
	const struct max69xx_format *format;
	const u8 *text = data + 3;
	size_t len = size - 3;

	if (size < 3)
		return 0;

	format = &rig_formats[data[0] % RIG_FORMATS];
	require(check_text(text, len, data[0] % RIG_BOARDS));
	require(check_split(text, len, data[1] % (len + 1)));
	require(check_zones(text, len, data[0]));
	require(check_font(text, len, data[1]));
	require(check_glyphs(text, len, format));
	require(check_pieces(text, len, format, data[1] + 1, data[2] + 1));
	require(check_utf16(text, len, format, data[1], data[2] % 2));

	return 0;
}
