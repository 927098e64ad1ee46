// SPDX-License-Identifier: GPL-2.0-only
/* The scene to one picture for each chip: which layers are seen, and in which blink phase. */

#include <linux/bits.h>
#include <linux/max69xx-regs.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../text/window.h"
#include "canvas.h"
#include "glyphs.h"
#include "kind.h"
#include "panel.h"
#include "scene.h"

static bool max69xx_shows_text(const struct max69xx_layer *layer)
{
	return layer->text.cells && !layer->show_raw && !layer->scroll.finished;
}

/* Whether @layer hides what is behind its area */
static bool max69xx_covers(const struct max69xx_layer *layer)
{
	return max69xx_shows_text(layer) || layer->show_raw || layer->alt.cells;
}

enum max69xx_blink max69xx_blink_rate(const struct max69xx_scene *scene)
{
	u8 attrs = 0;

	if (scene->blink)
		return scene->blink;

	for (unsigned int i = 0; i < scene->layers; i++) {
		const struct max69xx_layer *layer = scene->layer[i];

		if (max69xx_shows_text(layer))
			attrs |= layer->text.attrs;
		if (layer->alt.cells)
			attrs |= layer->alt.attrs | MAX69XX_ATTR_SLOW;
	}

	if (attrs & MAX69XX_ATTR_FAST)
		return MAX69XX_BLINK_FAST;

	return attrs & MAX69XX_ATTR_SLOW ? MAX69XX_BLINK_SLOW : MAX69XX_BLINK_OFF;
}

static bool max69xx_has_scrolling_text(const struct max69xx_scene *scene)
{
	for (unsigned int i = 0; i < scene->layers; i++) {
		const struct max69xx_layer *layer = scene->layer[i];

		if (max69xx_shows_text(layer) &&
		    (layer->text.overhang || max69xx_scroll_crosses(&layer->scroll)))
			return true;
	}

	return false;
}

static void max69xx_draw_raw(const struct max69xx_pass *pass)
{
	const struct max69xx_scene *scene = pass->scene;
	const struct max69xx_kind *kind = scene->board.kind;
	unsigned int width = kind->format.least;
	static const struct max69xx_cell plain;

	for (unsigned int pos = 0; pos < scene->board.cells; pos++) {
		u64 bytes = pass->dark ? 0 : max69xx_pack(&scene->raw[pos * width], width);

		kind->draw(pass, pos, &plain, max69xx_users_shape(kind, bytes));
	}
}

/* Return: the cell of the text that is @pos from the left of its layer. */
static const struct max69xx_cell *max69xx_cell_at(const struct max69xx_pass *pass, unsigned int pos)
{
	unsigned int at = max69xx_in_view(pass->window, pos);
	static const struct max69xx_cell padding;

	return at < pass->text->cells ? &pass->text->cell[at] : &padding;
}

static void max69xx_draw_cells(const struct max69xx_pass *pass)
{
	const struct max69xx_area *area = &pass->layer->area;
	const struct max69xx_scene *scene = pass->scene;

	for (unsigned int pos = 0; pos < area->width; pos++) {
		const struct max69xx_cell *cell = max69xx_cell_at(pass, pos);
		struct max69xx_cell blank;
		u64 shape;

		/* A dark cell keeps its intensity, so that a blink does not change that. */
		if (pass->dark) {
			blank = (struct max69xx_cell){ .attr = cell->attr & MAX69XX_ATTR_DIM };
			cell = &blank;
		}

		shape = cell->attr & pass->hidden ? 0 : max69xx_shape(scene, cell->ch);
		scene->board.kind->draw(pass, area->left + pos, cell, shape);
	}
}

static void max69xx_draw_colons(const struct max69xx_pass *pass)
{
	const struct max69xx_board *board = &pass->scene->board;
	const struct max69xx_area *area = &pass->layer->area;

	for (unsigned int i = 0; i < board->colons && !pass->dark; i++) {
		const struct max69xx_colon *led = &board->colon[i];
		unsigned int pos = max69xx_cell_before(pass->scene, led) - area->left;
		const struct max69xx_cell *cell;

		if (pos >= area->width)
			continue;

		cell = max69xx_cell_at(pass, pos);
		if (cell->colon && !(cell->colon_attr & pass->hidden))
			pass->pics[led->at.chip].digit[pass->plane][led->at.digit] |= BIT(led->bit);
	}
}

static void max69xx_draw_layer(struct max69xx_pass *pass, const struct max69xx_layer *layer,
			       enum max69xx_phase phase)
{
	bool second = phase == MAX69XX_PHASE_1;

