// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for any glyph file and for any text in UTF-16. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "draw/glyph-file.h"
#include "rig.h"
#include "text/reader.h"

struct outcome {
	const char *error;
	struct max69xx_glyphs table;
	struct max69xx_glyph_file file;
};

static void outcome_init(struct outcome *out, const struct max69xx_format *format)
{
	memset(out, 0, sizeof(*out));

	/* Something to remove, to change, and to bring back */
	for (u32 ch = '0'; ch <= 'z'; ch += 3) {
		struct max69xx_glyph glyph = { .ch = ch, .len = format->least, .shape = 1 };

		max69xx_glyphs_set(&out->table, &glyph);
	}
}

/* Writes @first bytes, then @step at a time, as blocks of one file. */
static void load(struct outcome *out, const struct max69xx_format *format, const u8 *text,
		 size_t len, size_t first, size_t step)
{
	outcome_init(out, format);
	max69xx_glyph_file_begin(&out->file, format, &out->table);
	for (size_t at = 0, size = first; at < len && !out->error; at += size, size = step) {
		size = min(size, len - at);
		out->error = max69xx_glyph_file_feed(&out->file, &out->table, text + at, size,
						     at + size < len);
	}
}

static bool same_glyphs(const struct max69xx_glyphs *a, const struct max69xx_glyphs *b)
{
	for (unsigned int i = 0; a->count == b->count && i < a->count; i++)
		if (a->glyph[i].ch != b->glyph[i].ch || a->glyph[i].len != b->glyph[i].len ||
		    a->glyph[i].shape != b->glyph[i].shape)
			return false;

	return a->count == b->count;
}

static const char *check_listing(const struct max69xx_glyphs *table,
				 const struct max69xx_format *format, struct outcome *again)
{
	const char *error;
	char *text;
	size_t len;

	for (unsigned int i = 0; i < table->count; i++) {
		const struct max69xx_glyph *glyph = &table->glyph[i];

		if (max69xx_glyphs_find(table, glyph->ch) != glyph)
			return "a glyph cannot be found";
		if (glyph->len < format->least || glyph->len > format->most ||
		    glyph->shape & ~format->bits || glyph->shape >> 1 >> (8 * glyph->len - 1))
			return "a glyph does not fit its format";
	}

	text = kcalloc(table->count, MAX69XX_GLYPH_LINE_MAX, GFP_KERNEL);
	if (!text)
		return "out of memory";

	again->table.count = 0;
	len = max69xx_glyphs_format(table, text);
	max69xx_glyph_file_begin(&again->file, format, &again->table);
	error = max69xx_glyph_file_feed(&again->file, &again->table, text, len, false);
	kfree(text);

	if (error || !same_glyphs(table, &again->table))
		return "the listing changes the glyphs";

	return NULL;
}

static const char *check_raw(const u8 *text, size_t len, const struct max69xx_format *format)
{
	u8 *raw = kcalloc(RIG_CELLS, format->least, GFP_KERNEL);
	int size = RIG_CELLS * format->least, count;
	const char *fault = NULL;

	if (!raw)
		return "out of memory";

	count = max69xx_raw_parse(format, text, len, raw, size);
	if (count > size)
		fault = "more raw bytes than cells";
	for (int at = 0; !fault && at < count; at += format->least)
		if (max69xx_pack(raw + at, format->least) & ~format->bits)
			fault = "a raw cell does not fit its format";
	kfree(raw);

	return fault;
}

const char *check_glyphs(const u8 *text, size_t len, const struct max69xx_format *format)
{
	struct outcome *out = kcalloc(2, sizeof(*out), GFP_KERNEL);
	const char *fault;

	if (!out)
		return "out of memory";

	load(out, format, text, len, len, len);
	outcome_init(&out[1], format);
	if (out->error && !same_glyphs(&out->table, &out[1].table))
		fault = "an error changes the glyphs";
	else
		fault = check_listing(&out->table, format, &out[1]);
	kfree(out);

	return fault ?: check_raw(text, len, format);
}

