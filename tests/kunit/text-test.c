// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to cells, and from cells to the window. */

#include <kunit/test.h>

#include "dice.h"
#include "rig.h"
#include "text/unicode.h"

struct layout_case {
	const char *name;
	enum rig_board board;
	const char *text;
	/* ASCII as is, else <hex>; _ is padding; a folded mark is in brackets. */
	const char *cells;
};

static const struct layout_case layout_cases[] = {
	{ "a point folds", RIG_POINTS, "12.34", "12[.]34" },
	{ "a comma is a point", RIG_POINTS, "3,14", "3[.]14" },
	{ "a leading point takes a blank", RIG_POINTS, ".5", "_[.]5" },
	{ "a second point takes a blank", RIG_POINTS, "1..2", "1[.]_[.]2" },
	{ "a colon needs the point too", RIG_POINTS, "1.:2", "1[.]_[:]2" },
	{ "marks are cells without points", RIG_NO_POINTS, "1.2:3", "1.2:3" },
	{ "marks are cells on a matrix", RIG_MATRIX, "1.2:3", "1.2:3" },
	{ "a colon folds onto its LED", RIG_COLON, "12:34", "12[:]34" },
	{ "the text moves for it", RIG_COLON, "1:23", "1[:]23" },
	{ "a colon that cannot get there is a cell", RIG_COLON, "123:4", "123:4" },
	{ "a ligature without a shape is spelled", RIG_POINTS, "c\x9cur", "coeur" },
	{ "one with a shape is not", RIG_MATRIX, "c\x9cur", "c<153>ur" },
	{ "a scrolling colon is a cell", RIG_COLON, "12:345", "12:345" },
	{ "point and colon share a cell", RIG_POINTS_AND_COLON, "12.:34", "12[.][:]34" },
	{ "but only at the colon LED", RIG_POINTS_AND_COLON, "1.:2", "1[.]_[:]2" },
	{ "a fullwidth colon folds", RIG_POINTS, "1\uff1a2", "1[:]2" },
	{ "UTF-8", RIG_MATRIX, "\xc2\xb0\xe2\x82\xac\xf0\x9f\x98\x80", "<b0><20ac><1f600>" },
	{ "Windows-1252", RIG_MATRIX, "\xb0\x80\xe9", "<b0><20ac><e9>" },
	{ "an overlong form is not UTF-8", RIG_MATRIX, "\xc0\xaf", "<c0><af>" },
	{ "nor is a surrogate", RIG_MATRIX, "\xed\xb0\xb0", "<ed><b0><b0>" },
	{ "nor is one beyond Unicode", RIG_MATRIX, "\xf4\xb0\xb0\xb0", "<f4><b0><b0><b0>" },
	{ "a byte-order mark goes", RIG_MATRIX, "\xef\xbb\xbfok", "ok" },
	{ "Celsius is two cells", RIG_POINTS, "\xe2\x84\x83", "<b0>C" },
	{ "a mark joins its letter", RIG_MATRIX, "e\xcc\x81", "<e9>" },
	{ "or takes no cell", RIG_MATRIX, "\xcc\x81q\xcc\x81", "q" },
	{ "a flag is one cell", RIG_MATRIX, "\U0001f1eb\U0001f1ee!", "<1f1eb>!" },
	{ "so is a joined emoji", RIG_MATRIX, "\U0001f469\u200d\U0001f4bb!", "<1f469>!" },
	{ "blanks", RIG_MATRIX, "a\tb\u00a0c\r\nd\re", "a b c d e" },
	{ "controls", RIG_MATRIX, "a\a\b\x7f\x1az", "az" },
	{ "a last line end is no blank", RIG_MATRIX, "a\n\e[0m\n", "a" },
	{ "escape sequences", RIG_MATRIX, "\e(B\e[?25l\e[1;34ma\e[K\e7\eOAz\e[", "az" },
	{ "control strings", RIG_MATRIX, "\e]0;title\aa\e]8;;x\e\\z", "az" },
};

