// SPDX-License-Identifier: GPL-2.0-only
/* The formats of "glyphs" and "raw". */

#include <kunit/test.h>

#include "dice.h"
#include "draw/glyph-file.h"
#include "rig.h"

#define HEART	"U+2665 0c 1e 3c 1e 0c\n"

struct glyphs_case {
	const char *name;
	const char *file;
	const char *listing;	/* NULL if it is refused */
	unsigned int bad_line;
};

static const struct glyphs_case glyphs_cases[] = {
	{ "by number", HEART, HEART },
	{ "by character", "\u2665 0c 1e 3c 1e 0c", HEART },
	{ "as an emoji", "\u2665\ufe0f 0c 1e 3c 1e 0c", HEART },
	{ "from an editor", "\ufeff\r\n u+2665\t0X0C, 0x1E, 0x3C, 0x1e, c \r\n\r\n", HEART },
	{ "run together", "U+2665 0c1e3c1e0c\r", HEART },
	{ "decomposed", "e\u0301 1 2 3 4 5", "U+00E9 01 02 03 04 05\n" },
	{ "in Latin-1", "\xe9 1 2 3 4 5", "U+00E9 01 02 03 04 05\n" },
	{ "the letter U", "U 1 2 3 4 5", "U+0055 01 02 03 04 05\n" },
	{ "a comma", ", 1 2 3 4 5", "U+002C 01 02 03 04 05\n" },
	{ "sorted, the later wins", "\u2665 1 1 1 1 1\n# 0 0 0 0 0\n" HEART,
	  "U+0023 00 00 00 00 00\n" HEART },
	{ "removed", "a 1 1 1 1 1\n" HEART "a\nb\n", HEART },
	{ "too few bytes", HEART "\na 1 2 3 4", NULL, 3 },
	{ "too many", "a 1 2 3 4 5 6", NULL, 1 },
	{ "an eighth row", "a 1 2 3 4 80", NULL, 1 },
	{ "not hex", "a 1 2 3 4 g", NULL, 1 },
	{ "three digits", "a 1 2 3 456", NULL, 1 },
	{ "a bare prefix", "a 1 2 3 4 0x", NULL, 1 },
	{ "two characters", "ab 1 2 3 4 5", NULL, 1 },
	{ "a mark that joins nothing", "q\u0301 1 2 3 4 5", NULL, 1 },
	{ "no number", "U+ 1 2 3 4 5", NULL, 1 },
	{ "beyond Unicode", "U+100000041 1 2 3 4 5", NULL, 1 },
	{ "a control", "U+000A 1 2 3 4 5", NULL, 1 },
};

struct format_case {
	enum rig_format format;
	const char *bytes;
	const char *listed;	/* NULL if they are refused */
	const char *cause;
};

static const struct format_case format_cases[] = {
	{ RIG_SEG7, "ff", "ff" },
	{ RIG_SEG7, "1 2", NULL, "size" },
	{ RIG_DOTS, "1 2 3 4", NULL, "size" },
	{ RIG_DOTS, "80 2 3 4 5", NULL, "bits" },
	{ RIG_SEG14, "003f", "00 3f" },
	{ RIG_SEG14, "0x003f", "00 3f" },
	{ RIG_SEG14, "00 3f", "00 3f" },
	{ RIG_SEG14, "bfff", "bf ff" },
	{ RIG_SEG14, "4000", NULL, "bits" },
	{ RIG_SEG14, "3f", NULL, "size" },
	{ RIG_PANEL, "0", "00" },
	{ RIG_PANEL, "ff 0 0", "ff 00 00" },
	{ RIG_PANEL, "1 2 3 4 5 6 7 ff", "01 02 03 04 05 06 07 ff" },
	{ RIG_PANEL, "1 2 3 4 5 6 7 8 9", NULL, "size" },
};

/* A file and its table */
struct bench {
	struct max69xx_glyphs table;
	struct max69xx_glyph_file file;
	char listing[128];
};

