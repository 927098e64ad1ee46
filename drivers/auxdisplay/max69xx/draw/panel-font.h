/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panel needs to know of a font. */
#ifndef MAX69XX_PANEL_FONT_H
#define MAX69XX_PANEL_FONT_H

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

/* Built-in shapes and glyphs have eight rows, and this many of them above the baseline. */
#define MAX69XX_BASELINE	7

/**
 * struct max69xx_char - a character on a panel: its columns, and its position in its text
 * @dots: the columns of a built-in shape or a glyph: a byte each, the left one lowest
 * @columns: those of a character that is @in_file, as the file has them
 * @x: the column of pixels at which it begins in its line
 * @in_file: it is from an installed font, and its gap is among its columns
 * @inverse_gap: the dark column that follows it is inverse
 * @stays: in a roll, both texts have it
 * @line: the number of its line
 * @width: the number of its columns
 * @attr: its attributes
 */
struct max69xx_char {
	union {
		u64 dots;
		const u8 *columns;
	};
	u32 x:29;
	u32 in_file:1;
	u32 inverse_gap:1;
	u32 stays:1;
	u16 line;
	u8 width;
	u8 attr;
};

/**
 * struct max69xx_font - a font for panels
 * @height: the rows of its line
 * @baseline: how many of them are above the baseline
 * @wide: it is widened as much as it is heightened
 * @high: it is heightened by the largest whole number that fits
 * @find: fills in the columns and the width of a character, or returns false if it has none
 * @file: the bytes of an installed font, or NULL
 */
struct max69xx_font {
	u8 height;
	u8 baseline;
	bool wide;
	bool high;
	bool (*find)(const struct max69xx_font *font, u32 ch, struct max69xx_char *found);
	const u8 *file;
};

/* max69xx_auto stands for a choice among the others, and measures as max69xx_normal. */
extern const struct max69xx_font max69xx_normal, max69xx_narrow, max69xx_auto;
extern const struct max69xx_font max69xx_large, max69xx_tall;

/* font-file.c */
#define MAX69XX_FONT_FILE_MAX	(4 << 20)

const char *max69xx_font_from_file(struct max69xx_font *font, const u8 *file, size_t size);

static inline unsigned int max69xx_column_bytes(const struct max69xx_font *font)
{
	return DIV_ROUND_UP(font->height, 8);
}

/* Return: the rows by which built-in shapes and glyphs are lowered to stand on @font's baseline. */
static inline int max69xx_shape_drop(const struct max69xx_font *font)
{
	return max(min(font->baseline - MAX69XX_BASELINE, font->height - 8), 0);
}

/* Return: column @i of @c in the rows of @font, with the top of the line in bit 0. */
static inline u32 max69xx_column(const struct max69xx_font *font, const struct max69xx_char *c,
				 unsigned int i)
{
	__le32 bytes;

	if (!c->in_file)
		return (u32)(u8)(c->dots >> 8 * i) << max69xx_shape_drop(font);

	/* Even the last column has four bytes to read, as the file's checksum follows. */
	memcpy(&bytes, c->columns + i * max69xx_column_bytes(font), sizeof(bytes));

	return le32_to_cpu(bytes) & GENMASK(font->height - 1, 0);
}

#endif
