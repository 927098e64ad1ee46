// SPDX-License-Identifier: GPL-2.0-only
/* The character device's lines: which text a write leaves on the display. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#include "reader.h"
#include "stream.h"

/* What clear(1) and reset(1) send to the common terminals */
static const char *const max69xx_clears[] = {
	"\f", "\033[2J", "\033[H\033[J", "\033[H\033[0J", "\033c",
};

static bool max69xx_line_ends_in(const struct max69xx_stream *s, const char *suffix)
{
	size_t len = strlen(suffix);

	return s->len >= len && !memcmp(s->line + s->len - len, suffix, len);
}

static bool max69xx_line_is_cleared(const struct max69xx_stream *s)
{
	for (size_t i = 0; i < ARRAY_SIZE(max69xx_clears); i++)
		if (max69xx_line_ends_in(s, max69xx_clears[i]))
			return true;

	/* clear(1) adds this for the scrollback; keep it out of the next text. */
	return s->len == strlen("\033[3J") && max69xx_line_ends_in(s, "\033[3J");
}

/*
 * A terminating NUL or a closing colour reset is no text, and replaces none. Nor
 * does a whole line of blanks replace an earlier line of the same write.
 */
static void max69xx_write_offer(struct max69xx_write *w, size_t len, bool ended)
{
	struct max69xx_stream *s = &w->stream;
	struct max69xx_reader r = max69xx_reader(s->line, len);
	u32 ch;

	do {
		ch = max69xx_read(&r);
	} while (ch & MAX69XX_COMBINING || (ch == ' ' && ended && w->len));
	if (!ch)
		return;

	while (ch && r.pos <= s->line + s->shown)
		ch = max69xx_read(&r);

	memcpy(w->text, s->line, len);
	w->len = len;
	w->show = true;
	w->continues = s->shown;
	w->grows = ch;
	s->shown = len;
}

void max69xx_stream_copy(struct max69xx_stream *to, const struct max69xx_stream *from)
{
	to->len = from->len;
	to->shown = from->shown;
	to->after_cr = from->after_cr;
	to->utf16 = from->utf16;
	memcpy(to->line, from->line, from->len);
}

void max69xx_write_begin(struct max69xx_write *w, const struct max69xx_stream *stream)
{
	max69xx_stream_copy(&w->stream, stream);
	w->show = false;
	w->ended = false;
	w->continues = false;
	w->grows = false;
	w->len = 0;
}

static __always_inline int max69xx_write_put(struct max69xx_write *w, u8 byte)
{
	struct max69xx_stream *s = &w->stream;
	bool after_cr = s->after_cr;

	s->after_cr = byte == '\r';
	if (byte == '\n' && after_cr)
		return 0;

	if (byte == '\n' || byte == '\r') {
		/* If this write has no other line, an empty one blanks. */
		w->show = true;
		w->ended = true;
		max69xx_write_offer(w, s->len, true);
		s->len = 0;
		s->shown = 0;
		return 0;
	}

	if (s->len == MAX69XX_TEXT_MAX)
		return -EMSGSIZE;
	s->line[s->len++] = byte;

	if ((byte == '\f' || byte == 'J' || byte == 'c') && max69xx_line_is_cleared(s)) {
		w->show = true;
		w->continues = false;
		w->len = 0;
		s->len = 0;
		s->shown = 0;
	}

	return 0;
}

static noinline int max69xx_write_decode(struct max69xx_write *w, u8 byte)
{
	struct max69xx_stream *s = &w->stream;
	u8 utf8[MAX69XX_UTF16_OUT];
	size_t len = max69xx_utf16_feed(&s->utf16, byte, s->len ? s->line[s->len - 1] : 0, utf8);
	int ret = 0;

	for (size_t i = 0; i < len && !ret; i++)
		ret = max69xx_write_put(w, utf8[i]);

	return ret;
}

/* Return: 0, or -EMSGSIZE for a line that is too long. */
int max69xx_write_feed(struct max69xx_write *w, const u8 *bytes, size_t count)
{
	int ret = 0;

	for (size_t i = 0; i < count && !ret; i++) {
		if (max69xx_utf16_passes(&w->stream.utf16, bytes[i]))
			ret = max69xx_write_put(w, bytes[i]);
		else
			ret = max69xx_write_decode(w, bytes[i]);
	}

	return ret;
}

void max69xx_write_end(struct max69xx_write *w)
{
	const struct max69xx_stream *s = &w->stream;

	/* Half a UTF-8 character would flash up as Windows-1252. */
	max69xx_write_offer(w, s->len - max69xx_unfinished(s->line, s->len), false);
}

/*
 * Nothing follows: what looked like half a UTF-8 character is Windows-1252, and
 * half a UTF-16 character is malformed. Return: whether the line has more to show.
 */
bool max69xx_stream_close(struct max69xx_stream *s)
{
	u8 rest[MAX69XX_UTF16_OUT];
	size_t len;

	if (!s->utf16.held)
		return max69xx_unfinished(s->line, s->len);

	len = max69xx_utf16_flush(&s->utf16, rest);
	if (s->len + len > MAX69XX_TEXT_MAX)
		return false;

	memcpy(s->line + s->len, rest, len);
	s->len += len;

	return true;
}
