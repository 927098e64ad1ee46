/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PANEL_H
#define MAX69XX_PANEL_H

#include <linux/types.h>

#include "kind.h"
#include "panel-font.h"
#include "scene.h"

enum max69xx_form { MAX69XX_ONE_LINE, MAX69XX_LINES, MAX69XX_DASHED };

/**
 * struct max69xx_panel_layout - the &max69xx_text.layout of a panel
 * @form: what has become of the text
 * @line_rows: the rows of each line, or those of the area if the text is not broken
 * @dashes: how many fill the area
 * @dash_pitch: the columns from one of them to the next
 * @count: length of @chars
 * @chars: the characters, in reading order; or one dash
 */
struct max69xx_panel_layout {
	enum max69xx_form form;
	unsigned int line_rows;
	unsigned int dashes;
	unsigned int dash_pitch;
	unsigned int count;
	struct max69xx_char chars[];
};

static inline struct max69xx_panel_layout *max69xx_layout_of(const struct max69xx_text *text)
{
	return text->layout;
}

/* An empty text has none. */
static inline bool max69xx_has_form(const struct max69xx_text *text, enum max69xx_form form)
{
	return text->cells && max69xx_layout_of(text)->form == form;
}

/* panel-layout.c */
unsigned int max69xx_panel_digits(const struct max69xx_layer *layer);
void max69xx_panel_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer);
bool max69xx_plan_transition(struct max69xx_layer *layer);

#endif
