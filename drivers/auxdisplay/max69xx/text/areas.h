/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_AREAS_H
#define MAX69XX_AREAS_H

#include <linux/types.h>

#define MAX69XX_MAX_ZONES	16

/* A rectangle of cells or pixels, counted from the viewer's left and top */
struct max69xx_area {
	u16 width;
	u16 height;
	u16 left;
	u16 top;
};

/**
 * struct max69xx_area_list - a list of zones, as it was read
 * @area: the zones
 * @count: their number
 * @fault: NULL, or why the one after them was refused
 */
struct max69xx_area_list {
	struct max69xx_area area[MAX69XX_MAX_ZONES];
	unsigned int count;
	const char *fault;
};

int max69xx_parse_areas(const char *buf, size_t len, const struct max69xx_area *whole,
			struct max69xx_area_list *list);

#endif
