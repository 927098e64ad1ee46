/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted state of a display, and the pure stages that turn it into pictures. */
#ifndef MAX69XX_SCENE_H
#define MAX69XX_SCENE_H

#include <linux/max69xx-regs.h>
#include <linux/types.h>

#include "../text/areas.h"
#include "../text/layout.h"
#include "../text/reader.h"
#include "../text/window.h"

struct max69xx_font;
struct max69xx_glyphs;
struct max69xx_kind;

/* The full scale of digit_brightness */
#define MAX69XX_FULL_SCALE	16

/* The only rotation there is, in degrees */
#define MAX69XX_UPSIDE_DOWN	180

/* The largest map of ASCII's shapes: two bytes for each */
#define MAX69XX_MAP_SIZE	256

struct max69xx_digit {
	u8 chip;
	u8 digit;
};

struct max69xx_colon {
	struct max69xx_digit at;
	u8 bit;
	u16 cell;	/* the cell that it follows on an upright board */
};

/**
 * struct max69xx_module - where one chip's 8x8 pixels are on an upright panel
 * @number: its own, counting through the panel as one reads a page
 * @inverted: it is upside down, in a row that runs back
 */
struct max69xx_module {
	u8 number;
	bool inverted;
};

/**
 * struct max69xx_board - how the LEDs are wired to the chips
 * @kind: what its cells are
 * @chips: number of chips
 * @cells: number of cells or, on a panel, of columns
 * @height: 1 or, on a panel, its rows of LEDs
 * @colors: digits in a cell: 1, or 2 for green and red
 * @colons: length of @colon
 * @points: the digits have points
 * @dims: each digit has an intensity of its own
 * @flip_x: a module of pixels is wired from right to left
 * @flip_y: it is wired from bottom to top
 * @swap_xy: after those flips, its rows are wired as columns
 * @scan_limit: highest digit to scan on every chip
 * @digit: the @colors digits of each cell, left to right on an upright board
 * @module: on a panel, in place of @digit: the module of each chip
 * @colon: the colon LEDs
 * @wiring: the LED bits for the low and the high four bits of a 7-segment shape
 */
struct max69xx_board {
	const struct max69xx_kind *kind;
	unsigned int chips;
	unsigned int cells;
	unsigned int height;
	unsigned int colors;
	unsigned int colons;
	bool points;
	bool dims;
	bool flip_x;
	bool flip_y;
	bool swap_xy;
	u8 scan_limit;
	struct max69xx_digit *digit;
	struct max69xx_module *module;
	struct max69xx_colon *colon;
	u16 wiring[2][16];
};

static inline bool max69xx_is_panel(const struct max69xx_board *board)
{
	return board->module;
}

enum max69xx_effect { MAX69XX_NO_EFFECT, MAX69XX_ROLL, MAX69XX_SLIDE };

/**
 * struct max69xx_transition - one text of a panel giving way to the next
 * @old: the text that leaves
 * @font: the one that it is drawn in
 * @step: the step that is on show, from 1
 * @steps: the last one, which has the new text in place
 */
struct max69xx_transition {
	struct max69xx_text old;
	const struct max69xx_font *font;
	unsigned int step;
	unsigned int steps;
};

/**
 * struct max69xx_layer - what the whole display, or one of its zones, shows
 * @area: where
 * @text: the message
 * @alt: the message of the second blink phase
 * @scroll: how far @text has moved
 * @align: where a text goes that fits
 * @font: on a panel, the font that the user has chosen
 * @drawn_in: the font of the texts as they are laid out now; it differs only from "auto"
 * @scale_x: how many times that font is widened
 * @scale_y: how many times it is heightened
 * @effect: on a panel, the attribute "transition"
 * @transition: the one that is under way, or NULL
 * @show_raw: the scene's raw shapes are shown in place of @text
 */
