/* SPDX-License-Identifier: GPL-2.0-only */
/* Signs, arrows and the keys of players: bands of the matrix font in font.c. */

/* ẞ      †      •      …      ‰      €      ₴      ₹ */
{ { 0x1e9e, 0x2020, 0x2022, 0x2026, 0x2030, 0x20ac, 0x20b4, 0x20b9 }, {
	{ XXXX_, __X__, _____, _____, XX__X, __XXX, _XXX_, XXXXX },
	{ X___X, __X__, _____, _____, XX_X_, _X___, ____X, ___X_ },
	{ X__X_, XXXXX, _XXX_, _____, __X__, XXXX_, XXXXX, XXXXX },
	{ X_XX_, __X__, _XXX_, _____, _X___, _X___, __X__, ___X_ },
	{ X___X, __X__, _XXX_, _____, X____, XXX__, XXXXX, XXX__ },
	{ X___X, __X__, _____, _____, __X_X, _X___, X____, __X__ },
	{ X_XX_, __X__, _____, X_X_X, __X_X, __XXX, _XXX_, ___X_ },
} },

/* ₺      ₽      №      ™ */
{ { 0x20ba, 0x20bd, 0x2116, 0x2122 }, {
	{ _X___, _XXX_, X__X_, XXX__ },
	{ _X_X_, _X__X, XX_X_, _X___ },
	{ _XX__, _X__X, X_XX_, _X___ },
	{ XX_X_, XXXX_, X__X_, X___X },
	{ _XX__, _X___, X__X_, XX_XX },
	{ XX__X, XXXX_, _____, X_X_X },
	{ _XXX_, _X___, __XXX, X___X },
} },

/* ←      ↑      →      ↓      ↔      ↕      ↖      ↗ */
{ { 0x2190, 0x2191, 0x2192, 0x2193, 0x2194, 0x2195, 0x2196, 0x2197 }, {
	{ _____, __X__, _____, __X__, _____, __X__, _____, _____ },
	{ __X__, _XXX_, __X__, __X__, _____, _XXX_, XXXX_, _XXXX },
	{ _X___, X_X_X, ___X_, __X__, _X_X_, X_X_X, XX___, ___XX },
	{ XXXXX, __X__, XXXXX, __X__, XXXXX, __X__, X_X__, __X_X },
	{ _X___, __X__, ___X_, X_X_X, _X_X_, X_X_X, X__X_, _X__X },
	{ __X__, __X__, __X__, _XXX_, _____, _XXX_, ____X, X____ },
	{ _____, __X__, _____, __X__, _____, __X__, _____, _____ },
} },

/* ↘      ↙      ↵      √      ∞      ≈      ≠      ≡ */
{ { 0x2198, 0x2199, 0x21b5, 0x221a, 0x221e, 0x2248, 0x2260, 0x2261 }, {
	{ _____, _____, ____X, __XXX, _____, _X___, ____X, _____ },
	{ X____, ____X, ____X, __X__, _____, X_X_X, ___X_, XXXXX },
	{ _X__X, X__X_, __X_X, __X__, _X_X_, ___X_, XXXXX, _____ },
	{ __X_X, X_X__, _X__X, __X__, X_X_X, _____, __X__, XXXXX },
	{ ___XX, XX___, XXXXX, X_X__, X_X_X, _X___, XXXXX, _____ },
	{ _XXXX, XXXX_, _X___, _XX__, _X_X_, X_X_X, _X___, XXXXX },
	{ _____, _____, __X__, __X__, _____, ___X_, X____, _____ },
} },

/* ≤      ≥      ⌂      ⌚     ⌛     ⏏      ⏩     ⏪ */
{ { 0x2264, 0x2265, 0x2302, 0x231a, 0x231b, 0x23cf, 0x23e9, 0x23ea }, {
	{ ___XX, XX___, _____, _____, XXXXX, _____, _____, _____ },
	{ _XX__, __XX_, __X__, _XXX_, X___X, __X__, X_X__, __X_X },
	{ X____, ____X, _X_X_, X_X_X, _X_X_, _XXX_, _X_X_, _X_X_ },
	{ _XX__, __XX_, X___X, X_XXX, __X__, XXXXX, __X_X, X_X__ },
	{ ___XX, XX___, X___X, X___X, _X_X_, _____, _X_X_, _X_X_ },
	{ _____, _____, X___X, _XXX_, XXXXX, XXXXX, X_X__, __X_X },
	{ XXXXX, XXXXX, XXXXX, _____, XXXXX, _____, _____, _____ },
} },

/* ⏭      ⏮      ⏸      ⏻ */
{ { 0x23ed, 0x23ee, 0x23f8, 0x23fb }, {
	{ _____, _____, _____, __X__ },
	{ X___X, X___X, XX_XX, __X__ },
	{ XX__X, X__XX, XX_XX, X_X_X },
	{ XXX_X, X_XXX, XX_XX, X_X_X },
	{ XX__X, X__XX, XX_XX, X___X },
	{ X___X, X___X, XX_XX, X___X },
	{ _____, _____, _____, _XXX_ },
} },
