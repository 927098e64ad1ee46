/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_FONTS_H
#define MAX69XX_FONTS_H

struct device;
struct max69xx_font;

const struct max69xx_font *max69xx_font_get(struct device *dev, const char *name);
void max69xx_font_put(const struct max69xx_font *font);

#endif
