// SPDX-License-Identifier: GPL-2.0-only
/* Which shape a character gets: the user's, the display's own, or a stand-in's. */

#include <linux/types.h>

#include "../text/layout.h"
#include "../text/unicode.h"
#include "glyphs.h"
#include "kind.h"
#include "scene.h"

/**
 * max69xx_resolve() - find what is shown for a character
 * @scene: the scene
 * @ch: the character; changed to the stand-in whose shape is used
 * @glyph: gets the user's glyph for that, or NULL if the shape is a built-in one
 *
 * Return: the shape.
 */
u64 max69xx_resolve(const struct max69xx_scene *scene, u32 *ch, const struct max69xx_glyph **glyph)
{
	const struct max69xx_kind *kind = scene->board.kind;

	for (; *ch; *ch = max69xx_char_fallback(*ch)) {
		u64 shape;

		*glyph = max69xx_glyphs_find(scene->glyphs, *ch);
		if (*glyph)
			return max69xx_users_shape(kind, (*glyph)->shape);

		/* ASCII has no stand-ins: a dark entry in the map is meant. */
		shape = kind->shape(scene, *ch);
		if (shape || *ch < 0x80)
			return shape;
	}
	*ch = MAX69XX_PLACEHOLDER;
	*glyph = NULL;

	return kind->shape(scene, *ch);
}

/* The &max69xx_line.look_up of a display, whose scene is @font */
unsigned int max69xx_look_up(const void *font, u32 ch)
{
	const struct max69xx_scene *scene = font;
	unsigned int has = 0;

	if (max69xx_glyphs_find(scene->glyphs, ch))
		has = MAX69XX_HAS_GLYPH | MAX69XX_HAS_SHAPE;
	else if (ch < 0x80 || scene->board.kind->shape(scene, ch))
		has = MAX69XX_HAS_SHAPE;

	/* Only the user's shapes have points. */
	if (scene->glyphs && max69xx_shape(scene, ch) & scene->board.kind->point)
		has |= MAX69XX_HAS_POINT;

	return has;
}