static void glyphs_case_name(const struct glyphs_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(glyphs, glyphs_cases, glyphs_case_name);

/* Return: NULL, or what is wrong with the file after this block of it. */
static const char *put(struct kunit *test, const char *text, bool more)
{
	struct bench *b = test->priv;

	return max69xx_glyph_file_feed(&b->file, &b->table, text, strlen(text), more);
}

/* The same for the first block of a new file */
static const char *put_file(struct kunit *test, const char *text, bool more)
{
	struct bench *b = test->priv;

	max69xx_glyph_file_begin(&b->file, b->file.format, &b->table);

	return put(test, text, more);
}

static const char *listing(struct kunit *test)
{
	struct bench *b = test->priv;

	b->listing[max69xx_glyphs_format(&b->table, b->listing)] = '\0';

	return b->listing;
}

static void start_over(struct kunit *test, enum rig_format format)
{
	struct bench *b = test->priv;

	memset(b, 0, sizeof(*b));
	b->file.format = &rig_formats[format];
}

static void a_file_gives_these_glyphs(struct kunit *test)
{
	const struct glyphs_case *c = test->param_value;
	struct bench *b = test->priv;
	size_t len = strlen(c->file);

	start_over(test, RIG_DOTS);
	KUNIT_ASSERT_EQ(test, !put_file(test, c->file, false), !!c->listing);
	KUNIT_EXPECT_STREQ(test, listing(test), c->listing ?: "");
	KUNIT_EXPECT_EQ(test, c->listing ? 0 : b->file.lines + 1, c->bad_line);

	for (size_t size = 1; size < len; size++)
		KUNIT_EXPECT_NULL(test, check_pieces(c->file, len, b->file.format, size, size));
}

static void each_format_takes_its_own_bytes(struct kunit *test)
{
	const char *cause;
	char text[48];

	for (size_t i = 0; i < ARRAY_SIZE(format_cases); i++) {
		const struct format_case *c = &format_cases[i];

		start_over(test, c->format);
		snprintf(text, sizeof(text), "U+10FFFF %s\n", c->bytes);
		cause = put_file(test, text, false);
		KUNIT_ASSERT_EQ_MSG(test, !cause, !!c->listed, "%s", text);
		if (c->listed) {
			snprintf(text, sizeof(text), "U+10FFFF %s\n", c->listed);
			KUNIT_EXPECT_STREQ(test, listing(test), text);
		} else {
			KUNIT_EXPECT_STREQ(test, cause, c->cause);
		}
	}
}

static void a_cut_line_counts_until_more_of_it_comes(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, put_file(test, "U+266 1\n", false));
	KUNIT_EXPECT_NULL(test, put_file(test, "A 77\nU+266", true));
	KUNIT_EXPECT_STREQ(test, listing(test), "U+0041 77\n");
	KUNIT_EXPECT_NULL(test, put(test, "5 6", true));
	KUNIT_EXPECT_STREQ(test, listing(test), "U+0041 77\nU+0266 01\nU+2665 06\n");
	KUNIT_EXPECT_NULL(test, put(test, "3\n", false));
	KUNIT_EXPECT_STREQ(test, listing(test), "U+0041 77\nU+0266 01\nU+2665 63\n");
}

static void a_line_may_be_cut_short_if_more_is_expected(struct kunit *test)
{
	KUNIT_EXPECT_NULL(test, put_file(test, "a 0x", true));
	KUNIT_EXPECT_NULL(test, put(test, "3f\n", true));
	KUNIT_EXPECT_STREQ(test, listing(test), "U+0061 3f\n");
	KUNIT_EXPECT_NOT_NULL(test, put(test, "a 0x\n", true));
}

static void an_error_takes_back_all_blocks_of_its_file(struct kunit *test)
{
	struct bench *b = test->priv;

	KUNIT_EXPECT_NULL(test, put_file(test, "a 1\nb 1\n", false));
	KUNIT_EXPECT_NULL(test, put_file(test, "a\nb 2\nc 2\r\r\nd 2\r", true));
	KUNIT_EXPECT_NOT_NULL(test, put(test, "\nbad\n", false));
	KUNIT_EXPECT_EQ(test, b->file.lines + 1, 5);
	KUNIT_EXPECT_STREQ(test, listing(test), "U+0061 01\nU+0062 01\n");
}

