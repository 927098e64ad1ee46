// SPDX-License-Identifier: GPL-2.0-only
/* Numbers and keywords, with whatever a shell or an editor puts around them. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "reader.h"
#include "utf16.h"
#include "value.h"

/* Reads up to the next blank, in lower case. Return: false at the end or for no ASCII word. */
bool max69xx_read_word(struct max69xx_reader *r, char word[MAX69XX_WORD_SIZE])
{
	size_t len = 0;
	u32 ch;

	do {
		ch = max69xx_read(r);
	} while (ch == ' ' || ch == '\n');

	for (; ch && ch != ' ' && ch != '\n'; ch = max69xx_read(r)) {
		if (len == MAX69XX_WORD_SIZE - 1 || ch > '~')
			return false;
		word[len++] = tolower(ch);
	}
	word[len] = '\0';

	return len;
}

bool max69xx_only_blanks(struct max69xx_reader r)
{
	u32 ch;

	do {
		ch = max69xx_read(&r);
	} while (ch == ' ' || ch == '\n');

	return !ch;
}

/* Reads the only word of @buf. */
int max69xx_parse_word(const char *buf, size_t count, char word[MAX69XX_WORD_SIZE])
{
	u8 *text = max69xx_dup_as_utf8(buf, &count);
	struct max69xx_reader r;
	bool good;

	if (!text)
		return -ENOMEM;

	r = max69xx_reader(text, count);
	good = max69xx_read_word(&r, word) && max69xx_only_blanks(r);
	kfree(text);

	return good ? 0 : -EINVAL;
}

/* Exactly @num_vals numbers, each from @min to @max */
int max69xx_parse_numbers(const char *buf, size_t count, u8 min, u8 max, u8 *vals,
			  unsigned int num_vals)
{
	u8 *text = max69xx_dup_as_utf8(buf, &count);
	char word[MAX69XX_WORD_SIZE];
	struct max69xx_reader r;
	bool good = true;

	if (!text)
		return -ENOMEM;

	r = max69xx_reader(text, count);
	for (unsigned int i = 0; good && i < num_vals; i++)
		good = max69xx_read_word(&r, word) && !kstrtou8(word, 10, &vals[i]) &&
		       vals[i] >= min && vals[i] <= max;
	good = good && max69xx_only_blanks(r);
	kfree(text);

	return good ? 0 : -EINVAL;
}

int max69xx_parse_number(const char *buf, size_t count, unsigned int max, unsigned int *val)
{
	char word[MAX69XX_WORD_SIZE];
	int ret = max69xx_parse_word(buf, count, word);

	if (ret)
		return ret;

	return kstrtouint(word, 10, val) || *val > max ? -EINVAL : 0;
}

int max69xx_parse_keyword(const char *buf, size_t count, const char *const *names,
			  unsigned int num_names, unsigned int *val)
{
	char word[MAX69XX_WORD_SIZE];
	int ret = max69xx_parse_word(buf, count, word);

	if (ret)
		return ret;

	for (*val = 0; *val < num_names; ++*val)
		if (names[*val] && !strcmp(word, names[*val]))
			return 0;

	return -EINVAL;
}

/* kstrtobool() looks only at the first letters, and so takes "10" and "never". */
int max69xx_parse_switch(const char *buf, size_t count, bool *on)
{
	static const char *const names[] = { "0", "1", "off", "on", "no", "yes", "false", "true" };
	unsigned int val;
	int ret = max69xx_parse_keyword(buf, count, names, ARRAY_SIZE(names), &val);

	if (!ret)
		*on = val % 2;

	return ret;
}
