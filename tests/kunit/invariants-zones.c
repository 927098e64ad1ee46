// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for any list of zones, and for what those zones draw on a panel. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "draw/panel-font.h"
#include "rig.h"

#define WIDTH	32
#define HEIGHT	24
#define MODULES	(WIDTH * HEIGHT / 64)

struct panel {
	struct max69xx_scene scene;
	struct max69xx_layer layer[1 + MAX69XX_MAX_ZONES];
	struct max69xx_module module[MODULES];
	u64 digits[MODULES];
	struct max69xx_picture pic[MODULES];
	/* Which zone has each pixel, from 1 */
	u8 owner[HEIGHT][WIDTH];
};

static const char *claim_pixels(struct panel *p, const struct max69xx_area *area, u8 number,
				unsigned int height)
{
	if (!area->width || !area->height)
		return "a zone is empty";

	for (unsigned int y = area->top; y < area->top + area->height; y++) {
		for (unsigned int x = area->left; x < area->left + area->width; x++) {
			if (x >= WIDTH || y >= height)
				return "a zone lies outside the display";
			if (p->owner[y][x])
				return "two zones overlap";
			p->owner[y][x] = number;
		}
	}

	return NULL;
}

static const char *check_reads_back(const struct max69xx_area *areas, int count,
				    const struct max69xx_area *whole)
{
	char list[MAX69XX_MAX_ZONES * sizeof("32x24+32+24")];
	struct max69xx_area_list again;
	int len = 0;

	for (int i = 0; i < count; i++)
		len += sprintf(list + len, "%ux%u+%u+%u ", areas[i].width, areas[i].height,
			       areas[i].left, areas[i].top);

	if (max69xx_parse_areas(list, len, whole, &again) || again.count != count ||
	    memcmp(again.area, areas, count * sizeof(*areas)))
		return "a list changes when it is read back and written again";

	return NULL;
}

/* The modules are wired as FC-16: a digit is a row, with its left pixel in bit 7. */
static bool is_lit(const struct panel *p, unsigned int x, unsigned int y)
{
	return p->pic[y / 8 * (WIDTH / 8) + x / 8].digit[0][y % 8] & BIT(7 - x % 8);
}

/* Each zone in turn shows a solid bar, first on a dark panel and then over a lit picture. */
static const char *check_drawing(struct panel *p, unsigned int count, u8 variant)
{
	static const char bar[] = "\033[7m                                ";
	static const struct max69xx_font *const fonts[] = {
		&max69xx_normal, &max69xx_narrow, &max69xx_large, &max69xx_auto, &max69xx_tall,
	};
	const char *fault = NULL;

	for (unsigned int n = 1; n <= count && !fault; n++) {
		struct max69xx_layer *layer = &p->layer[n];
		unsigned int rows, top;

		layer->font = fonts[(variant + n) % ARRAY_SIZE(fonts)];
		if (!rig_copy_text(&layer->text, bar, strlen(bar), &max69xx_panel))
			fault = "out of memory";
		else
			max69xx_lay_out(&p->scene, layer);
		max69xx_render(&p->scene, MAX69XX_PHASE_0, p->pic);
		rig_free_text(&layer->text);

		/* The bar is too long for any zone, so "auto" is large. */
		rows = layer->drawn_in->high ? layer->area.height / 8 * 8 : 8;
		if (layer->area.height < 8)
			rows = layer->area.height;
		top = layer->area.top + (layer->area.height - rows) / 2;
		for (unsigned int at = 0; at < WIDTH * HEIGHT && !fault; at++) {
			unsigned int x = at % WIDTH, y = at / WIDTH;

			if (p->owner[y][x] != n && is_lit(p, x, y) != !!p->scene.backdrop)
				fault = "a zone draws outside its area";
			if (p->owner[y][x] == n && is_lit(p, x, y) != (y >= top && y < top + rows))
				fault = "a zone's line is not in its middle";
		}
	}

	return fault;
}

static const char *check_panel(struct panel *p, const struct max69xx_area *areas,
			       unsigned int count, u8 variant)
{
	u8 *canvas = kmalloc(8 * MODULES, GFP_KERNEL), *picture = kmalloc(8 * MODULES, GFP_KERNEL);
	const char *fault = "out of memory";

	p->scene = (struct max69xx_scene){
		.board = {
			.kind = &max69xx_panel, .chips = MODULES, .cells = WIDTH, .height = HEIGHT,
			.colors = 1, .module = p->module,
		},
		.layers = 1 + count,
		.canvas = canvas,
		.digits = p->digits,
		.brightness = 1,
	};
	for (unsigned int i = 0; i < MODULES; i++)
		p->module[i].number = i;
	for (unsigned int n = 0; n <= count; n++)
		p->scene.layer[n] = &p->layer[n];
	for (unsigned int i = 0; i < count; i++)
		p->layer[1 + i].area = areas[i];

	if (canvas && picture) {
		fault = check_drawing(p, count, variant);
		p->scene.backdrop = memset(picture, 0xff, 8 * MODULES);
		fault = fault ?: check_drawing(p, count, variant);
	}
	kfree(canvas);
	kfree(picture);

	return fault;
}

/* @variant chooses between digits and a panel, and then the zones' fonts. */
const char *check_zones(const u8 *list, size_t len, u8 variant)
{
	const struct max69xx_area whole = { WIDTH, variant % 2 ? HEIGHT : 1 };
	struct max69xx_area_list read = {};
	int ret = max69xx_parse_areas(list, len, &whole, &read), count = read.count;
	const struct max69xx_area *areas = read.area;
	const char *fault = NULL;
	struct panel *p;

	if (ret == -EINVAL)
		return read.fault ? NULL : "a list is refused without a reason";
	if (ret || count > MAX69XX_MAX_ZONES)
		return "a list gives neither zones nor EINVAL";

	p = kzalloc(sizeof(*p), GFP_KERNEL);
	if (!p)
		return "out of memory";

	for (int i = 0; i < count && !fault; i++)
		fault = claim_pixels(p, &areas[i], 1 + i, whole.height);
	if (!fault)
		fault = check_reads_back(areas, count, &whole);
	if (!fault && variant % 2)
		fault = check_panel(p, areas, count, variant / 2);
	kfree(p);

	return fault;
}