	pass->layer = layer;
	if (second && layer->alt.cells) {
		pass->text = &layer->alt;
		pass->window = max69xx_window(&layer->alt, NULL);
		second = false;
	} else {
		pass->text = layer->show_raw ? NULL : &layer->text;
		pass->window = max69xx_window(&layer->text, &layer->scroll);
	}
	pass->dark = second && pass->scene->blink;
	pass->hidden = second ? MAX69XX_ATTR_BLINK : 0;

	if (max69xx_is_panel(&pass->scene->board)) {
		max69xx_panel_draw(pass);
	} else if (pass->text) {
		max69xx_draw_cells(pass);
		max69xx_draw_colons(pass);
	} else {
		max69xx_draw_raw(pass);
	}
}

static void max69xx_draw_phase(const struct max69xx_scene *scene, enum max69xx_phase phase,
			       unsigned int plane, struct max69xx_picture *pics)
{
	struct max69xx_pass pass = { .scene = scene, .plane = plane, .pics = pics };
	const struct max69xx_board *board = &scene->board;
	bool covered = max69xx_covers(scene->layer[0]);
	bool panel = max69xx_is_panel(board);

	if (panel) {
		bool dark = covered || (phase == MAX69XX_PHASE_1 && scene->blink);

		max69xx_canvas_fill(scene, dark ? NULL : scene->picture);
	}

	/* Cells are drawn even if they are blank, which gives them their intensities. */
	if (covered || !panel)
		max69xx_draw_layer(&pass, scene->layer[0], phase);

	for (unsigned int i = 1; !covered && i < scene->layers; i++)
		if (max69xx_covers(scene->layer[i]))
			max69xx_draw_layer(&pass, scene->layer[i], phase);

	if (panel)
		max69xx_canvas_cut(scene, plane, pics);

	for (unsigned int chip = 0; scene->leds && chip < board->chips; chip++)
		for (unsigned int digit = 0; digit < MAX69XX_MAX_DIGITS; digit++)
			pics[chip].digit[plane][digit] |= scene->leds[chip][digit];
}

/* The chips' own display test has a fixed duty, which would be too bright. */
static void max69xx_draw_test(const struct max69xx_scene *scene, struct max69xx_picture *pic)
{
	for (unsigned int digit = 0; digit < MAX69XX_MAX_DIGITS; digit++) {
		pic->digit[0][digit] = scene->board.kind->all_lit;
		pic->intensity[digit] = scene->test_brightness - 1;
	}
	pic->config = MAX69XX_CONFIG_ON;
	pic->test = false;
}

/**
 * max69xx_render() - draw the scene
 * @scene: the scene
 * @phase: the blink phase to put into plane P0, or %MAX69XX_BOTH_PHASES to
 *	fill both planes and have the chips flip between them
 * @pics: one picture for each chip; what they say of the pins is left alone
 */
void max69xx_render(const struct max69xx_scene *scene, enum max69xx_phase phase,
		    struct max69xx_picture *pics)
{
	bool scanning = scene->keep_scanning && scene->sleep != MAX69XX_SHUT_DOWN;
	bool lit = scene->brightness && scene->sleep == MAX69XX_AWAKE;
	bool test = scene->test && scene->sleep == MAX69XX_AWAKE;
	bool scrolls = max69xx_has_scrolling_text(scene);
	u8 config = lit || scanning ? MAX69XX_CONFIG_ON : 0;
	u8 intensity[MAX69XX_MAX_DIGITS];

	memset(intensity, lit ? scene->brightness - 1 : 0, sizeof(intensity));

	if (lit && phase == MAX69XX_BOTH_PHASES) {
		config |= MAX69XX_CONFIG_BLINK;
		if (max69xx_blink_rate(scene) == MAX69XX_BLINK_FAST)
			config |= MAX69XX_CONFIG_FAST;
	}

	for (unsigned int chip = 0; chip < scene->board.chips; chip++) {
		struct max69xx_picture *pic = &pics[chip];

		/* The canvas of a panel replaces all digits. */
		if (!lit || !max69xx_is_panel(&scene->board))
			memset(pic->digit[0], 0, sizeof(pic->digit[0]));
		if (phase == MAX69XX_BOTH_PHASES)
			memset(pic->digit[1], 0, sizeof(pic->digit[1]));
		memcpy(pic->intensity, intensity, sizeof(intensity));
		pic->scan_limit = scene->board.scan_limit;
		pic->config = config;
		pic->test = test;
		pic->scrolls = scrolls;
		if (test && scene->test_brightness)
			max69xx_draw_test(scene, pic);
	}

	if (!lit || (test && scene->test_brightness))
		return;

	if (phase == MAX69XX_BOTH_PHASES) {
		max69xx_draw_phase(scene, MAX69XX_PHASE_0, 0, pics);
		max69xx_draw_phase(scene, MAX69XX_PHASE_1, 1, pics);
	} else {
		max69xx_draw_phase(scene, phase, 0, pics);
	}
}
