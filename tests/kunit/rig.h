/* SPDX-License-Identifier: GPL-2.0-only */
/* A one-chip scene for the KUnit suites and the fuzzer. */
#ifndef RIG_H
#define RIG_H

#include <linux/types.h>

#include "draw/glyphs.h"
#include "draw/kind.h"
#include "draw/scene.h"

#define RIG_CELLS	4
/* The colon follows the second cell, on a digit of its own. */
#define RIG_COLON_DIGIT	4

enum rig_board {
	RIG_POINTS,
	RIG_NO_POINTS,
	RIG_COLON,
	RIG_POINTS_AND_COLON,
	RIG_MATRIX,
	RIG_FOURTEEN,
	RIG_SIXTEEN,
	RIG_PIXELS,
	RIG_BOARDS
};

enum rig_format { RIG_SEG7, RIG_DOTS, RIG_SEG14, RIG_PANEL, RIG_FORMATS };

extern const struct max69xx_format rig_formats[RIG_FORMATS];

/* Segments are wired as in "raw": a to g on bits 0 to 6, the point on bit 7. */
struct rig {
	struct max69xx_scene scene;
	struct max69xx_layer layer;
	struct max69xx_module module;
	u64 canvas;
	u64 digits;
	struct max69xx_digit digit[RIG_CELLS];
	struct max69xx_colon colon;
	bool colon_after[RIG_CELLS];
	u8 scale[RIG_CELLS];
	struct max69xx_picture pic;
};

void rig_init(struct rig *rig, enum rig_board board);
bool rig_show(struct rig *rig, const void *text, size_t len);
void rig_free(struct rig *rig);
bool rig_copy_text(struct max69xx_text *text, const void *bytes, size_t len,
		   const struct max69xx_kind *kind);
void rig_free_text(struct max69xx_text *text);

/* invariants.c: each returns NULL, or the rule that its input breaks. */
const char *check_text(const u8 *text, size_t len, enum rig_board board);
const char *check_split(const u8 *text, size_t len, size_t at);
const char *check_same_writes(const u8 *text, size_t len, const u8 *twin, size_t twin_len,
			      size_t at);

/* invariants-view.c: likewise, of a rig that shows a text */
const char *check_scroll(struct rig *rig);
const char *check_rotation(struct rig *rig);

/* invariants-zones.c: likewise, of a list of zones */
const char *check_zones(const u8 *list, size_t len, u8 variant);

/* invariants-fonts.c: likewise, of the file of a font */
void seal_font(u8 *file, size_t size);
const char *check_font(const u8 *bytes, size_t size, u8 variant);

/* invariants-input.c: likewise */
const char *check_glyphs(const u8 *text, size_t len, const struct max69xx_format *format);
const char *check_pieces(const u8 *text, size_t len, const struct max69xx_format *format,
			 size_t first, size_t step);
const char *check_utf16(const u8 *seed, size_t len, const struct max69xx_format *format, size_t at,
			bool high_first);

#endif
