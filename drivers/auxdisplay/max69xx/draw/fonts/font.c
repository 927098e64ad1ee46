// SPDX-License-Identifier: GPL-2.0-only
/* The built-in shapes of characters, for dots and for segments. */

#include <linux/bits.h>
#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "font.h"

#define FONT_ROWS	8
#define FONT_COLUMNS	5
#define FONT_ABREAST	8

/* The 32 rows of five dots, in binary order */
enum {
	_____, ____X, ___X_, ___XX, __X__, __X_X, __XX_, __XXX,
	_X___, _X__X, _X_X_, _X_XX, _XX__, _XX_X, _XXX_, _XXXX,
	X____, X___X, X__X_, X__XX, X_X__, X_X_X, X_XX_, X_XXX,
	XX___, XX__X, XX_X_, XX_XX, XXX__, XXX_X, XXXX_, XXXXX,
};

/* Glyphs side by side, in ascending order. A short band ends in zeros. */
struct max69xx_band {
	u32 ch[FONT_ABREAST];
	u8 row[FONT_ROWS][FONT_ABREAST];
};

/* These leave the eighth row dark. */
static const struct max69xx_band max69xx_matrix_font[] = {
#include "ascii.h"
#include "latin.h"
#include "latin-extended.h"
#include "greek.h"
#include "cyrillic.h"
#include "symbols.h"
#include "blocks.h"
#include "pictures.h"
};

static const struct max69xx_band max69xx_normal_font[] = {
#include "normal.h"
};

static const struct max69xx_band max69xx_narrow_font[] = {
#include "narrow.h"
};

/*
 * Segments by the MAX6955 datasheet's names. Each has the bit that
 * <linux/map_to_14segment.h> gives to its place, where k and m are the other
 * way round. Of a split bar, the left half has the bit of the whole.
 *
 *	+---A---+	+---A---+	+-A1+-A2+
 *	|       |	|\  |  /|	|\  |  /|
 *	F       B	F H I J B	F H I J B
 *	|       |	|  \|/  |	|  \|/  |
 *	+---G---+	+-G1+-G2+	+-G1+-G2+
 *	|       |	|  /|\  |	|  /|\  |
 *	E       C	E M L K C	E M L K C
 *	|       |	|/  |  \|	|/  |  \|
 *	+---D---+	+---D---+	+-D2+-D1+
 */
enum {
	A = BIT(0), B = BIT(1), C = BIT(2), D = BIT(3), E = BIT(4), F = BIT(5), G = BIT(6),
	G1 = G, G2 = BIT(7),
	H = BIT(8), I = BIT(9), J = BIT(10), M = BIT(11), L = BIT(12), K = BIT(13),
	A1 = A, A2 = BIT(14), D2 = D, D1 = BIT(15),
};

struct max69xx_seg7_glyph {
	u16 ch;
	u8 shape;
};

static const struct max69xx_seg7_glyph max69xx_seg7_font[] = {
#include "seg7.h"
};

struct max69xx_rom_glyph {
	u16 seg14;
	u16 seg16;
};

static const struct max69xx_rom_glyph max69xx_rom_font[] = {
#include "rom.h"
};

static int max69xx_font_cmp_band(const void *key, const void *entry)
{
	const struct max69xx_band *band = entry;
	unsigned int last = FONT_ABREAST - 1;
	u32 ch = *(const u32 *)key;

	if (ch < band->ch[0])
		return -1;

	while (!band->ch[last])
		last--;

	return ch > band->ch[last];
}

static u64 max69xx_font_columns(const struct max69xx_band *band, unsigned int index)
{
	u64 shape = 0;

	for (unsigned int row = 0; row < FONT_ROWS; row++)
		for (unsigned int col = 0; col < FONT_COLUMNS; col++)
			if (band->row[row][index] & (X____ >> col))
				shape |= BIT_ULL(8 * col + row);

	return shape;
}

static u64 max69xx_font_find(u32 ch, const struct max69xx_band *font, size_t bands)
{
	const struct max69xx_band *band;

	band = bsearch(&ch, font, bands, sizeof(*font), max69xx_font_cmp_band);
	if (!band)
		return 0;

	for (unsigned int i = 0; i < FONT_ABREAST; i++)
		if (band->ch[i] == ch)
			return max69xx_font_columns(band, i);

	return 0;
}

/* Return: five columns, a byte each, the left one lowest and bit 0 on top; or 0 for none. */
u64 max69xx_font_matrix(u32 ch)
{
	return max69xx_font_find(ch, max69xx_matrix_font, ARRAY_SIZE(max69xx_matrix_font));
}

/* Return: as max69xx_font_matrix(), with an eighth row below the baseline. */
u64 max69xx_font_normal(u32 ch)
{
	return max69xx_font_find(ch, max69xx_normal_font, ARRAY_SIZE(max69xx_normal_font)) ?:
	       max69xx_font_matrix(ch);
}

/* Return: as max69xx_font_normal(), drawn from the left. A digit takes three columns. */
u64 max69xx_font_narrow(u32 ch)
{
	return max69xx_font_find(ch, max69xx_narrow_font, ARRAY_SIZE(max69xx_narrow_font));
}

static int max69xx_font_cmp_seg7(const void *key, const void *entry)
{
	const struct max69xx_seg7_glyph *glyph = entry;
	u32 ch = *(const u32 *)key;

	return ch < glyph->ch ? -1 : ch > glyph->ch;
}

/* Return: segments a to g in bits 0 to 6, or 0 for none. */
u8 max69xx_font_seg7(u32 ch)
{
	const struct max69xx_seg7_glyph *glyph;

	glyph = bsearch(&ch, max69xx_seg7_font, ARRAY_SIZE(max69xx_seg7_font), sizeof(*glyph),
			max69xx_font_cmp_seg7);

	return glyph ? glyph->shape : 0;
}

/* Fills in the default map. The kernel's will not do: its R is A, its G is 9, its Y is 4. */
void max69xx_font_seg7_map(struct seg7_conversion_map *map)
{
	for (unsigned int ch = 0; ch < ARRAY_SIZE(map->table); ch++)
		map->table[ch] = max69xx_font_seg7(ch);
}

static struct max69xx_rom_glyph max69xx_font_rom(u8 code)
{
	if (code >= ARRAY_SIZE(max69xx_rom_font))
		return (struct max69xx_rom_glyph){};

	if (code >= 'a' && code <= 'z')
		code -= 'a' - 'A';

	return max69xx_rom_font[code];
}

/* Return: what a MAX6954 or MAX6955 lights on 14 segments for @code from 0x18 to 0x7f, else 0. */
u16 max69xx_font_rom14(u8 code)
{
	return max69xx_font_rom(code).seg14;
}

/* Return: the same on 16 segments. Bits 14 and 15 are the right halves of a and d. */
u16 max69xx_font_rom16(u8 code)
{
	return max69xx_font_rom(code).seg16;
}
