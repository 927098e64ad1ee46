/* SPDX-License-Identifier: GPL-2.0-only */
/* Block elements, to the nearest row and column: bands of the matrix font in font.c. */

/* ▀      ▁      ▂      ▃      ▄      ▅      ▆      ▇ */
{ { 0x2580, 0x2581, 0x2582, 0x2583, 0x2584, 0x2585, 0x2586, 0x2587 }, {
	{ XXXXX, _____, _____, _____, _____, _____, _____, _____ },
	{ XXXXX, _____, _____, _____, _____, _____, _____, XXXXX },
	{ XXXXX, _____, _____, _____, _____, _____, XXXXX, XXXXX },
	{ _____, _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX },
	{ _____, _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX },
	{ _____, _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX },
	{ _____, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX, XXXXX },
} },

/* █      ▉      ▊      ▋      ▌      ▍      ▎      ▏ */
{ { 0x2588, 0x2589, 0x258a, 0x258b, 0x258c, 0x258d, 0x258e, 0x258f }, {
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
	{ XXXXX, XXXX_, XXXX_, XXX__, XXX__, XX___, X____, X____ },
} },

/* ▐      ░      ▒      ▓      ▔      ▕      ▖      ▗ */
{ { 0x2590, 0x2591, 0x2592, 0x2593, 0x2594, 0x2595, 0x2596, 0x2597 }, {
	{ ___XX, X___X, X_X_X, _XXX_, XXXXX, ____X, _____, _____ },
	{ ___XX, __X__, _X_X_, XX_XX, _____, ____X, _____, _____ },
	{ ___XX, X___X, X_X_X, _XXX_, _____, ____X, _____, _____ },
	{ ___XX, __X__, _X_X_, XX_XX, _____, ____X, XXX__, ___XX },
	{ ___XX, X___X, X_X_X, _XXX_, _____, ____X, XXX__, ___XX },
	{ ___XX, __X__, _X_X_, XX_XX, _____, ____X, XXX__, ___XX },
	{ ___XX, X___X, X_X_X, _XXX_, _____, ____X, XXX__, ___XX },
} },

/* ▘      ▙      ▚      ▛      ▜      ▝      ▞      ▟ */
{ { 0x2598, 0x2599, 0x259a, 0x259b, 0x259c, 0x259d, 0x259e, 0x259f }, {
	{ XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
	{ XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
	{ XXX__, XXX__, XXX__, XXXXX, XXXXX, ___XX, ___XX, ___XX },
	{ _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
	{ _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
	{ _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
	{ _____, XXXXX, ___XX, XXX__, ___XX, _____, XXX__, XXXXX },
} },
