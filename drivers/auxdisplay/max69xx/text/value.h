/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_VALUE_H
#define MAX69XX_VALUE_H

#include <linux/types.h>

#include "reader.h"

/* The longest word is the name of a font. */
#define MAX69XX_WORD_SIZE	32

bool max69xx_read_word(struct max69xx_reader *r, char word[MAX69XX_WORD_SIZE]);
bool max69xx_only_blanks(struct max69xx_reader r);

/* Each takes UTF-8 or UTF-16, and returns 0, -EINVAL or -ENOMEM. */
int max69xx_parse_word(const char *buf, size_t count, char word[MAX69XX_WORD_SIZE]);
int max69xx_parse_numbers(const char *buf, size_t count, u8 min, u8 max, u8 *vals,
			  unsigned int num_vals);
int max69xx_parse_number(const char *buf, size_t count, unsigned int max, unsigned int *val);
int max69xx_parse_keyword(const char *buf, size_t count, const char *const *names,
			  unsigned int num_names, unsigned int *val);
int max69xx_parse_switch(const char *buf, size_t count, bool *on);

#endif
