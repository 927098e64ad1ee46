/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel's API as the pure stages use, on top of the C library. */
#ifndef SHIM_H
#define SHIM_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8			uint8_t
#define u16			uint16_t
#define u32			uint32_t
#define s32			int32_t
#define u64			uint64_t

#define fallthrough		__attribute((__fallthrough__))
#define noinline		__attribute((__noinline__))

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))

#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define FIELD_PREP		field_prep
#define FIELD_GET		field_get
#define DIV_ROUND_UP		div_round_up
#define min			smaller
#define max			larger
#define min_t(type, a, b)	smaller(a, b)
#define clamp(n, low, high)	smaller(larger(n, low), high)
#define swap(a, b)		swap_unsigned(&(a), &(b))

#define __ffs			__builtin_ctzl
#define __be16			uint16_t
#define __be16_to_cpu		be16toh
#define __le16			uint16_t
#define __le32			uint32_t
#define le16_to_cpu		le16toh
#define le32_to_cpu		le32toh
#define cpu_to_le32		htole32
#define __le64			uint64_t
#define le64_to_cpu		le64toh
#define cpu_to_le64		htole64
#define swab64			__builtin_bswap64
#define ror64			__builtin_rotateright64

#define GFP_KERNEL		0
#define kfree			free

static inline unsigned long field_prep(unsigned long mask, unsigned long val)
{
	return val << __builtin_ctzl(mask) & mask;
}

static inline unsigned long field_get(unsigned long mask, unsigned long val)
{
	return (val & mask) >> __builtin_ctzl(mask);
}

static inline unsigned long div_round_up(unsigned long n, unsigned long d)
{
	return (n + d - 1) / d;
}

static inline long smaller(long a, long b)
{
	return a < b ? a : b;
}

static inline long larger(long a, long b)
{
	return a > b ? a : b;
}

static inline void swap_unsigned(unsigned int *a, unsigned int *b)
{
	unsigned int was_a = *a;

	*a = *b;
	*b = was_a;
}

static inline int parse_unsigned(const char *text, unsigned long most, unsigned long *val)
{
	text += *text == '+';
	if (!*text || text[strspn(text, "0123456789")])
		return -EINVAL;

	*val = strtoul(text, NULL, 10);

	return *val > most ? -ERANGE : 0;
}

static inline int kstrtouint(const char *text, unsigned int base, unsigned int *val)
{
	unsigned long wide = 0;
	int ret = parse_unsigned(text, UINT_MAX, &wide);

	*val = wide;

	return ret;
}

static inline int kstrtou16(const char *text, unsigned int base, u16 *val)
{
	unsigned long wide = 0;
	int ret = parse_unsigned(text, UINT16_MAX, &wide);

	*val = wide;

	return ret;
}

static inline int kstrtou8(const char *text, unsigned int base, u8 *val)
{
	unsigned long wide = 0;
	int ret = parse_unsigned(text, UINT8_MAX, &wide);

	*val = wide;

	return ret;
}

static inline int hex_to_bin(unsigned char ch)
{
	if (!isxdigit(ch))
		return -1;

	return isdigit(ch) ? ch - '0' : tolower(ch) - 'a' + 10;
}

static inline u32 crc32_le(u32 crc, const u8 *bytes, size_t len)
{
	for (size_t bit = 0; bit < 8 * len; bit++)
		crc = crc >> 1 ^ ((crc ^ bytes[bit / 8] >> bit % 8) & 1 ? 0xedb88320 : 0);

	return crc;
}

static inline void *kcalloc(size_t count, size_t size, int flags)
{
	return calloc(count, size);
}

static inline void *kmalloc(size_t size, int flags)
{
	return malloc(size);
}

static inline void *kzalloc(size_t size, int flags)
{
	return calloc(1, size);
}

static inline void *kmemdup(const void *from, size_t size, int flags)
{
	void *to = malloc(size);

	return to ? memcpy(to, from, size) : NULL;
}

#endif
