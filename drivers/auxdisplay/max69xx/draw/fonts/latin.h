/* SPDX-License-Identifier: GPL-2.0-only */
/* Latin-1: bands of the matrix font in font.c. */

/* ¡      ¢      £      ¤      ¥      ¦      §      ¨ */
{ { 0x00a1, 0x00a2, 0x00a3, 0x00a4, 0x00a5, 0x00a6, 0x00a7, 0x00a8 }, {
	{ __X__, __X__, __XX_, _____, X___X, __X__, _XXXX, _X_X_ },
	{ _____, _XXX_, _X__X, X___X, _X_X_, __X__, X____, _____ },
	{ __X__, X_X_X, _X___, _XXX_, __X__, __X__, _XXX_, _____ },
	{ __X__, X_X__, XXXX_, _X_X_, XXXXX, _____, X___X, _____ },
	{ __X__, X_X_X, _X___, _XXX_, __X__, __X__, _XXX_, _____ },
	{ __X__, _XXX_, _X___, X___X, XXXXX, __X__, ____X, _____ },
	{ __X__, __X__, XXXXX, _____, __X__, __X__, XXXX_, _____ },
} },

/* ©      ª      «      ¬      ®      ¯      °      ± */
{ { 0x00a9, 0x00aa, 0x00ab, 0x00ac, 0x00ae, 0x00af, 0x00b0, 0x00b1 }, {
	{ _XXX_, _XX__, _____, _____, _XXX_, XXXXX, __X__, __X__ },
	{ X___X, ___X_, __X_X, _____, XXX_X, _____, _X_X_, __X__ },
	{ X_XXX, _XXX_, _X_X_, XXXXX, XX_XX, _____, __X__, XXXXX },
	{ XX__X, X__X_, X_X__, ____X, XXX_X, _____, _____, __X__ },
	{ X_XXX, _XXX_, _X_X_, ____X, XX_XX, _____, _____, __X__ },
	{ X___X, _____, __X_X, _____, XX_XX, _____, _____, _____ },
	{ _XXX_, XXXX_, _____, _____, _XXX_, _____, _____, XXXXX },
} },

/* ²      ³      ´      µ      ¶      ·      ¸      ¹ */
{ { 0x00b2, 0x00b3, 0x00b4, 0x00b5, 0x00b6, 0x00b7, 0x00b8, 0x00b9 }, {
	{ _XX__, _XX__, ___X_, _____, _XXXX, _____, _____, __X__ },
	{ ___X_, ___X_, __X__, _____, XXX_X, _____, _____, _XX__ },
	{ __X__, __X__, _____, X__X_, XXX_X, _____, _____, __X__ },
	{ _X___, ___X_, _____, X__X_, _XX_X, __X__, _____, __X__ },
	{ _XXX_, _XX__, _____, X__X_, __X_X, _____, __X__, _XXX_ },
	{ _____, _____, _____, XXX_X, __X_X, _____, ___X_, _____ },
	{ _____, _____, _____, X____, __X_X, _____, _XX__, _____ },
} },

/* º      »      ¼      ½      ¾      ¿ */
{ { 0x00ba, 0x00bb, 0x00bc, 0x00bd, 0x00be, 0x00bf }, {
	{ _XX__, _____, X____, X____, XX___, __X__ },
	{ X__X_, X_X__, X____, X____, _X___, _____ },
	{ X__X_, _X_X_, X____, X_XX_, XX___, __X__ },
	{ _XX__, __X_X, X_X_X, X___X, _XX_X, _X___ },
	{ _____, _X_X_, __X_X, ___X_, XXX_X, X____ },
	{ XXXX_, X_X__, __XXX, __X__, __XXX, X___X },
	{ _____, _____, ____X, __XXX, ____X, _XXX_ },
} },

/* À      Á      Â      Ã      Ä      Å      Æ      Ç */
{ { 0x00c0, 0x00c1, 0x00c2, 0x00c3, 0x00c4, 0x00c5, 0x00c6, 0x00c7 }, {
	{ _X___, ___X_, __X__, _XX_X, X___X, __X__, _XXXX, _XXX_ },
	{ __X__, __X__, _X_X_, X__X_, __X__, _X_X_, X_X__, X___X },
	{ _XXX_, _XXX_, _XXX_, _XXX_, _X_X_, __X__, X_X__, X____ },
	{ X___X, X___X, X___X, X___X, X___X, _XXX_, XXXXX, X___X },
	{ XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, X___X, X_X__, _XXX_ },
	{ X___X, X___X, X___X, X___X, X___X, XXXXX, X_X__, __X__ },
	{ X___X, X___X, X___X, X___X, X___X, X___X, X_XXX, _XX__ },
} },

/* È      É      Ê      Ë      Ì      Í      Î      Ï */
{ { 0x00c8, 0x00c9, 0x00ca, 0x00cb, 0x00cc, 0x00cd, 0x00ce, 0x00cf }, {
	{ _X___, ___X_, __X__, _X_X_, _X___, ___X_, __X__, _X_X_ },
	{ __X__, __X__, _X_X_, _____, __X__, __X__, _X_X_, _____ },
	{ XXXXX, XXXXX, XXXXX, XXXXX, _XXX_, _XXX_, _XXX_, _XXX_ },
	{ X____, X____, X____, X____, __X__, __X__, __X__, __X__ },
	{ XXXX_, XXXX_, XXXX_, XXXX_, __X__, __X__, __X__, __X__ },
	{ X____, X____, X____, X____, __X__, __X__, __X__, __X__ },
	{ XXXXX, XXXXX, XXXXX, XXXXX, _XXX_, _XXX_, _XXX_, _XXX_ },
} },

