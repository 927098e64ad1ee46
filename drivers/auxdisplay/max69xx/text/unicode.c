// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a display needs to know about Unicode: which characters take a cell,
 * which letters take which marks, and what can stand in for a missing shape.
 * Every table is sorted by its first column.
 */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "unicode.h"
#include "unicode-accents.h"
#include "unicode-classes.h"
#include "unicode-spellings.h"

#define MAX69XX_VOICING		0x3099
#define MAX69XX_HALF_VOICING	0x309a

/* How the stand-in changes along a range */
enum max69xx_char_step {
	MAX69XX_SAME,	/* A A A A */
	MAX69XX_RUN,	/* A B C D */
	MAX69XX_PAIRS,	/* A a A a */
};

/* @to stands in for @first, and @step gives the rest of the @count characters. */
struct max69xx_char_alike {
	u32 first;
	u32 to;
	u8 count;
	u8 step;
};

/*
 * Stand-ins for what max69xx_char_accents[] does not take apart. None may make
 * another word or value: œ is spelled instead, and ± and ‰ have none.
 */
static const struct max69xx_char_alike max69xx_char_alikes[] = {
#include "unicode-alike-scripts.h"
#include "unicode-alike-signs.h"
};

static int max69xx_char_cmp_range(const void *key, const void *entry)
{
	const struct max69xx_char_range *range = entry;
	u32 ch = *(const u32 *)key;

	return ch < range->first ? -1 : ch > range->last;
}

static int max69xx_char_cmp_accented(const void *key, const void *entry)
{
	const struct max69xx_char_accented *accented = entry;
	u32 ch = *(const u32 *)key;

	return ch < accented->ch ? -1 : ch > accented->ch;
}

static int max69xx_char_cmp_alike(const void *key, const void *entry)
{
	const struct max69xx_char_alike *alike = entry;
	u32 ch = *(const u32 *)key;

	return ch < alike->first ? -1 : ch - alike->first >= alike->count;
}

static int max69xx_char_cmp_spelling(const void *key, const void *entry)
{
	const struct max69xx_char_spelling *spelling = entry;
	u32 ch = *(const u32 *)key;

	return ch < spelling->ch ? -1 : ch > spelling->ch;
}

static bool max69xx_char_in(u32 ch, const struct max69xx_char_range *ranges, size_t count)
{
	return bsearch(&ch, ranges, count, sizeof(*ranges), max69xx_char_cmp_range);
}

/**
 * max69xx_char_class() - tell how a character takes part in a line
 * @ch: Unicode code point beyond ASCII
 *
 * Return: the class, which is %MAX69XX_CHAR_GRAPHIC for anything unknown.
 */
enum max69xx_char_class max69xx_char_class(u32 ch)
{
	if (max69xx_char_in(ch, max69xx_char_blanks, ARRAY_SIZE(max69xx_char_blanks)))
		return MAX69XX_CHAR_BLANK;
	if (max69xx_char_in(ch, max69xx_char_marks, ARRAY_SIZE(max69xx_char_marks)))
		return MAX69XX_CHAR_MARK;
	if (max69xx_char_in(ch, max69xx_char_ignored, ARRAY_SIZE(max69xx_char_ignored)))
		return MAX69XX_CHAR_IGNORED;

	/* Beyond the tables' 16 bits: skin tones, then tags and variation selectors */
	if ((ch >= 0x1f3fb && ch <= 0x1f3ff) || (ch >= 0xe0000 && ch <= 0xe01ef))
		return MAX69XX_CHAR_IGNORED;

	return MAX69XX_CHAR_GRAPHIC;
}

/**
 * max69xx_char_punctuation() - tell whether a character folds into a point or a colon
 * @ch: Unicode code point
 *
 * Return: the LED that can show @ch, or %MAX69XX_NO_MARK.
 */
enum max69xx_punctuation max69xx_char_punctuation(u32 ch)
{
	switch (ch) {
	case ',':
	case '.':
	case 0x060c:	/* Arabic comma */
	case 0x066b:	/* Arabic decimal separator */
	case 0x066c:	/* Arabic thousands separator */
	case 0x06d4:	/* Arabic full stop */
	case 0x07f8:	/* NKo comma */
	case 0x2024:	/* one dot leader */
	case 0x2396:	/* decimal separator key symbol */
	case 0x3001:	/* ideographic comma */
	case 0x3002:	/* ideographic full stop */
	case 0xfe50:	/* small comma */
	case 0xfe51:	/* small ideographic comma */
	case 0xfe52:	/* small full stop */
	case 0xff0c:	/* fullwidth comma */
	case 0xff0e:	/* fullwidth full stop */
	case 0xff61:	/* halfwidth ideographic full stop */
	case 0xff64:	/* halfwidth ideographic comma */
		return MAX69XX_POINT_MARK;
	case ':':
	case 0x02d0:	/* modifier letter triangular colon */
	case 0x02f8:	/* modifier letter raised colon */
	case 0x2236:	/* ratio */
	case 0xa789:	/* modifier letter colon */
	case 0xfe55:	/* small colon */
	case 0xff1a:	/* fullwidth colon */
		return MAX69XX_COLON_MARK;
	default:
		return MAX69XX_NO_MARK;
	}
}

