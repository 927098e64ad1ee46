// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pixels of a panel as the viewer sees them, and how they get to its modules.
 *
 * A canvas has one row of modules after another, from the top. Each row has a byte
 * for each column, with the top pixel in bit 0. So a module is eight bytes on end.
 */

#include <linux/string.h>
#include <linux/swab.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "canvas.h"
#include "scene.h"

/* Makes the canvas a copy of @from, or dark if that is NULL. */
void max69xx_canvas_fill(const struct max69xx_scene *scene, const u8 *from)
{
	size_t size = scene->board.chips * MAX69XX_SIDE;

	if (from)
		memcpy(scene->canvas, from, size);
	else
		memset(scene->canvas, 0, size);
}

void max69xx_canvas_clear(const struct max69xx_scene *scene, const struct max69xx_area *area)
{
	int top = area->top, end = top + area->height;

	for (int y = top - top % MAX69XX_SIDE; y < end; y += MAX69XX_SIDE) {
		u8 *byte = max69xx_canvas_at(scene, area->left, y);
		u8 rows = max69xx_rows(top - y, end - y);

		for (unsigned int x = 0; x < area->width; x++)
			byte[x] &= ~rows;
	}
}

/* Exchanges the bits in @mask with those that are @distance higher. */
static u64 max69xx_exchange(u64 bits, u64 mask, unsigned int distance)
{
	u64 differ = (bits ^ bits >> distance) & mask;

	return bits ^ differ ^ differ << distance;
}

/* Bit m of byte n becomes bit n of byte m. */
static u64 max69xx_transpose(u64 bits)
{
	bits = max69xx_exchange(bits, 0x00aa00aa00aa00aaULL, 7);
	bits = max69xx_exchange(bits, 0x0000cccc0000ccccULL, 14);

	return max69xx_exchange(bits, 0x00000000f0f0f0f0ULL, 28);
}

static u64 max69xx_reverse_each_byte(u64 bits)
{
	bits = max69xx_exchange(bits, 0x5555555555555555ULL, 1);
	bits = max69xx_exchange(bits, 0x3333333333333333ULL, 2);

	return max69xx_exchange(bits, 0x0f0f0f0f0f0f0f0fULL, 4);
}

/* Gives each chip the pixels of its module, in the order of its wiring. */
void max69xx_canvas_cut(const struct max69xx_scene *scene)
{
	const __le64 *modules = (const __le64 *)scene->canvas;
	const struct max69xx_board *board = &scene->board;
	bool swap_xy = board->swap_xy, rotated = scene->rotation;
	const struct max69xx_module *wiring = board->module;
	unsigned int chips = board->chips;
	u64 *digits = scene->digits;
	/* On the usual wiring, a digit is a row and has the left pixel in its top bit. */
	bool flip_digits = (swap_xy ? board->flip_x : board->flip_y) != rotated;
	bool flip_bits = (swap_xy ? board->flip_y : board->flip_x) != rotated;
	long way = rotated ? -1 : 1;

	if (rotated)
		modules += chips - 1;

	for (unsigned int chip = 0; chip < chips; chip++) {
		u64 bits = le64_to_cpu(modules[way * wiring[chip].number]);
		bool inverted = wiring[chip].inverted;

		/* Until it is transposed, a digit's bits are bytes, and quick to reverse. */
		if (!swap_xy)
			bits = max69xx_transpose(flip_bits == inverted ? swab64(bits) : bits);
		else if (flip_bits == inverted)
			bits = max69xx_reverse_each_byte(bits);
		if (flip_digits != inverted)
			bits = swab64(bits);
		digits[chip] = bits;
	}
}
