/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_UNICODE_H
#define MAX69XX_UNICODE_H

#include <linux/types.h>

/**
 * enum max69xx_char_class - how a character beyond ASCII takes part in a line
 * @MAX69XX_CHAR_GRAPHIC: takes a cell
 * @MAX69XX_CHAR_BLANK: a space of some width, which takes a blank cell
 * @MAX69XX_CHAR_MARK: combines with the character before it
 * @MAX69XX_CHAR_IGNORED: a control or format character, which takes no cell
 */
enum max69xx_char_class {
	MAX69XX_CHAR_GRAPHIC,
	MAX69XX_CHAR_BLANK,
	MAX69XX_CHAR_MARK,
	MAX69XX_CHAR_IGNORED,
};

/**
 * enum max69xx_punctuation - which LED beside a digit can show a character
 * @MAX69XX_NO_MARK: none
 * @MAX69XX_POINT_MARK: the point, for full stops, commas and decimal separators
 * @MAX69XX_COLON_MARK: the colon
 */
enum max69xx_punctuation {
	MAX69XX_NO_MARK,
	MAX69XX_POINT_MARK,
	MAX69XX_COLON_MARK,
};

enum max69xx_char_class max69xx_char_class(u32 ch);
enum max69xx_punctuation max69xx_char_punctuation(u32 ch);
u32 max69xx_char_join_jamo(u32 base, u32 jamo);
u32 max69xx_char_compose(u32 base, u32 mark);
u32 max69xx_char_fallback(u32 ch);
bool max69xx_char_spell(u32 ch, u32 pair[2]);

#endif
