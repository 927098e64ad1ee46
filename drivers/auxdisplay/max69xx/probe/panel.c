// SPDX-License-Identifier: GPL-2.0-only
/* How a chain of 8x8 modules is laid out as a panel, from its firmware node. */

#include <linux/device.h>
#include <linux/max69xx.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/types.h>

#include "../core/display.h"
#include "../draw/canvas.h"
#include "board.h"
#include "property.h"

#define MAX69XX_ROWS	"maxim,module-rows"

static void max69xx_place_modules(struct device *dev, struct max69xx_board *board,
				  unsigned int rows)
{
	bool reverse_chips = device_property_present(dev, "maxim,reverse-chips");
	bool reverse_rows = device_property_present(dev, "maxim,reverse-rows");
	bool snake = device_property_present(dev, "maxim,snake");
	unsigned int per_row = board->chips / rows;

	for (unsigned int chip = 0; chip < board->chips; chip++) {
		unsigned int row = chip / per_row, column = chip % per_row;
		bool inverted = snake && row % 2;

		if (reverse_chips != reverse_rows)
			row = rows - 1 - row;
		if (reverse_chips != inverted)
			column = per_row - 1 - column;

		board->module[chip].number = row * per_row + column;
		board->module[chip].inverted = inverted;
	}
}

/* Fills in the board, and gives the scene its canvas. */
int max69xx_parse_panel(struct max69xx *max)
{
	struct max69xx_scene *scene = &max->display->scene;
	struct max69xx_board *board = &scene->board;
	struct device *dev = max->dev;
	u32 rows = 1;
	int ret;

	ret = max69xx_read_property(dev, MAX69XX_ROWS, 1, board->chips, &rows);
	if (ret)
		return ret;
	if (board->chips % rows)
		return max69xx_refuse(dev, MAX69XX_ROWS,
				      "%u chips do not divide into %u equal rows", board->chips,
				      rows);

	board->module = kcalloc(board->chips, sizeof(*board->module), GFP_KERNEL);
	scene->canvas = kcalloc(board->chips, MAX69XX_SIDE, GFP_KERNEL);
	scene->digits = kcalloc(board->chips, sizeof(*scene->digits), GFP_KERNEL);
	if (!board->module || !scene->canvas || !scene->digits)
		return -ENOMEM;

	if (device_property_present(dev, "maxim,framebuffer")) {
		scene->backdrop = kcalloc(board->chips, MAX69XX_SIDE, GFP_KERNEL);
		if (!scene->backdrop)
			return -ENOMEM;
	}

	board->cells = board->chips / rows * MAX69XX_SIDE;
	board->height = rows * MAX69XX_SIDE;
	board->scan_limit = MAX69XX_SIDE - 1;
	board->flip_x = device_property_present(dev, "maxim,flip-x");
	board->flip_y = device_property_present(dev, "maxim,flip-y");
	board->swap_xy = device_property_present(dev, "maxim,swap-xy");
	max69xx_place_modules(dev, board, rows);

	return 0;
}
