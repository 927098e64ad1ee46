/* SPDX-License-Identifier: GPL-2.0-only */
/* Geometric shapes and status marks: bands of the matrix font in font.c. */

/* ■      □      ▲      △      ▶      ▷      ▼      ▽ */
{ { 0x25a0, 0x25a1, 0x25b2, 0x25b3, 0x25b6, 0x25b7, 0x25bc, 0x25bd }, {
	{ _____, XXXXX, _____, _____, X____, X____, _____, _____ },
	{ XXXXX, X___X, __X__, __X__, XX___, XX___, XXXXX, XXXXX },
	{ XXXXX, X___X, __X__, _X_X_, XXX__, X_X__, _XXX_, X___X },
	{ XXXXX, X___X, _XXX_, _X_X_, XXXX_, X__X_, _XXX_, _X_X_ },
	{ XXXXX, X___X, _XXX_, X___X, XXX__, X_X__, __X__, _X_X_ },
	{ XXXXX, X___X, XXXXX, XXXXX, XX___, XX___, __X__, __X__ },
	{ _____, XXXXX, _____, _____, X____, X____, _____, _____ },
} },

/* ◀      ◁      ◆      ◇      ○      ●      ☀      ☁ */
{ { 0x25c0, 0x25c1, 0x25c6, 0x25c7, 0x25cb, 0x25cf, 0x2600, 0x2601 }, {
	{ ____X, ____X, _____, _____, _____, _____, _____, _____ },
	{ ___XX, ___XX, __X__, __X__, _XXX_, _XXX_, X_X_X, _____ },
	{ __XXX, __X_X, _XXX_, _X_X_, X___X, XXXXX, _XXX_, __XX_ },
	{ _XXXX, _X__X, XXXXX, X___X, X___X, XXXXX, XX_XX, _XXXX },
	{ __XXX, __X_X, _XXX_, _X_X_, X___X, XXXXX, _XXX_, XXXXX },
	{ ___XX, ___XX, __X__, __X__, _XXX_, _XXX_, X_X_X, XXXXX },
	{ ____X, ____X, _____, _____, _____, _____, _____, _____ },
} },

/* ☂      ★      ☆      ☐      ☹      ☺      ☾      ♀ */
{ { 0x2602, 0x2605, 0x2606, 0x2610, 0x2639, 0x263a, 0x263e, 0x2640 }, {
	{ __X__, __X__, __X__, _____, _____, _____, __XXX, _XXX_ },
	{ _XXX_, __X__, __X__, XXXXX, _X_X_, _X_X_, _XX__, X___X },
	{ XXXXX, XXXXX, XX_XX, X___X, _X_X_, _X_X_, XX___, X___X },
	{ __X__, _XXX_, _X_X_, X___X, _____, _____, XX___, _XXX_ },
	{ __X__, _XXX_, _XXX_, X___X, _XXX_, X___X, XX___, __X__ },
	{ X_X__, XX_XX, X___X, XXXXX, X___X, _XXX_, _XX__, _XXX_ },
	{ _X___, X___X, _____, _____, _____, _____, __XXX, __X__ },
} },

/* ♂      ♠      ♡      ♣      ♥      ♩      ♪      ♫ */
{ { 0x2642, 0x2660, 0x2661, 0x2663, 0x2665, 0x2669, 0x266a, 0x266b }, {
	{ __XXX, __X__, _____, _XXX_, _____, ___X_, __X__, _XXXX },
	{ ___XX, _XXX_, _X_X_, _XXX_, _X_X_, ___X_, __XX_, _X__X },
	{ __X_X, XXXXX, X_X_X, X_X_X, XXXXX, ___X_, __X_X, _X__X },
	{ _XX__, XXXXX, X___X, XXXXX, XXXXX, ___X_, __X__, _X__X },
	{ X__X_, XXXXX, _X_X_, X_X_X, _XXX_, _XXX_, _XX__, _X__X },
	{ X__X_, __X__, __X__, __X__, __X__, XXXX_, XXX__, XX_XX },
	{ _XX__, _XXX_, _____, _XXX_, _____, _XX__, _X___, XX_XX },
} },

/* ♭      ⚠      ⚡     ✉      ✓      ✗      ❄ */
{ { 0x266d, 0x26a0, 0x26a1, 0x2709, 0x2713, 0x2717, 0x2744 }, {
	{ _X___, __X__, ___X_, _____, _____, _____, __X__ },
	{ _X___, _XXX_, __X__, XXXXX, ____X, XX_XX, X_X_X },
	{ _X___, _X_X_, _X___, XX_XX, ____X, _XXX_, _XXX_ },
	{ _XXX_, XX_XX, XXXXX, X_X_X, ___X_, __X__, __X__ },
	{ _X__X, XXXXX, ___X_, X___X, X_X__, _XXX_, _XXX_ },
	{ _X_X_, XX_XX, __X__, XXXXX, _X___, XX_XX, X_X_X },
	{ _XX__, XXXXX, _X___, _____, _____, _____, __X__ },
} },

/* 🌀     🌈 */
{ { 0x1f300, 0x1f308 }, {
	{ __XXX, _____ },
	{ _X___, ___XX },
	{ XXXX_, _XX__ },
	{ X___X, X___X },
	{ _XXXX, X__X_ },
	{ ___X_, X_X__ },
	{ XXX__, X_X_X },
} },

/* 🌡      💧     📶     🔈     🔋     🔒     🔓     🔔 */
{ { 0x1f321, 0x1f4a7, 0x1f4f6, 0x1f508, 0x1f50b, 0x1f512, 0x1f513, 0x1f514 }, {
	{ _X___, __X__, ____X, ___X_, _XXX_, _XXX_, _XXX_, __X__ },
	{ _X_XX, __X__, ____X, __XX_, XXXXX, X___X, X____, _XXX_ },
	{ _X___, _XXX_, __X_X, XXXX_, X___X, X___X, X____, _XXX_ },
	{ _X_XX, _XXX_, __X_X, XXXX_, X___X, XXXXX, XXXXX, _XXX_ },
	{ _X___, XXXXX, X_X_X, XXXX_, XXXXX, XX_XX, XX_XX, XXXXX },
	{ XXX__, XXXXX, X_X_X, __XX_, XXXXX, XX_XX, XX_XX, _____ },
	{ XXX__, _XXX_, X_X_X, ___X_, XXXXX, XXXXX, XXXXX, __X__ },
} },
