// SPDX-License-Identifier: GPL-2.0-only
/* The scene to one picture for each chip: which layers are seen, and in which blink phase. */

#include <linux/max69xx-regs.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../text/window.h"
#include "kind.h"
#include "scene.h"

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
		    (layer->text.extent.overhang || max69xx_scroll_crosses(&layer->scroll)))
			return true;
	}

	return false;
}

static void max69xx_draw_layer(struct max69xx_pass *pass, const struct max69xx_layer *layer,
			       enum max69xx_phase phase)
{
	bool second = phase == MAX69XX_PHASE_1;

	pass->layer = layer;
	if (second && layer->alt.cells) {
		pass->text = &layer->alt;
		pass->window = max69xx_window(&layer->alt.extent, NULL);
		second = false;
	} else {
		pass->text = layer->show_raw ? NULL : &layer->text;
		pass->window = max69xx_window(&layer->text.extent, &layer->scroll);
	}
	pass->dark = second && pass->scene->blink;
	pass->hidden = second ? MAX69XX_ATTR_BLINK : 0;

	pass->scene->board.kind->ops->draw(pass);
}

static void max69xx_draw_layers(const struct max69xx_scene *scene, enum max69xx_phase phase,
				unsigned int plane, struct max69xx_picture *pics)
{
	struct max69xx_pass pass = { .scene = scene, .plane = plane, .pics = pics };
	const struct max69xx_layer_ops *ops = scene->board.kind->ops;
	bool covered = max69xx_covers(scene->layer[0]);

	if (ops->begin)
		ops->begin(scene, covered || (phase == MAX69XX_PHASE_1 && scene->blink));

	/* Cells are drawn even if they are blank, which gives them their intensities. */
	max69xx_draw_layer(&pass, scene->layer[0], phase);

	for (unsigned int i = 1; !covered && i < scene->layers; i++)
		if (max69xx_covers(scene->layer[i]))
			max69xx_draw_layer(&pass, scene->layer[i], phase);

	if (ops->finish)
		ops->finish(scene);
}

/* Draws only the digits of a panel. Return: false, with nothing done, if more is to be seen. */
bool max69xx_render_digits(const struct max69xx_scene *scene, enum max69xx_phase phase)
{
	if (!scene->digits || !scene->brightness || scene->test || scene->leds)
		return false;

	max69xx_draw_layers(scene, phase, 0, NULL);

	return true;
}

static void max69xx_draw_phase(const struct max69xx_scene *scene, enum max69xx_phase phase,
			       unsigned int plane, struct max69xx_picture *pics)
{
	const struct max69xx_board *board = &scene->board;

	max69xx_draw_layers(scene, phase, plane, pics);

	for (unsigned int chip = 0; scene->digits && chip < board->chips; chip++)
		for (unsigned int digit = 0; digit < MAX69XX_DIGITS; digit++)
			pics[chip].digit[plane][digit] = (u8)(scene->digits[chip] >> 8 * digit);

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

		if (!lit || !scene->digits)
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