const char *check_pieces(const u8 *text, size_t len, const struct max69xx_format *format,
			 size_t first, size_t step)
{
	struct outcome *whole = kcalloc(2, sizeof(*whole), GFP_KERNEL), *cut;
	const char *fault = NULL;

	if (!whole)
		return "out of memory";

	cut = whole + 1;
	load(whole, format, text, len, len, len);
	load(cut, format, text, len, first, step);
	if (cut->error != whole->error || cut->file.lines != whole->file.lines)
		fault = "a cut changes the error";
	else if (!same_glyphs(&cut->table, &whole->table))
		fault = "a cut changes the glyphs";
	kfree(whole);

	return fault;
}

static size_t put_unit(u8 *out, u32 unit, bool high_first)
{
	out[high_first] = unit;
	out[!high_first] = unit >> 8;

	return 2;
}

/* Spells one text in both encodings: @seed's ASCII as it is, and other characters for the rest. */
static void spell(const u8 *seed, size_t len, bool high_first, u8 *utf8, size_t *len8, u8 *utf16,
		  size_t *len16)
{
	*len8 = 0;
	*len16 = put_unit(utf16, 0xfeff, high_first);

	for (size_t i = 0; i < len; i++) {
		u32 ch = seed[i];

		/* Two bytes give 14 bits, which are spread over all lengths and planes. */
		if (ch >= 0xc0 && i + 1 < len) {
			ch = (ch & 0x3f) << 8 | seed[++i];
			ch = ch % 2 ? ch : ch * 68;
		}
		if ((ch >= 0xd800 && ch <= 0xdfff) || ch == 0xfffe)
			ch = MAX69XX_LAST_CHAR;

		if (ch < 0x80) {
			utf8[(*len8)++] = ch;
		} else {
			int shift = ch < 0x800 ? 6 : ch < 0x10000 ? 12 : 18;

			utf8[(*len8)++] = 0xff80 >> shift / 6 | ch >> shift;
			while ((shift -= 6) >= 0)
				utf8[(*len8)++] = 0x80 | (ch >> shift & 0x3f);
		}

		if (ch >= 0x10000) {
			*len16 += put_unit(utf16 + *len16, 0xd7c0 + (ch >> 10), high_first);
			ch = 0xdc00 + (ch & 0x3ff);
		}
		*len16 += put_unit(utf16 + *len16, ch, high_first);
	}
}

static const char *check_twins(const u8 *utf8, size_t len8, const u8 *utf16, size_t len16,
			       const struct max69xx_format *format, size_t at)
{
	struct outcome *out = kcalloc(2, sizeof(*out), GFP_KERNEL);
	size_t len = len16;
	u8 *copy = max69xx_dup_as_utf8(utf16, &len);
	const char *fault = NULL;

	if (!out || !copy) {
		fault = "out of memory";
	} else if (len != len8 || memcmp(copy, utf8, len)) {
		fault = "UTF-16 gives an attribute another text";
	} else {
		load(&out[0], format, utf8, len8, len8, len8);
		load(&out[1], format, utf16, len16, len16, len16);
		if (!out[0].error != !out[1].error || !same_glyphs(&out[0].table, &out[1].table))
			fault = "UTF-16 gives other glyphs";
	}
	kfree(copy);
	kfree(out);

	return fault ?: check_same_writes(utf8, len8, utf16, len16, at % (len16 + 1)) ?:
	       check_pieces(utf16, len16, format, at + 1, len16);
}

const char *check_utf16(const u8 *seed, size_t len, const struct max69xx_format *format, size_t at,
			bool high_first)
{
	u8 *utf16 = kcalloc(len + 1, 2, GFP_KERNEL);
	u8 *utf8 = kcalloc(len + 1, 2, GFP_KERNEL);
	const char *fault = "out of memory";
	size_t len8, len16;

	if (utf8 && utf16) {
		spell(seed, len, high_first, utf8, &len8, utf16, &len16);
		fault = check_twins(utf8, len8, utf16, len16, format, at);
	}
	kfree(utf8);
	kfree(utf16);

	return fault;
}
