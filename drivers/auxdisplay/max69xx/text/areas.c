// SPDX-License-Identifier: GPL-2.0-only
/* The list of a display's zones: widths, or WIDTHxHEIGHT+LEFT+TOP. */

#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/types.h>

#include "areas.h"
#include "reader.h"
#include "utf16.h"
#include "value.h"

/* Takes the number before the next @separator off *@word. */
static bool max69xx_take_number(char **word, const char *separator, u16 *val)
{
	const char *digits = strsep(word, separator);

	/* kstrtou16() would take a sign. */
	return digits && *digits != '+' && !kstrtou16(digits, 10, val);
}

static bool max69xx_parse_rectangle(char *word, struct max69xx_area *area)
{
	return max69xx_take_number(&word, "x", &area->width) &&
	       max69xx_take_number(&word, "+", &area->height) &&
	       max69xx_take_number(&word, "+", &area->left) &&
	       max69xx_take_number(&word, "", &area->top);
}

static bool max69xx_areas_overlap(const struct max69xx_area *a, const struct max69xx_area *b)
{
	return a->left < b->left + b->width && b->left < a->left + a->width &&
	       a->top < b->top + b->height && b->top < a->top + a->height;
}

/* Reads the area that follows @count others. Return: NULL, or what is wrong with it. */
static const char *max69xx_read_area(struct max69xx_reader *r, u16 height, bool *rectangles,
				     struct max69xx_area *area, unsigned int count)
{
	static const char wrong_form[] = "it is neither a width nor WIDTHxHEIGHT+LEFT+TOP";
	char word[MAX69XX_WORD_SIZE], *rest = word;
	bool rectangle;

	if (count == MAX69XX_MAX_ZONES)
		return "there can be only 16";
	if (!max69xx_read_word(r, word))
		return wrong_form;

	*area = (struct max69xx_area){ .height = height };
	if (count)
		area->left = area[-1].left + area[-1].width;

	rectangle = strchr(word, 'x');
	if (rectangle ? !max69xx_parse_rectangle(word, area) :
			!max69xx_take_number(&rest, "", &area->width))
		return wrong_form;

	if (count && rectangle != *rectangles)
		return "a list has either widths or rectangles, not both";
	*rectangles = rectangle;

	return NULL;
}

/* Return: NULL, or why @area cannot join the @count before it. */
static const char *max69xx_check_area(const struct max69xx_area *whole,
				      const struct max69xx_area *area, unsigned int count)
{
	if (!area->width || !area->height)
		return "it is empty";
	if (area->left + area->width > whole->width || area->top + area->height > whole->height)
		return "it reaches beyond the display";

	for (const struct max69xx_area *other = area - count; other < area; other++)
		if (max69xx_areas_overlap(area, other))
			return "it overlaps an earlier one";

	return NULL;
}

/**
 * max69xx_parse_areas() - read and check a list of zones
 * @buf: the list, in UTF-8 or UTF-16
 * @len: its length
 * @whole: the display
 * @list: filled in
 *
 * Return: 0, -EINVAL or -ENOMEM.
 */
int max69xx_parse_areas(const char *buf, size_t len, const struct max69xx_area *whole,
			struct max69xx_area_list *list)
{
	u8 *text = max69xx_dup_as_utf8(buf, &len);
	struct max69xx_reader r;
	bool rectangles = false;

	if (!text)
		return -ENOMEM;

	list->fault = NULL;
	r = max69xx_reader(text, len);
	for (list->count = 0; !max69xx_only_blanks(r); list->count++) {
		struct max69xx_area *area = list->area + list->count;

		list->fault = max69xx_read_area(&r, whole->height, &rectangles, area, list->count);
		if (!list->fault)
			list->fault = max69xx_check_area(whole, area, list->count);
		if (list->fault)
			break;
	}
	kfree(text);

	return list->fault ? -EINVAL : 0;
}
