/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Seven segments: entries of the table in font.c, in ascending order.
 *
 * A letter takes the shape of its other case where its own would be that of
 * another letter or a digit. Only O, I, S and Z are left to look like digits.
 * K, M, V, W and X have no true shape, and get one that is no other letter's.
 */

{ '!', E | F },
{ '"', B | F },
{ '#', B | C | E | F },
{ '$', A | C | D | F },
{ '%', C | F },
{ '&', B | C | G },
{ '\'', F },
{ '(', A | D | E | F },
{ ')', A | B | C | D },
{ '*', A | B | F | G },
{ '+', B | C | G },
{ ',', E },
{ '-', G },
{ '.', E },
{ '/', B | E | G },
{ '0', A | B | C | D | E | F },
{ '1', B | C },
{ '2', A | B | D | E | G },
{ '3', A | B | C | D | G },
{ '4', B | C | F | G },
{ '5', A | C | D | F | G },
{ '6', A | C | D | E | F | G },
{ '7', A | B | C },
{ '8', A | B | C | D | E | F | G },
{ '9', A | B | C | D | F | G },
{ ':', D | G },
{ ';', D | G },
{ '<', A | F | G },
{ '=', D | G },
{ '>', A | B | G },
{ '?', A | B | E | G },
{ '@', A | B | C | D | E | G },
{ 'A', A | B | C | E | F | G },
{ 'B', C | D | E | F | G },
{ 'C', A | D | E | F },
{ 'D', B | C | D | E | G },
{ 'E', A | D | E | F | G },
{ 'F', A | E | F | G },
{ 'G', A | C | D | E | F },
{ 'H', B | C | E | F | G },
{ 'I', B | C },
{ 'J', B | C | D | E },
{ 'K', A | C | E | F | G },
{ 'L', D | E | F },
{ 'M', A | C | E | G },
{ 'N', C | E | G },
{ 'O', A | B | C | D | E | F },
{ 'P', A | B | E | F | G },
{ 'Q', A | B | C | F | G },
{ 'R', E | G },
{ 'S', A | C | D | F | G },
{ 'T', D | E | F | G },
{ 'U', B | C | D | E | F },
{ 'V', B | C | D | F },
{ 'W', B | C | D | E | F | G },
{ 'X', B | C | E | F },
{ 'Y', B | C | D | F | G },
{ 'Z', A | B | D | E | G },
{ '[', A | D | E | F },
{ '\\', C | F | G },
{ ']', A | B | C | D },
{ '^', A | B | F },
{ '_', D },
{ '`', B },
{ 'a', A | B | C | E | F | G },
{ 'b', C | D | E | F | G },
{ 'c', D | E | G },
{ 'd', B | C | D | E | G },
{ 'e', A | D | E | F | G },
{ 'f', A | E | F | G },
{ 'g', A | C | D | E | F },
{ 'h', C | E | F | G },
{ 'i', C },
{ 'j', B | C | D },
{ 'k', A | C | E | F | G },
{ 'l', D | E | F },
{ 'm', A | C | E | G },
{ 'n', C | E | G },
{ 'o', C | D | E | G },
{ 'p', A | B | E | F | G },
{ 'q', A | B | C | F | G },
{ 'r', E | G },
{ 's', A | C | D | F | G },
{ 't', D | E | F | G },
{ 'u', C | D | E },
{ 'v', B | C | D | F },
{ 'w', B | C | D | E | F | G },
{ 'x', B | C | E | F },
{ 'y', B | C | D | F | G },
{ 'z', A | B | D | E | G },
{ '{', A | D | E | F },
{ '|', E | F },
{ '}', A | B | C | D },
{ '~', A },

/* Beyond ASCII, what no fallback gives. Cyrillic В as b would be Ь. */
{ 0x00af, A },					/* ¯ */
{ 0x00b0, A | B | F | G },			/* ° */
{ 0x00b5, B | E | F | G },			/* µ */
{ 0x018f, A | B | C | D | E | G },		/* Ə */
{ 0x0393, A | E | F },				/* Γ */
{ 0x03a0, A | B | C | E | F },			/* Π */
{ 0x0411, A | C | D | E | F | G },		/* Б */
{ 0x0412, A | B | C | D | E | F | G },		/* В */
{ 0x0413, A | E | F },				/* Г */
{ 0x0417, A | B | C | D | G },			/* З */
{ 0x041f, A | B | C | E | F },			/* П */
{ 0x0423, B | C | D | F | G },			/* У */
{ 0x0427, B | C | F | G },			/* Ч */
{ 0x042c, C | D | E | F | G },			/* Ь */
{ 0x042d, A | B | C | D | G },			/* Э */
{ 0x0433, E | G },				/* г */
{ 0x043f, C | E | G },				/* п */
{ 0x0447, B | F | G },				/* ч */
