// SPDX-License-Identifier: GPL-2.0-only
/* What a sequence of writes to one open file leaves on the display. */

#include <kunit/test.h>

#include "text/stream.h"

#define WRITES	3

struct stream_case {
	const char *name;
	const char *write[WRITES];
	/* After each write; the display begins with "old". */
	const char *shown[WRITES];
};

static const struct stream_case stream_cases[] = {
	{ "writes add up", { "1", "2" }, { "1", "12" } },
	{ "a line end keeps the text", { "1", "\n", "2" }, { "1", "1", "2" } },
	{ "so does a CR", { "1\r", "2" }, { "1", "2" } },
	{ "the last full line wins", { "1\n2\n\n" }, { "2" } },
	{ "an empty line blanks", { "1\n", "\n" }, { "1", "" } },
	{ "CR LF is one line end", { "1\r", "\n", "\r\n" }, { "1", "1", "" } },
	{ "a colour reset is no text", { "1\n\e[0m", "2" }, { "1", "\e[0m2" } },
	{ "nor alone", { "\e(B\e[m" }, { "old" } },
	{ "a form feed blanks", { "1\n\f", "2\f3" }, { "", "3" } },
	{ "clear on xterm", { "1\e[H\e[2J\e[3J", "2" }, { "", "2" } },
	{ "clear on the console", { "1\e[H", "\e[J" }, { "1\e[H", "" } },
	{ "erasing to the end does not", { "1\e[J" }, { "1\e[J" } },
	{ "half a character waits", { "1\xe2", "\x82", "\xac" }, { "1", "1", "1\xe2\x82\xac" } },
	{ "so does half a mark", { "1\n\xff", "\xfe\xac", "\x20" }, { "1", "1", "\u20ac" } },
	{ "a mark within a line is text", { "1\xff\xfe" }, { "1\xff\xfe" } },
	{ "until it cannot be UTF-8", { "\xe9", "t" }, { "old", "\xe9t" } },
};

static void stream_case_name(const struct stream_case *c, char *desc)
{
	strscpy(desc, c->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(stream, stream_cases, stream_case_name);

static int feed(struct max69xx_write *w, const char *bytes)
{
	return max69xx_write_feed(w, (const u8 *)bytes, strlen(bytes));
}

static void writes_leave_this_text(struct kunit *test)
{
	struct max69xx_stream *stream = kunit_kzalloc(test, sizeof(*stream), GFP_KERNEL);
	const struct stream_case *c = test->param_value;
	struct max69xx_write *w = test->priv;
	char shown[32] = "old";

	KUNIT_ASSERT_NOT_NULL(test, stream);
	for (unsigned int i = 0; i < WRITES && c->write[i]; i++) {
		max69xx_write_begin(w, stream);
		KUNIT_ASSERT_EQ(test, feed(w, c->write[i]), 0);
		max69xx_write_end(w);
		max69xx_stream_copy(stream, &w->stream);

		if (w->show)
			snprintf(shown, sizeof(shown), "%.*s", w->len, w->text);
		KUNIT_EXPECT_STREQ(test, shown, c->shown[i]);
	}
}

static void a_line_has_at_most_4000_bytes(struct kunit *test)
{
	for (unsigned int line = 0; line < 2; line++) {
		KUNIT_EXPECT_EQ(test, feed(test->priv, "\r\n"), 0);
		for (unsigned int i = 0; i < 4000; i++)
			KUNIT_ASSERT_EQ(test, feed(test->priv, "x"), 0);
	}
	KUNIT_EXPECT_EQ(test, feed(test->priv, "x"), -EMSGSIZE);
}

static void the_limit_counts_utf16_as_utf8(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, feed(test->priv, "\xff\xfe"), 0);
	for (unsigned int i = 0; i < 4000 / 3; i++)
		KUNIT_ASSERT_EQ(test, feed(test->priv, "\xac\x20"), 0);
	KUNIT_EXPECT_EQ(test, max69xx_write_feed(test->priv, "x", 2), 0);
	KUNIT_EXPECT_EQ(test, max69xx_write_feed(test->priv, "x", 2), -EMSGSIZE);
}

static void an_empty_line_leaves_no_flag_to_chance(struct kunit *test)
{
	static const struct max69xx_stream fresh;
	struct max69xx_write *w = test->priv;

	/* The driver's is not zeroed either. */
	memset(w, 1, sizeof(*w));
	max69xx_write_begin(w, &fresh);
	KUNIT_ASSERT_EQ(test, feed(w, "\n"), 0);
	max69xx_write_end(w);
	KUNIT_EXPECT_TRUE(test, w->show && w->ended);
	KUNIT_EXPECT_FALSE(test, w->continues || w->grows || w->len);
}

static int stream_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct max69xx_write), GFP_KERNEL);

	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case stream_tests[] = {
	KUNIT_CASE_PARAM(writes_leave_this_text, stream_gen_params),
	KUNIT_CASE(a_line_has_at_most_4000_bytes),
	KUNIT_CASE(the_limit_counts_utf16_as_utf8),
	KUNIT_CASE(an_empty_line_leaves_no_flag_to_chance),
	{}
};

static struct kunit_suite stream_suite = {
	.name = "max69xx-stream",
	.init = stream_init,
	.test_cases = stream_tests,
};

kunit_test_suite(stream_suite);