static void layout_case_name(const struct layout_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(layout, layout_cases, layout_case_name);

static void spell(const struct max69xx_cell *cell, char *buf, size_t size)
{
	size_t len = strlen(buf);

	if (cell->ch < 0x80)
		len += scnprintf(buf + len, size - len, "%c", cell->ch ?: '_');
	else
		len += scnprintf(buf + len, size - len, "<%x>", cell->ch);
	scnprintf(buf + len, size - len, "%s%s", cell->point ? "[.]" : "",
		  cell->colon ? "[:]" : "");
}

static struct rig *show(struct kunit *test, enum rig_board board, const char *text)
{
	struct rig *rig = test->priv;

	rig_free(rig);
	rig_init(rig, board);
	KUNIT_ASSERT_TRUE(test, rig_show(rig, text, strlen(text)));

	return rig;
}

static void text_becomes_these_cells(struct kunit *test)
{
	const struct layout_case *c = test->param_value;
	const struct max69xx_text *text = &show(test, c->board, c->text)->layer.text;
	char cells[64] = "";

	for (unsigned int i = 0; i < text->cells; i++)
		spell(&text->cell[i], cells, sizeof(cells));
	KUNIT_EXPECT_STREQ(test, cells, c->cells);
}

static u8 attr_after(struct kunit *test, const char *text)
{
	return show(test, RIG_MATRIX, text)->layer.text.cell[0].attr;
}

static void attributes_are_set_and_reset(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[05;7mx"),
			MAX69XX_ATTR_SLOW | MAX69XX_ATTR_INVERSE);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[5;6;2mx"), MAX69XX_ATTR_FAST | MAX69XX_ATTR_DIM);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[2;6;7;31;43m\e[22;25;27;39;49mx"), 0);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[7m\e[mx"), 0);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[7;mx"), 0);
}

static void numbers_in_other_sequences_are_no_attributes(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[38;5;7mx"), 0);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[48;2;5;6;31;7mx"), MAX69XX_ATTR_INVERSE);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[38:5:7mx"), 0);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[>4;2mx"), 0);
	KUNIT_EXPECT_EQ(test, attr_after(test, "\e[4294967301mx"), 0);
}

static void expect_frames(struct kunit *test, const char *text, unsigned int mode,
			  const char *frames)
{
	struct max69xx_layer *layer = &show(test, RIG_NO_POINTS, text)->layer;
	const struct max69xx_cell padding = {};
	char seen[80] = "";

	layer->scroll.mode = mode;
	while (strlen(seen) < strlen(frames)) {
		struct max69xx_window window = max69xx_window(&layer->text.extent, &layer->scroll);

		for (unsigned int pos = 0; pos < RIG_CELLS; pos++) {
			unsigned int at = max69xx_in_view(window, pos);

			spell(at < layer->text.cells ? &layer->text.cell[at] : &padding, seen,
			      sizeof(seen));
		}
		strlcat(seen, "|", sizeof(seen));
		max69xx_scroll_step(&layer->scroll, &layer->text.extent);
	}
	KUNIT_EXPECT_STREQ(test, seen, frames);
}

static void long_text_scrolls_in_each_mode(struct kunit *test)
{
	expect_frames(test, "abcde", MAX69XX_LOOP, "abcd|bcde|cde_|de__|e__a|__ab|_abc|abcd|");
	expect_frames(test, "abcd ", MAX69XX_LOOP, "abcd|bcd |cd a|d ab| abc|abcd|");
	expect_frames(test, "abcdef", MAX69XX_BOUNCE, "abcd|bcde|cdef|bcde|abcd|bcde|");
	expect_frames(test, "abcdef", MAX69XX_ONCE, "abcd|bcde|cdef|cdef|");
	expect_frames(test, "abcdef", MAX69XX_REWIND, "abcd|bcde|cdef|abcd|bcde|");
	expect_frames(test, "abcd", MAX69XX_LOOP, "abcd|abcd|");
}

