// SPDX-License-Identifier: GPL-2.0-only
/* The kinds of cell, as the ABI describes them. */

#include "draw/glyphs.h"
#include "rig.h"

const struct max69xx_format rig_formats[RIG_FORMATS] = {
	[RIG_SEG7] = { 1, 1, 0xff, "size" },
	[RIG_DOTS] = { 5, 5, 0x7f7f7f7f7fULL, "size", "bits" },
	[RIG_SEG14] = { 2, 2, 0xffbf, "size", "bits" },
	[RIG_PANEL] = { 1, 8, ~0ULL, "size" },
};