struct max69xx_layer {
	struct max69xx_area area;
	struct max69xx_text text;
	struct max69xx_text alt;
	struct max69xx_scroll scroll;
	enum max69xx_align align;
	const struct max69xx_font *font;
	const struct max69xx_font *drawn_in;
	unsigned int scale_x;
	unsigned int scale_y;
	enum max69xx_effect effect;
	struct max69xx_transition *transition;
	bool show_raw;
};

static inline bool max69xx_shows_text(const struct max69xx_layer *layer)
{
	return layer->text.cells && !layer->show_raw && !layer->scroll.finished;
}

/* Whether @layer hides what is behind its area */
static inline bool max69xx_covers(const struct max69xx_layer *layer)
{
	return max69xx_shows_text(layer) || layer->show_raw || layer->alt.cells;
}

enum max69xx_blink { MAX69XX_BLINK_OFF, MAX69XX_BLINK_SLOW, MAX69XX_BLINK_FAST };
enum max69xx_phase { MAX69XX_PHASE_0, MAX69XX_PHASE_1, MAX69XX_BOTH_PHASES };

enum max69xx_sleep {
	MAX69XX_AWAKE,
	MAX69XX_SCANNING,	/* dark, but keys still work */
	MAX69XX_SHUT_DOWN,
};

/**
 * struct max69xx_scene - everything that decides what the LEDs show
 * @board: the wiring
 * @rotation: 0, or %MAX69XX_UPSIDE_DOWN; a change calls for max69xx_find_colons()
 * @colon_after: for each cell, whether a colon LED follows it
 * @layer: that of the whole display, which is in front, then those of its zones
 * @layers: length of @layer
 * @backdrop: the framebuffer's pixels, behind all layers and in the form of a canvas; or NULL
 * @canvas: on a panel, where all of these are drawn
 * @digits: on a panel, that cut into modules: eight digits for each chip, the first lowest
 * @blink: whether and how fast all of it blinks
 * @color: the colour of text that sets none
 * @brightness: 0 for dark, else the intensity code plus one
 * @test: light every LED
 * @test_brightness: 0 to leave that to the chips, or how bright to draw it
 * @digit_brightness: the scale of each cell
 * @raw: the bytes of every cell or, on a panel, a canvas
 * @leds: the lit discrete LEDs of each chip and digit, or NULL
 * @glyphs: the user's shapes, or NULL
 * @map: the shapes of ASCII, on the kinds of cell that have a map
 * @keep_scanning: go dark without shutdown, which would stop the keyscan
 * @sleep: overrides all the rest
 *
 * Cells count from the viewer's left everywhere but in @board. @leds and @backdrop
 * change without the lock; whoever changes them has the scene drawn again afterwards.
 */
struct max69xx_scene {
	struct max69xx_board board;
	unsigned int rotation;
	bool *colon_after;
	struct max69xx_layer *layer[1 + MAX69XX_MAX_ZONES];
	unsigned int layers;
	u8 *backdrop;
	u8 *canvas;
	u64 *digits;
	enum max69xx_blink blink;
	enum max69xx_color color;
	unsigned int brightness;
	unsigned int test;
	unsigned int test_brightness;
	u8 *digit_brightness;
	u8 *raw;
	unsigned long (*leds)[MAX69XX_MAX_DIGITS];
	struct max69xx_glyphs *glyphs;
	u8 map[MAX69XX_MAP_SIZE];
	bool keep_scanning;
	enum max69xx_sleep sleep;
};

/* cells.c */
void max69xx_find_colons(struct max69xx_scene *scene);
unsigned int max69xx_cell_before(const struct max69xx_scene *scene,
				 const struct max69xx_colon *colon);

/* render.c */
enum max69xx_blink max69xx_blink_rate(const struct max69xx_scene *scene);
bool max69xx_render_digits(const struct max69xx_scene *scene, enum max69xx_phase phase);
void max69xx_render(const struct max69xx_scene *scene, enum max69xx_phase phase,
		    struct max69xx_picture *pics);

#endif
