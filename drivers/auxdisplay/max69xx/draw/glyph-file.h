/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_GLYPH_FILE_H
#define MAX69XX_GLYPH_FILE_H

#include <linux/types.h>

#include "../text/utf16.h"
#include "glyphs.h"

/* Far more than a line needs */
#define MAX69XX_GLYPH_FILE_LINE	3000

/**
 * struct max69xx_glyph_file - a glyph file as far as it has been read
 * @format: what a glyph is
 * @before: the table before the file
 * @replaced: what the line that has not ended has replaced in the table
 * @lines: lines ended
 * @crs: the CRs, up to two, with which it ends
 * @utf16: its encoding
 * @len: bytes in @line
 * @line: the bytes since the last line end
 */
struct max69xx_glyph_file {
	const struct max69xx_format *format;
	struct max69xx_glyphs before;
	struct max69xx_glyph replaced;
	unsigned int lines;
	u8 crs;
	struct max69xx_utf16 utf16;
	unsigned int len;
	u8 line[MAX69XX_GLYPH_FILE_LINE + MAX69XX_UTF16_OUT];
};

void max69xx_glyph_file_begin(struct max69xx_glyph_file *file, const struct max69xx_format *format,
			      const struct max69xx_glyphs *table);
const char *max69xx_glyph_file_feed(struct max69xx_glyph_file *file, struct max69xx_glyphs *table,
				    const u8 *bytes, size_t count, bool more);

#endif