/* A fallback that led in a circle would hang here. */
static void every_character_has_a_shape(struct kunit *test)
{
	const enum rig_board boards[] = { RIG_POINTS, RIG_MATRIX, RIG_SIXTEEN, RIG_PIXELS };

	for (unsigned int i = 0; i < ARRAY_SIZE(boards); i++) {
		const struct max69xx_scene *scene = &show(test, boards[i], "")->scene;

		for (u32 ch = '!'; ch < 0x10000; ch++)
			if (max69xx_takes_cell(ch) && !max69xx_shape(scene, ch))
				KUNIT_FAIL(test, "U+%04X vanishes", ch);
	}
}

/* A panel has room for one character a byte. */
static void no_single_byte_is_spelled_on_a_panel(struct kunit *test)
{
	const struct max69xx_scene *scene = &show(test, RIG_PIXELS, "")->scene;

	for (unsigned int byte = 0x80; byte <= 0xff; byte++) {
		const u8 text = byte;
		struct max69xx_reader r = max69xx_reader(&text, 1);
		u32 ch = max69xx_read(&r), pair[2];

		for (; ch && !max69xx_panel.shape(scene, ch); ch = max69xx_char_fallback(ch))
			KUNIT_EXPECT_FALSE_MSG(test, max69xx_char_spell(ch, pair), "%#x", byte);
	}
}

static const char *const pieces[] = {
	"1", "8", "e", "J", "c", "m", " ", ".", ",", ":", ";", "[", "\n", "\r", "\r\n", "\f", "\t",
	"\e", "\e[", "\e[5m", "\e[0m", "\e[31;7m", "\e[H", "\e[2J", "\e[J", "\e(B", "\e]0;", "\a",
	"\xb0", "\xc3", "\xe2\x84", "\xff", "\xfe", "\u00e9", "\u0301", "\u0416", "\u2103",
	"\ufeff", "\u200d", "\U0001f1eb", "\U0001f600", "\x9c", "\u06f1", "\u066b",
};

static void any_bytes_give_a_valid_line(struct kunit *test)
{
	struct rnd_state dice;
	u8 text[40];

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 2000; round++) {
		size_t len = roll_text(&dice, pieces, ARRAY_SIZE(pieces), text, sizeof(text));
		const char *fault = check_text(text, len, round % RIG_BOARDS);

		KUNIT_ASSERT_NULL_MSG(test, fault, "%s: %*ph", fault, (int)len, text);
	}
}

static void a_split_anywhere_changes_nothing(struct kunit *test)
{
	struct rnd_state dice;
	u8 text[24];

	prandom_seed_state(&dice, DICE_SEED);
	for (unsigned int round = 0; round < 200; round++) {
		size_t len = roll_text(&dice, pieces, ARRAY_SIZE(pieces), text, sizeof(text));

		for (size_t at = 0; at < len; at++) {
			const char *fault = check_split(text, len, at);

			KUNIT_ASSERT_NULL_MSG(test, fault, "%s at %zu: %*ph", fault, at, (int)len,
					      text);
		}
	}
}

static int text_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct rig), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static void text_exit(struct kunit *test)
{
	if (test->priv)
		rig_free(test->priv);
}

static struct kunit_case text_cases[] = {
	KUNIT_CASE_PARAM(text_becomes_these_cells, layout_gen_params),
	KUNIT_CASE(attributes_are_set_and_reset),
	KUNIT_CASE(numbers_in_other_sequences_are_no_attributes),
	KUNIT_CASE(long_text_scrolls_in_each_mode),
	KUNIT_CASE(every_character_has_a_shape),
	KUNIT_CASE(no_single_byte_is_spelled_on_a_panel),
	KUNIT_CASE(any_bytes_give_a_valid_line),
	KUNIT_CASE(a_split_anywhere_changes_nothing),
	{}
};

static struct kunit_suite text_suite = {
	.name = "max69xx-text",
	.init = text_init,
	.exit = text_exit,
	.test_cases = text_cases,
};

kunit_test_suite(text_suite);
