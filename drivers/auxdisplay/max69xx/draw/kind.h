/* SPDX-License-Identifier: GPL-2.0-only */
/* What differs between the kinds of cell, and the helpers with which each draws. */
#ifndef MAX69XX_KIND_H
#define MAX69XX_KIND_H

#include <linux/math.h>
#include <linux/types.h>

#include "../text/window.h"
#include "glyphs.h"
#include "scene.h"

/* Stands for every character that has no shape and no stand-in */
#define MAX69XX_PLACEHOLDER	0xfffd
/* What it looks like in dots */
#define MAX69XX_HOLLOW_BOX	0x25a1

/**
 * struct max69xx_pass - the drawing of one blink phase of one layer into one plane
 * @scene: the scene
 * @layer: what to draw of it
 * @text: the layer's text in this phase, or NULL for the raw shapes
 * @window: what is in view of @text
 * @dark: the whole layer is dark in this phase
 * @hidden: attributes that make a character dark in this phase
 * @lift: in a roll, the rows by which @text is raised; it is negative below its line
 * @plane: where to draw
 * @pics: the pictures of all chips
 */
struct max69xx_pass {
	const struct max69xx_scene *scene;
	const struct max69xx_layer *layer;
	const struct max69xx_text *text;
	struct max69xx_window window;
	bool dark;
	u8 hidden;
	int lift;
	unsigned int plane;
	struct max69xx_picture *pics;
};

/**
 * struct max69xx_layer_ops - how layers are laid out and drawn: in cells, or in pixels
 * @cells_per_byte: how many cells a byte of a text can become
 * @layout_size: if set, returns the size of &max69xx_text.layout for so many cells
 * @lay_out: for after any change to the layer but a step, and after new glyphs or a rotation
 * @begin: if set, prepares a plane for its layers, with what is behind them unless that is @dark
 * @draw: draws one layer
 * @finish: if set, leaves what has been drawn in &max69xx_scene.digits
 */
struct max69xx_layer_ops {
	unsigned int cells_per_byte;
	size_t (*layout_size)(unsigned int cells);
	void (*lay_out)(const struct max69xx_scene *scene, struct max69xx_layer *layer);
	void (*begin)(const struct max69xx_scene *scene, bool dark);
	void (*draw)(const struct max69xx_pass *pass);
	void (*finish)(const struct max69xx_scene *scene);
};

/**
 * struct max69xx_kind - the constant description of a kind of cell
 * @name: what users call such cells
 * @feature: the bit by which a chip's description asks for them
 * @ops: how its layers are laid out and drawn
 * @format: the bytes of a shape in "raw" and "glyphs"
 * @point: the bit of a shape that is the point, or 0 if marks take a cell
 * @all_lit: a digit of a picture with every LED on
 * @map_name: the attribute that holds the shapes of ASCII, or NULL
 * @map_size: its size
 * @init_map: fills in its default
 * @shape: returns the built-in shape of @ch, or 0; %MAX69XX_PLACEHOLDER has one
 * @from_bytes: turns the user's bytes into a shape, unless they are one already
 * @draw: for max69xx_cell_ops: draws the cell that is @pos from the viewer's left
 * @to_leds: for max69xx_draw_segments(): turns a shape into a digit of a picture
 * @step_ms: the default scroll step
 *
 * A shape is a u64 in which only the kind itself knows its way, and is 0 if dark.
 */
struct max69xx_kind {
	const char *name;
	unsigned int feature;
	const struct max69xx_layer_ops *ops;
	struct max69xx_format format;
	u64 point;
	u64 all_lit;

	const char *map_name;
	unsigned int map_size;
	void (*init_map)(u8 *map);

	u64 (*shape)(const struct max69xx_scene *scene, u32 ch);
	u64 (*from_bytes)(u64 bytes);
	void (*draw)(const struct max69xx_pass *pass, unsigned int pos,
		     const struct max69xx_cell *cell, u64 shape);
	u64 (*to_leds)(const struct max69xx_scene *scene, u64 shape);

	unsigned int step_ms;
};

extern const struct max69xx_layer_ops max69xx_cell_ops;
extern const struct max69xx_kind max69xx_seg7, max69xx_seg14, max69xx_seg16;
extern const struct max69xx_kind max69xx_matrix, max69xx_panel;

static inline void max69xx_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer)
{
	scene->board.kind->ops->lay_out(scene, layer);
}

static inline u64 max69xx_users_shape(const struct max69xx_kind *kind, u64 bytes)
{
	return kind->from_bytes ? kind->from_bytes(bytes) : bytes;
}

static inline unsigned int max69xx_raw_size(const struct max69xx_board *board)
{
	return board->cells * board->kind->format.least * DIV_ROUND_UP(board->height, 8);
}

/* Return: the digits, one for each colour, of the cell that is @pos from the viewer's left. */
static inline const struct max69xx_digit *max69xx_digits_at(const struct max69xx_scene *scene,
							    unsigned int pos)
{
	const struct max69xx_board *board = &scene->board;

	return &board->digit[(scene->rotation ? board->cells - 1 - pos : pos) * board->colors];
}

/* shape.c */
u64 max69xx_resolve(const struct max69xx_scene *scene, u32 *ch, const struct max69xx_glyph **glyph);
unsigned int max69xx_look_up(const void *font, u32 ch);

/* Return: the shape for @ch, which is 0 if it lights nothing. */
static inline u64 max69xx_shape(const struct max69xx_scene *scene, u32 ch)
{
	const struct max69xx_glyph *glyph;

	if (!ch)
		return 0;
	if (ch < 0x80 && !scene->glyphs)
		return scene->board.kind->shape(scene, ch);

	return max69xx_resolve(scene, &ch, &glyph);
}

/* pen.c */
unsigned int max69xx_ink(const struct max69xx_scene *scene, u8 attr);
void max69xx_dim(const struct max69xx_pass *pass, unsigned int pos, const struct max69xx_digit *at,
		 bool lit, u8 attr);
void max69xx_draw_segments(const struct max69xx_pass *pass, unsigned int pos,
			   const struct max69xx_cell *cell, u64 shape);

#endif
