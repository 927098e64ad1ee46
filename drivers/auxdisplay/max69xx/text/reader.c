// SPDX-License-Identifier: GPL-2.0-only
/* Bytes to characters: encodings, control characters and escape sequences. */

#include <linux/bitfield.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "reader.h"
#include "unicode.h"

#define ASCII_BEL		0x07
#define ASCII_ESC		0x1b
#define ASCII_DEL		0x7f
#define ZERO_WIDTH_JOINER	0x200d

/* Windows-1252 from 0x80 to 0x9f; its five holes stay C1 controls. */
static const u16 max69xx_cp1252[] = {
	0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
	0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
};

/*
 * Length of the UTF-8 sequence at @p, which may be more than @avail, or 0 if
 * none starts there. utf8_to_utf32() cannot tell cut short from malformed.
 */
static size_t max69xx_utf8_len(const u8 *p, size_t avail)
{
	u8 low = 0x80, high = 0xbf;
	size_t len;

	if (p[0] < 0xc2 || p[0] > 0xf4)
		return 0;
	len = p[0] < 0xe0 ? 2 : p[0] < 0xf0 ? 3 : 4;

	/* The second byte rules out overlong forms, surrogates and excess. */
	if (p[0] == 0xe0)
		low = 0xa0;
	else if (p[0] == 0xed)
		high = 0x9f;
	else if (p[0] == 0xf0)
		low = 0x90;
	else if (p[0] == 0xf4)
		high = 0x8f;

	for (size_t i = 1; i < min(len, avail); i++) {
		if (p[i] < low || p[i] > high)
			return 0;
		low = 0x80;
		high = 0xbf;
	}

	return len;
}

static u32 max69xx_decode(struct max69xx_reader *r)
{
	size_t avail = r->end - r->pos;
	size_t len = max69xx_utf8_len(r->pos, avail);
	u32 ch = *r->pos++;

	if (!len || len > avail)
		return ch < 0xa0 ? max69xx_cp1252[ch - 0x80] : ch;

	ch &= 0x7f >> len;
	while (--len)
		ch = ch << 6 | (*r->pos++ & 0x3f);

	return ch;
}

static u8 max69xx_apply_sgr(u8 attr, unsigned int code)
{
	static const u8 colors[] = { MAX69XX_RED, MAX69XX_GREEN, MAX69XX_YELLOW };

	switch (code) {
	case 0:
		return 0;
	case 2:
		return attr | MAX69XX_ATTR_DIM;
	case 5:
		return (attr & ~MAX69XX_ATTR_BLINK) | MAX69XX_ATTR_SLOW;
	case 6:
		return (attr & ~MAX69XX_ATTR_BLINK) | MAX69XX_ATTR_FAST;
	case 7:
		return attr | MAX69XX_ATTR_INVERSE;
	case 22:
		return attr & ~MAX69XX_ATTR_DIM;
	case 25:
		return attr & ~MAX69XX_ATTR_BLINK;
	case 27:
		return attr & ~MAX69XX_ATTR_INVERSE;
	case 31 ... 33:
		return (attr & ~MAX69XX_ATTR_FG) | FIELD_PREP(MAX69XX_ATTR_FG, colors[code - 31]);
	case 39:
		return attr & ~MAX69XX_ATTR_FG;
	case 41 ... 43:
		return (attr & ~MAX69XX_ATTR_BG) | FIELD_PREP(MAX69XX_ATTR_BG, colors[code - 41]);
	case 49:
		return attr & ~MAX69XX_ATTR_BG;
	default:
		return attr;
	}
}

/* Applies the parameters from @p up to the final 'm' at @end. */
static u8 max69xx_parse_sgr(u8 attr, const u8 *p, const u8 *end)
{
	const unsigned int unknown = 1000;
	bool color_follows = false;
	unsigned int skip = 0;
	u8 result = attr;

	for (; p <= end; p++) {
		unsigned int code = 0;

		for (; p < end && *p != ';'; p++) {
			if (*p < '0' || *p > ':')
				return attr;	/* a private sequence */
			code = *p == ':' ? unknown : min(code * 10 + *p - '0', unknown);
		}

		/* The 5 of "38;5;n" is no blink, and the 2 of "38;2;r;g;b" no dim. */
		if (color_follows) {
			skip = code == 5 ? 1 : code == 2 ? 3 : 0;
			color_follows = false;
		} else if (skip) {
			skip--;
		} else {
			color_follows = code == 38 || code == 48 || code == 58;
			result = max69xx_apply_sgr(result, code);
		}
	}

	return result;
}

