// SPDX-License-Identifier: GPL-2.0-only
/* Applying a glyph file to a table, whole or not at all. It may come in blocks, cut anywhere. */

#include <linux/string.h>
#include <linux/types.h>

#include "glyph-file.h"

void max69xx_glyph_file_begin(struct max69xx_glyph_file *file, const struct max69xx_format *format,
			      const struct max69xx_glyphs *table)
{
	memset(file, 0, sizeof(*file));
	file->format = format;
	file->before = *table;
}

/* Applies the line, of @len bytes. Return: NULL with @old filled in, or what is wrong. */
static const char *max69xx_apply_line(struct max69xx_glyph_file *file, struct max69xx_glyphs *table,
				      size_t len, struct max69xx_glyph *old)
{
	const struct max69xx_glyph *found;
	struct max69xx_glyph glyph;
	const char *cause;

	cause = max69xx_glyph_parse(file->format, file->line, len, &glyph);
	if (cause)
		return cause;

	found = max69xx_glyphs_find(table, glyph.ch);
	*old = found ? *found : (struct max69xx_glyph){ .ch = glyph.ch };

	return max69xx_glyphs_set(table, &glyph) ? NULL : "there is no room for more glyphs";
}

static const char *max69xx_put_byte(struct max69xx_glyph_file *file, struct max69xx_glyphs *table,
				    u8 byte)
{
	struct max69xx_glyph old;
	const char *cause;
	u8 crs = file->crs;

	file->crs = byte != '\r' ? 0 : crs ? 2 : 1;

	/* CR LF is one line end, and so is CR CR LF. */
	if (byte == '\n' && crs) {
		file->lines -= crs - 1;
	} else if (byte == '\n' || byte == '\r') {
		cause = max69xx_apply_line(file, table, file->len, &old);
		if (cause)
			return cause;
		file->len = 0;
		file->lines++;
	} else if (file->len < MAX69XX_GLYPH_FILE_LINE) {
		file->line[file->len++] = byte;
	} else {
		return "it is too long";
	}

	return NULL;
}

static const char *max69xx_decode_byte(struct max69xx_glyph_file *file,
				       struct max69xx_glyphs *table, u8 byte)
{
	u8 last = file->len ? file->line[file->len - 1] : 0, utf8[MAX69XX_UTF16_OUT];
	size_t len = max69xx_utf16_feed(&file->utf16, byte, last, utf8);
	const char *cause = file->utf16.malformed ? "its UTF-16 is malformed" : NULL;

	for (size_t i = 0; i < len && !cause; i++)
		cause = max69xx_put_byte(file, table, utf8[i]);

	return cause;
}

/* Applies the line that has not ended, as if the file ended here. */
static const char *max69xx_apply_rest(struct max69xx_glyph_file *file, struct max69xx_glyphs *table)
{
	struct max69xx_utf16 utf16 = file->utf16;
	size_t len = file->len + max69xx_utf16_flush(&utf16, file->line + file->len);

	if (utf16.malformed)
		return "it ends in half a UTF-16 character";

	return max69xx_apply_line(file, table, len, &file->replaced);
}

/**
 * max69xx_glyph_file_feed() - apply the next block of a glyph file
 * @file: the file
 * @table: the table, which nothing else may change between the blocks
 * @bytes: the block
 * @count: its length
 * @more: another block may follow, so a bad last line is taken to be cut short
 *
 * Return: NULL, or what is wrong with the line after &max69xx_glyph_file.lines. The
 * table is then as it was before the file, which cannot go on.
 */
const char *max69xx_glyph_file_feed(struct max69xx_glyph_file *file, struct max69xx_glyphs *table,
				    const u8 *bytes, size_t count, bool more)
{
	const char *cause = NULL;

	max69xx_glyphs_set(table, &file->replaced);
	file->replaced = (struct max69xx_glyph){};

	for (size_t i = 0; i < count && !cause; i++)
		cause = max69xx_decode_byte(file, table, bytes[i]);

	if (!cause && more)
		max69xx_apply_rest(file, table);
	else if (!cause)
		cause = max69xx_apply_rest(file, table);

	if (cause)
		*table = file->before;

	return cause;
}
