/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_FONT_H
#define MAX69XX_FONT_H

#include <linux/types.h>

struct seg7_conversion_map;

u64 max69xx_font_matrix(u32 ch);
u64 max69xx_font_normal(u32 ch);
u64 max69xx_font_narrow(u32 ch);
u8 max69xx_font_seg7(u32 ch);
void max69xx_font_seg7_map(struct seg7_conversion_map *map);
u16 max69xx_font_rom14(u8 code);
u16 max69xx_font_rom16(u8 code);

#endif