static bool max69xx_accept(struct max69xx_reader *r, u8 low, u8 high)
{
	if (r->pos == r->end || *r->pos < low || *r->pos > high)
		return false;

	r->pos++;
	return true;
}

/* Consumes what follows an ESC. A byte that cannot belong there ends it early. */
static void max69xx_read_escape(struct max69xx_reader *r)
{
	const u8 *start = r->pos;

	while (max69xx_accept(r, ' ', '/'))
		;
	if (!max69xx_accept(r, '0', '~'))
		return;

	switch (*start) {
	case '[':
		while (max69xx_accept(r, ' ', '?'))
			;
		if (max69xx_accept(r, '@', '~') && r->pos[-1] == 'm')
			r->attr = max69xx_parse_sgr(r->attr, start + 1, r->pos - 1);
		break;
	case 'N':
	case 'O':
		max69xx_accept(r, '@', '~');
		break;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		/* A string: its terminator is a control or an escape of its own. */
		while (r->pos < r->end && *r->pos != ASCII_BEL && *r->pos != ASCII_ESC &&
		       *r->pos != '\n' && *r->pos != '\r')
			r->pos++;
		break;
	}
}

static bool max69xx_is_pictograph(u32 ch)
{
	return (ch >= 0x2190 && ch <= 0x2bff) || (ch >= 0x1f000 && ch <= 0x1faff);
}

static bool max69xx_is_flag_half(u32 ch)
{
	return ch >= 0x1f1e6 && ch <= 0x1f1ff;
}

/* As max69xx_read(), but 0 for a character that adds nothing. */
static u32 max69xx_read_wide(struct max69xx_reader *r)
{
	u32 ch = max69xx_decode(r), last = r->last, syllable;

	switch (max69xx_char_class(ch)) {
	case MAX69XX_CHAR_IGNORED:
		if (ch == ZERO_WIDTH_JOINER && max69xx_is_pictograph(last))
			r->last = ch;
		syllable = max69xx_char_join_jamo(last, ch);
		if (!syllable)
			return 0;
		r->last = syllable;
		fallthrough;
	case MAX69XX_CHAR_MARK:
		return ch | MAX69XX_COMBINING;
	case MAX69XX_CHAR_BLANK:
		r->last = 0;
		return ' ';
	default:
		break;
	}

	/* A flag or a joined emoji is one character to its writer. */
	if (max69xx_is_flag_half(last) && max69xx_is_flag_half(ch)) {
		r->last = 0;
		return 0;
	}
	r->last = ch;

	return last == ZERO_WIDTH_JOINER && max69xx_is_pictograph(ch) ? 0 : ch;
}

/**
 * max69xx_read() - read the next character that matters
 * @r: the position, which moves on, and whose attributes are then the character's
 *
 * Return: a graphic character, ' ' for any blank, '\n' for any line end, a
 * mark with %MAX69XX_COMBINING set, or 0 at the end of the text.
 */
u32 max69xx_read(struct max69xx_reader *r)
{
	while (r->pos < r->end) {
		u32 ch = *r->pos;

		if (ch > ASCII_DEL) {
			ch = max69xx_read_wide(r);
			if (ch)
				return ch;
			continue;
		}

		r->pos++;
		r->last = 0;
		if (ch >= ' ' && ch != ASCII_DEL)
			return ch;

		switch (ch) {
		case '\t':
			return ' ';
		case '\r':
			/* CR CR LF is a CR LF that was converted once too often. */
			if (r->end - r->pos >= 2 && r->pos[0] == '\r' && r->pos[1] == '\n')
				r->pos++;
			max69xx_accept(r, '\n', '\n');
			return '\n';
		case '\n':
			return '\n';
		case ASCII_ESC:
			max69xx_read_escape(r);
			break;
		}
	}

	return 0;
}

/* Whether max69xx_read() can return @ch as a character of its own */
bool max69xx_takes_cell(u32 ch)
{
	if (ch < 0x80)
		return ch >= ' ' && ch <= '~';

	return ch <= MAX69XX_LAST_CHAR && (ch < 0xd800 || ch > 0xdfff) &&
	       max69xx_char_class(ch) == MAX69XX_CHAR_GRAPHIC;
}

/* Counts the bytes at the end of @text whose meaning depends on what follows. */
size_t max69xx_unfinished(const u8 *text, size_t len)
{
	for (size_t tail = 1; tail <= 3 && tail <= len; tail++)
		if (max69xx_utf8_len(text + len - tail, tail) > tail)
			return tail;

	return 0;
}
