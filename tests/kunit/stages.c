// SPDX-License-Identifier: GPL-2.0-only
/* The drivers' pure stages, compiled once more so that the core need not export them. */

#include <linux/max69xx-compat.h>
#include <linux/module.h>

#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(...)

#include "text/areas.c"
#include "text/layout.c"
#include "text/reader.c"
#include "text/stream.c"
#include "text/unicode.c"
#include "text/utf16.c"
#include "text/value.c"
#include "text/window.c"

#include "draw/canvas.c"
#include "draw/cells.c"
#include "draw/font-file.c"
#include "draw/fonts/font.c"
#include "draw/glyph-file.c"
#include "draw/glyphs.c"
#include "draw/matrix.c"
#include "draw/panel.c"
#include "draw/panel-font.c"
#include "draw/panel-layout.c"
#include "draw/pen.c"
#include "draw/render.c"
#include "draw/seg7.c"
#include "draw/shape.c"
#include "draw/starburst.c"

#include "chips/shared/max6952-max6953.c"
#include "wire/diff.c"

#include "core/fonts.c"
#include "core/life.c"
#include "core/queue.c"
#include "core/zone.c"

MODULE_DESCRIPTION("KUnit tests of the max69xx core's pure stages");
MODULE_LICENSE("GPL");
