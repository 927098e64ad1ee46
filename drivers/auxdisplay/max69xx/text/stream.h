/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_STREAM_H
#define MAX69XX_STREAM_H

#include <linux/types.h>

#include "reader.h"
#include "utf16.h"

/**
 * struct max69xx_stream - the line that an open file is writing
 * @len: bytes in @line
 * @shown: how many of them have been offered to the display
 * @after_cr: the last byte was a CR, so an LF is no further line end
 * @utf16: its encoding
 * @line: the bytes since the last line end, with UTF-16 converted
 */
struct max69xx_stream {
	u16 len;
	u16 shown;
	bool after_cr;
	struct max69xx_utf16 utf16;
	u8 line[MAX69XX_TEXT_MAX];
};

/**
 * struct max69xx_write - one write() or one line of it, kept apart so that it can fail whole
 * @stream: the file's state after it
 * @show: it changes the display to @text
 * @ended: it has ended a line
 * @continues: the beginning of @text was offered before
 * @grows: @text has a character that was not
 * @len: bytes in @text
 * @text: its last line that is not empty
 */
struct max69xx_write {
	struct max69xx_stream stream;
	bool show;
	bool ended;
	bool continues;
	bool grows;
	u16 len;
	u8 text[MAX69XX_TEXT_MAX];
};

void max69xx_stream_copy(struct max69xx_stream *to, const struct max69xx_stream *from);
void max69xx_write_begin(struct max69xx_write *w, const struct max69xx_stream *stream);
int max69xx_write_feed(struct max69xx_write *w, const u8 *bytes, size_t count);
void max69xx_write_end(struct max69xx_write *w);
bool max69xx_stream_close(struct max69xx_stream *s);

#endif