/* Ð      Ñ      Ò      Ó      Ô      Õ      Ö      × */
{ { 0x00d0, 0x00d1, 0x00d2, 0x00d3, 0x00d4, 0x00d5, 0x00d6, 0x00d7 }, {
	{ _XXX_, _XX_X, _X___, ___X_, __X__, _XX_X, X___X, _____ },
	{ _X__X, X__X_, __X__, __X__, _X_X_, X__X_, _XXX_, X___X },
	{ _X__X, X___X, _XXX_, _XXX_, _XXX_, _XXX_, X___X, _X_X_ },
	{ XXX_X, XX__X, X___X, X___X, X___X, X___X, X___X, __X__ },
	{ _X__X, X_X_X, X___X, X___X, X___X, X___X, X___X, _X_X_ },
	{ _X__X, X__XX, X___X, X___X, X___X, X___X, X___X, X___X },
	{ _XXX_, X___X, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _____ },
} },

/* Ø      Ù      Ú      Û      Ü      Ý      Þ      ß */
{ { 0x00d8, 0x00d9, 0x00da, 0x00db, 0x00dc, 0x00dd, 0x00de, 0x00df }, {
	{ _XX_X, _X___, ___X_, __X__, X___X, ___X_, X____, _XX__ },
	{ X__X_, __X__, __X__, _X_X_, _____, __X__, XXXX_, X__X_ },
	{ X__XX, X___X, X___X, X___X, X___X, X___X, X___X, X__X_ },
	{ X_X_X, X___X, X___X, X___X, X___X, _X_X_, X___X, X_XX_ },
	{ XX__X, X___X, X___X, X___X, X___X, __X__, XXXX_, X___X },
	{ _X__X, X___X, X___X, X___X, X___X, __X__, X____, X___X },
	{ X_XX_, _XXX_, _XXX_, _XXX_, _XXX_, __X__, X____, X_XX_ },
} },

/* à      á      â      ã      ä      å      æ      ç */
{ { 0x00e0, 0x00e1, 0x00e2, 0x00e3, 0x00e4, 0x00e5, 0x00e6, 0x00e7 }, {
	{ _X___, ___X_, __X__, _XX_X, _X_X_, _XXX_, _____, _____ },
	{ __X__, __X__, _X_X_, X__X_, _____, _X_X_, _____, _XXXX },
	{ _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, XX_X_, X____ },
	{ ____X, ____X, ____X, ____X, ____X, ____X, __X_X, X____ },
	{ _XXXX, _XXXX, _XXXX, _XXXX, _XXXX, _XXXX, _XXXX, _XXXX },
	{ X___X, X___X, X___X, X___X, X___X, X___X, X_X__, __X__ },
	{ _XXXX, _XXXX, _XXXX, _XXXX, _XXXX, _XXXX, _X_XX, _XX__ },
} },

/* è      é      ê      ë      ì      í      î      ï */
{ { 0x00e8, 0x00e9, 0x00ea, 0x00eb, 0x00ec, 0x00ed, 0x00ee, 0x00ef }, {
	{ _X___, ___X_, __X__, _X_X_, _X___, ___X_, __X__, _X_X_ },
	{ __X__, __X__, _X_X_, _____, __X__, __X__, _X_X_, _____ },
	{ _XXX_, _XXX_, _XXX_, _XXX_, _____, _____, _____, _XX__ },
	{ X___X, X___X, X___X, X___X, _XX__, _XX__, _XX__, __X__ },
	{ XXXXX, XXXXX, XXXXX, XXXXX, __X__, __X__, __X__, __X__ },
	{ X____, X____, X____, X____, __X__, __X__, __X__, __X__ },
	{ _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_ },
} },

/* ð      ñ      ò      ó      ô      õ      ö      ÷ */
{ { 0x00f0, 0x00f1, 0x00f2, 0x00f3, 0x00f4, 0x00f5, 0x00f6, 0x00f7 }, {
	{ _X_X_, _XX_X, _X___, ___X_, __X__, _XX_X, _____, _____ },
	{ __X__, X__X_, __X__, __X__, _X_X_, X__X_, _X_X_, __X__ },
	{ _X_X_, _____, _____, _____, _____, _____, _____, _____ },
	{ ____X, X_XX_, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, XXXXX },
	{ _XXXX, XX__X, X___X, X___X, X___X, X___X, X___X, _____ },
	{ X___X, X___X, X___X, X___X, X___X, X___X, X___X, __X__ },
	{ _XXX_, X___X, _XXX_, _XXX_, _XXX_, _XXX_, _XXX_, _____ },
} },

/* ø      ù      ú      û      ü      ý      þ      ÿ */
{ { 0x00f8, 0x00f9, 0x00fa, 0x00fb, 0x00fc, 0x00fd, 0x00fe, 0x00ff }, {
	{ _____, _X___, ___X_, __X__, _X_X_, ___X_, _____, _X_X_ },
	{ _____, __X__, __X__, _X_X_, _____, __X__, X____, _____ },
	{ _XX_X, _____, _____, _____, X___X, X___X, XXX__, X___X },
	{ X__X_, X___X, X___X, X___X, X___X, X___X, X__X_, X___X },
	{ X_X_X, X___X, X___X, X___X, X___X, _XXXX, X__X_, _XXXX },
	{ _X__X, X__XX, X__XX, X__XX, X__XX, ____X, XXX__, ____X },
	{ X_XX_, _XX_X, _XX_X, _XX_X, _XX_X, _XXX_, X____, _XXX_ },
} },
