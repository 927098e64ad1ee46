/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_CANVAS_H
#define MAX69XX_CANVAS_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "scene.h"

/* The width and height of a module, in pixels */
#define MAX69XX_SIDE	8

void max69xx_canvas_fill(const struct max69xx_scene *scene, const u8 *from);
void max69xx_canvas_clear(const struct max69xx_scene *scene, const struct max69xx_area *area);
void max69xx_canvas_cut(const struct max69xx_scene *scene);

/* Return: the byte of the scene's canvas that has the pixel at @x and @y. */
static inline u8 *max69xx_canvas_at(const struct max69xx_scene *scene, unsigned int x,
				    unsigned int y)
{
	return &scene->canvas[y / MAX69XX_SIDE * scene->board.cells + x];
}

/* Return: the bits of a canvas byte from row @from on and above row @to. Both may lie outside. */
static inline u8 max69xx_rows(int from, int to)
{
	return BIT(clamp(to, 0, MAX69XX_SIDE)) - BIT(clamp(from, 0, MAX69XX_SIDE));
}

#endif
