// SPDX-License-Identifier: GPL-2.0-only
/* What the driver knows of characters beyond ASCII. */

#include <linux/kernel.h>
#include <linux/types.h>

#include "unicode.h"

#define IGNORED	MAX69XX_CHAR_IGNORED
#define BLANK	MAX69XX_CHAR_BLANK
#define MARK	MAX69XX_CHAR_MARK

/* In ascending order; all other characters are graphic. */
static const struct {
	u32 first;
	u32 last;
	enum max69xx_char_class class;
} max69xx_classes[] = {
	{ 0x0080, 0x0084, IGNORED }, { 0x0085, 0x0085, BLANK }, { 0x0086, 0x009f, IGNORED },
	{ 0x00a0, 0x00a0, BLANK }, { 0x00ad, 0x00ad, IGNORED },
	{ 0x0300, 0x036f, MARK }, { 0x0483, 0x0489, MARK },
	/* Hebrew and Arabic */
	{ 0x0591, 0x05bd, MARK }, { 0x05bf, 0x05bf, MARK }, { 0x05c1, 0x05c2, MARK },
	{ 0x05c4, 0x05c5, MARK }, { 0x05c7, 0x05c7, MARK }, { 0x0610, 0x061a, MARK },
	{ 0x061c, 0x061c, IGNORED }, { 0x064b, 0x065f, MARK }, { 0x0670, 0x0670, MARK },
	/* Devanagari and Thai */
	{ 0x0900, 0x0903, MARK }, { 0x093a, 0x093c, MARK }, { 0x093e, 0x094f, MARK },
	{ 0x0e31, 0x0e31, MARK }, { 0x0e34, 0x0e3a, MARK }, { 0x0e47, 0x0e4e, MARK },
	/* The vowel and end of a decomposed Hangul syllable */
	{ 0x1160, 0x11ff, IGNORED },
	{ 0x1680, 0x1680, BLANK }, { 0x180b, 0x180f, IGNORED },
	{ 0x1ab0, 0x1aff, MARK }, { 0x1dc0, 0x1dff, MARK },
	/* Spaces, joiners and direction controls */
	{ 0x2000, 0x200a, BLANK }, { 0x200b, 0x200f, IGNORED }, { 0x2028, 0x2029, BLANK },
	{ 0x202a, 0x202e, IGNORED }, { 0x202f, 0x202f, BLANK }, { 0x205f, 0x205f, BLANK },
	{ 0x2060, 0x206f, IGNORED },
	{ 0x20d0, 0x20ff, MARK }, { 0x2de0, 0x2dff, MARK }, { 0x3000, 0x3000, BLANK },
	{ 0x3099, 0x309a, MARK },
	/* Variation selectors, the byte-order mark, skin tones and tags */
	{ 0xfe00, 0xfe0f, IGNORED }, { 0xfe20, 0xfe2f, MARK }, { 0xfeff, 0xfeff, IGNORED },
	{ 0xfff9, 0xfffb, IGNORED }, { 0x1f3fb, 0x1f3ff, IGNORED }, { 0xe0000, 0xe0fff, IGNORED },
};

/* Each letter of the first string makes, with the mark, the one below it. */
static const struct {
	u16 mark;
	const u16 *base;
	const u16 *joined;
} max69xx_accents[] = {
	{ 0x0300,	/* grave accent */
	  L"AEIOUaeiouЕИеи",
	  L"ÀÈÌÒÙàèìòùЀЍѐѝ" },
	{ 0x0301,	/* acute accent */
	  L"AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙ",
	  L"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊ" },
	{ 0x0301,	/* acute accent */
	  L"ΟΥΩϊαεηιϋουωГКгк",
	  L"ΌΎΏΐάέήίΰόύώЃЌѓќ" },
	{ 0x0302,	/* circumflex accent */
	  L"AEIOUaeiouCcGgHhJjSsWwYy",
	  L"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ" },
	{ 0x0303,	/* tilde */
	  L"ANOanoIiUu",
	  L"ÃÑÕãñõĨĩŨũ" },
	{ 0x0304,	/* macron */
	  L"AaEeIiOoUu",
	  L"ĀāĒēĪīŌōŪū" },
	{ 0x0306,	/* breve */
	  L"AaEeGgIiOoUuУИиу",
	  L"ĂăĔĕĞğĬĭŎŏŬŭЎЙйў" },
	{ 0x0307,	/* dot above */
	  L"CcEeGgIZz",
	  L"ĊċĖėĠġİŻż" },
	{ 0x0308,	/* diaeresis */
	  L"AEIOUaeiouyYΙΥιυЕІеі",
	  L"ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї" },
	{ 0x030a,	/* ring above */
	  L"AaUu",
	  L"ÅåŮů" },
	{ 0x030b,	/* double acute accent */
	  L"OoUu",
	  L"ŐőŰű" },
	{ 0x030c,	/* caron */
	  L"CcDdEeLlNnRrSsTtZz",
	  L"ČčĎďĚěĽľŇňŘřŠšŤťŽž" },
	{ 0x0326,	/* comma below */
	  L"SsTt",
	  L"ȘșȚț" },
	{ 0x0327,	/* cedilla */
	  L"CcGgKkLlNnRrSsTt",
	  L"ÇçĢģĶķĻļŅņŖŗŞşŢţ" },
	{ 0x0328,	/* ogonek */
	  L"AaEeIiUu",
	  L"ĄąĘęĮįŲų" },
};

