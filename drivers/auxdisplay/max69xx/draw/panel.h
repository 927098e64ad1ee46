/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PANEL_H
#define MAX69XX_PANEL_H

#include <linux/types.h>

#include "kind.h"
#include "panel-font.h"
#include "scene.h"

/* The font has a shape for every single byte, so none is spelled with two characters. */
#define MAX69XX_PANEL_CELLS_PER_BYTE	1

/* panel-layout.c */
unsigned int max69xx_panel_digits(const struct max69xx_layer *layer);
void max69xx_panel_lay_out(const struct max69xx_scene *scene, struct max69xx_layer *layer);

/* panel.c */
void max69xx_panel_draw(const struct max69xx_pass *pass);

#endif