/* Return: the Hangul syllable of a consonant and a vowel, or of those and a consonant; or 0. */
u32 max69xx_char_join_jamo(u32 base, u32 jamo)
{
	const u32 syllables = 0xac00, initials = 19, vowels = 21, finals = 28;
	u32 initial = base - 0x1100, vowel = jamo - 0x1161, final = jamo - 0x11a7;

	if (initial < initials && vowel < vowels)
		return syllables + (initial * vowels + vowel) * finals;

	/* The first of the finals is none. */
	if (base - syllables < initials * vowels * finals && !((base - syllables) % finals) &&
	    final && final < finals)
		return base + final;

	return 0;
}

/* Return: the kana of @base with the voicing @mark or the half-voicing one, or 0. */
static u32 max69xx_char_voice(u32 base, u32 mark)
{
	/* Katakana have the order of hiragana. */
	u32 kana = base >= 0x30a0 ? base - 0x60 : base;

	if (kana >= 0x306f && kana <= 0x307b && !(kana % 3))	/* は to ほ */
		return base + (mark == MAX69XX_VOICING ? 1 : 2);
	if (mark != MAX69XX_VOICING)
		return 0;

	if ((kana >= 0x304b && kana <= 0x3061 && kana % 2) ||	/* か to ち */
	    kana == 0x3064 || kana == 0x3066 || kana == 0x3068 ||	/* つ to と */
	    kana == 0x309d)					/* ゝ */
		return base + 1;
	if (kana == 0x3046)					/* う */
		return base + 0x4e;

	return base >= 0x30ef && base <= 0x30f2 ? base + 8 : 0;	/* ワ to ヲ */
}

/**
 * max69xx_char_compose() - join a character and a combining mark
 * @base: the character, which may be ASCII or carry a mark already
 * @mark: the combining mark or the jamo that follows it
 *
 * Return: the precomposed character, or 0 if none is known.
 */
u32 max69xx_char_compose(u32 base, u32 mark)
{
	if (mark == MAX69XX_VOICING || mark == MAX69XX_HALF_VOICING)
		return max69xx_char_voice(base, mark);

	for (unsigned int i = 0; i < ARRAY_SIZE(max69xx_char_accents); i++) {
		const struct max69xx_char_accented *accented = &max69xx_char_accents[i];

		if (accented->base == base && accented->mark == mark)
			return accented->ch;
	}

	return max69xx_char_join_jamo(base, mark);
}

/* Latin Extended-A has the cases side by side. Latin-1 and Cyrillic have them as ASCII does. */
static u32 max69xx_char_small(u32 capital)
{
	return capital + (capital >= 0x0100 && capital <= 0x017f ? 1 : 'a' - 'A');
}

/**
 * max69xx_char_fallback() - take one step towards a simpler character
 * @ch: Unicode code point
 *
 * The caller repeats this until it has a shape. No chain has more than four steps.
 *
 * Return: the base letter, digit or look-alike of @ch, or 0 if there is none.
 */
u32 max69xx_char_fallback(u32 ch)
{
	const struct max69xx_char_accented *accented;
	const struct max69xx_char_alike *alike;

	accented = bsearch(&ch, max69xx_char_accents, ARRAY_SIZE(max69xx_char_accents),
			   sizeof(*accented), max69xx_char_cmp_accented);
	/* Without its slash, ≠ would say the opposite. */
	if (accented)
		return accented->base == '=' ? 0 : accented->base;

	alike = bsearch(&ch, max69xx_char_alikes, ARRAY_SIZE(max69xx_char_alikes),
			sizeof(*alike), max69xx_char_cmp_alike);
	if (!alike)
		return 0;

	switch (alike->step) {
	case MAX69XX_RUN:
		return alike->to + (ch - alike->first);
	case MAX69XX_PAIRS:
		return (ch - alike->first) % 2 ? max69xx_char_small(alike->to) : alike->to;
	default:
		return alike->to;
	}
}

/**
 * max69xx_char_spell() - find two characters that stand for one
 * @ch: Unicode code point, for which the display has no shape
 * @pair: takes the two, neither of which is spelled or folds
 *
 * Return: whether @ch has a spelling.
 */
bool max69xx_char_spell(u32 ch, u32 pair[2])
{
	const struct max69xx_char_spelling *spelling;

	/* Spare ASCII the search. */
	if (ch < max69xx_char_spellings[0].ch)
		return false;

	spelling = bsearch(&ch, max69xx_char_spellings, ARRAY_SIZE(max69xx_char_spellings),
			   sizeof(*spelling), max69xx_char_cmp_spelling);
	if (!spelling)
		return false;

	pair[0] = spelling->pair[0];
	pair[1] = spelling->pair[1];

	return true;
}