/* Each character of the first string falls back to the one below it. */
static const struct {
	const u16 *from;
	const u16 *to;
} max69xx_look_alikes[] = {
	{ L"ÆÐØÞßæðøþĐđĦħıĲĳĸĿŀŁłŉŊŋŒœŦŧſƒƠơƯư",
	  L"ADOPsadopDdHhiYykLlLlnNnOoTtsfOoUu" },
	{ L"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαβγεηικμνορςστυχ",
	  L"ABEZHIKMNOPTYXabyenikµvopcotux" },
	{ L"АВЕЗКМНОРСТХЅІЈЄҐавезкмнорстухѕіјєґэ",
	  L"ABE3KMHOPCTXSIJEГabe3kmHopctyxsijeгЭ" },
	{ L"‐‑‒–—―−﹣‘’‚‛′´ʼ“”„‟″¨«»‹›",
	  L"--------'''''''\"\"\"\"\"\"<><>" },
	{ L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉",
	  L"0123456789+-0123456789" },
	{ L"¡¢£¥€¦§©ª®º˚∘·•…†‡‰ˆ˜¸¿№™",
	  L"!cLYE|SCaR°°°--_++%^~,?NT" },
	{ L"±×÷⁄∕∶≤≥←→↑↓\x2126\x212a\x212b\x037e\x0387",
	  L"+x///:<><>^vΩKÅ;·" },
};

/* The base letters of U+01CD to U+01DC, for pinyin */
static const char max69xx_pinyin[] = "AaIiOoUuUuUuUuUu";

/* The base letters of U+1E00 to U+1EFF, Vietnamese among them */
static const char max69xx_latin_additional[][65] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyasssSdAaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYyLlVvYy",
};

enum max69xx_char_class max69xx_char_class(u32 ch)
{
	for (size_t i = 0; i < ARRAY_SIZE(max69xx_classes) && ch >= max69xx_classes[i].first; i++)
		if (ch <= max69xx_classes[i].last)
			return max69xx_classes[i].class;

	return MAX69XX_CHAR_GRAPHIC;
}

/* Return: the character of @to that stands where @ch does in @from, or 0. */
static u32 max69xx_translate(u32 ch, const u16 *from, const u16 *to)
{
	for (; *from; from++, to++)
		if (*from == ch)
			return *to;

	return 0;
}

/* Return: the one character that is @base with @mark, or 0. */
u32 max69xx_char_compose(u32 base, u32 mark)
{
	u32 ch = 0;

	for (size_t i = 0; i < ARRAY_SIZE(max69xx_accents) && !ch; i++)
		if (max69xx_accents[i].mark == mark)
			ch = max69xx_translate(base, max69xx_accents[i].base,
					       max69xx_accents[i].joined);

	return ch;
}

/* Return: a simpler character that can stand for @ch, or 0. Repeating this ends in 0. */
u32 max69xx_char_fallback(u32 ch)
{
	u32 simpler = 0;

	if (ch >= 0x01cd && ch <= 0x01dc)
		return max69xx_pinyin[ch - 0x01cd];
	if (ch >= 0x1e00 && ch <= 0x1eff)
		return max69xx_latin_additional[(ch - 0x1e00) / 64][ch % 64];
	/* Fullwidth ASCII */
	if (ch >= 0xff01 && ch <= 0xff5e)
		return ch - 0xff01 + '!';

	for (size_t i = 0; i < ARRAY_SIZE(max69xx_accents) && !simpler; i++)
		simpler = max69xx_translate(ch, max69xx_accents[i].joined, max69xx_accents[i].base);
	for (size_t i = 0; i < ARRAY_SIZE(max69xx_look_alikes) && !simpler; i++)
		simpler = max69xx_translate(ch, max69xx_look_alikes[i].from,
					    max69xx_look_alikes[i].to);

	return simpler;
}