static void a_full_table_takes_changes_but_no_more(struct kunit *test)
{
	struct bench *b = test->priv;
	char text[32];

	for (unsigned int i = 0; i < 255; i++) {
		snprintf(text, sizeof(text), "U+%X 1\n", 0x4e00 + i);
		KUNIT_ASSERT_NULL(test, put_file(test, text, false));
	}
	KUNIT_EXPECT_NULL(test, put_file(test, "U+4E00 5\nU+4E01\na 1\n", true));
	KUNIT_EXPECT_NOT_NULL(test, put(test, "b 1\n", false));
	KUNIT_EXPECT_EQ(test, b->table.count, 255);
	KUNIT_EXPECT_EQ(test, b->table.glyph[1].ch, 0x4e01);
}

static int parse_raw(enum rig_format format, const char *text, u8 *bytes, size_t size)
{
	return max69xx_raw_parse(&rig_formats[format], text, strlen(text), bytes, size);
}

static void raw_takes_what_fits(struct kunit *test)
{
	static const char text[] = "0x3F 6,\r\n5bff\n";
	u8 bytes[4];

	KUNIT_ASSERT_EQ(test, parse_raw(RIG_SEG7, text, bytes, 4), 4);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x3f\x06\x5b\xff", 4);
	KUNIT_EXPECT_EQ(test, parse_raw(RIG_SEG7, text, bytes, 3), -EINVAL);
	KUNIT_EXPECT_EQ(test, parse_raw(RIG_DOTS, text, bytes, 4), -EINVAL);
	KUNIT_EXPECT_EQ(test, parse_raw(RIG_PANEL, text, bytes, 4), 4);
	KUNIT_EXPECT_EQ(test, parse_raw(RIG_SEG14, text, bytes, 4), -EINVAL);
	KUNIT_ASSERT_EQ(test, parse_raw(RIG_SEG14, "0x0040 bfff", bytes, 4), 4);
	KUNIT_EXPECT_MEMEQ(test, bytes, "\x00\x40\xbf\xff", 4);
}

static void any_file_in_any_pieces_is_refused_or_reads_back(struct kunit *test)
{
	static const char *const pieces[] = {
		"\nU+26", "\na", "\n\u00e9", "\n", "\r\n", " 7f", " 0x1", " 1 2 3 4 5\n", "0", ",",
	};
	struct rnd_state dice;
	u8 text[32];

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 400; round++) {
		const struct max69xx_format *format = &rig_formats[round % RIG_FORMATS];
		size_t len = roll_text(&dice, pieces, ARRAY_SIZE(pieces), text, sizeof(text));
		size_t size = 1 + roll(&dice, 8);
		const char *fault = check_glyphs(text, len, format) ?:
				    check_pieces(text, len, format, size, size);

		KUNIT_ASSERT_NULL_MSG(test, fault, "%s: %*ph", fault, (int)len, text);
	}
}

static int glyphs_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct bench), GFP_KERNEL);
	if (!test->priv)
		return -ENOMEM;

	start_over(test, RIG_SEG7);

	return 0;
}

static struct kunit_case glyphs_tests[] = {
	KUNIT_CASE_PARAM(a_file_gives_these_glyphs, glyphs_gen_params),
	KUNIT_CASE(each_format_takes_its_own_bytes),
	KUNIT_CASE(a_cut_line_counts_until_more_of_it_comes),
	KUNIT_CASE(a_line_may_be_cut_short_if_more_is_expected),
	KUNIT_CASE(an_error_takes_back_all_blocks_of_its_file),
	KUNIT_CASE(a_full_table_takes_changes_but_no_more),
	KUNIT_CASE(raw_takes_what_fits),
	KUNIT_CASE(any_file_in_any_pieces_is_refused_or_reads_back),
	{}
};

static struct kunit_suite glyphs_suite = {
	.name = "max69xx-glyphs",
	.init = glyphs_init,
	.test_cases = glyphs_tests,
};

kunit_test_suite(glyphs_suite);
