// SPDX-License-Identifier: GPL-2.0-only
/* The drivers' pure stages, compiled once more so that the core need not export them. */

#include <linux/max69xx-compat.h>
#include <linux/module.h>

#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(...)

#include "diff.c"
#include "font.c"
#include "glyphs.c"
#include "layout.c"
#include "matrix.c"
#include "reader.c"
#include "render.c"
#include "shape.c"
#include "stream.c"
#include "unicode.c"
#include "window.c"

MODULE_DESCRIPTION("KUnit tests of the max69xx core's pure stages");
MODULE_LICENSE("GPL");
