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

/* Return: how many areas were read, wherever they lie, or -EINVAL. */
static int max69xx_read_areas(struct max69xx_reader r, u16 height, struct max69xx_area *areas)
{
	char word[MAX69XX_WORD_SIZE], *rest;
	bool rectangles = false;
	int count;

	for (count = 0; !max69xx_only_blanks(r); count++) {
		struct max69xx_area *area = &areas[count];

		if (count == MAX69XX_MAX_ZONES || !max69xx_read_word(&r, word))
			return -EINVAL;

		if (!count)
			rectangles = strchr(word, 'x');

		*area = (struct max69xx_area){ .height = height };
		if (count)
			area->left = area[-1].left + area[-1].width;

		rest = word;
		if (rectangles ? !max69xx_parse_rectangle(word, area) :
				 !max69xx_take_number(&rest, "", &area->width))
			return -EINVAL;
	}

	return count;
}

/**
 * max69xx_parse_areas() - read and check a list of zones
 * @buf: the list, in UTF-8 or UTF-16
 * @count: its length
 * @whole: the display
 * @areas: filled in
 *
 * Return: the number of zones, -EINVAL or -ENOMEM.
 */
int max69xx_parse_areas(const char *buf, size_t count, const struct max69xx_area *whole,
			struct max69xx_area areas[MAX69XX_MAX_ZONES])
{
	u8 *text = max69xx_dup_as_utf8(buf, &count);
	int zones;

	if (!text)
		return -ENOMEM;

	zones = max69xx_read_areas(max69xx_reader(text, count), whole->height, areas);
	kfree(text);

	for (int i = 0; i < zones; i++) {
		const struct max69xx_area *area = &areas[i];

		if (!area->width || area->left + area->width > whole->width ||
		    !area->height || area->top + area->height > whole->height)
			return -EINVAL;

		for (int other = 0; other < i; other++)
			if (max69xx_areas_overlap(area, &areas[other]))
				return -EINVAL;
	}

	return zones;
}
