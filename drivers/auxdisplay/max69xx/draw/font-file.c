// SPDX-License-Identifier: GPL-2.0-only
/* The file of an installed font, as fonts.rst describes it: checked once, then only looked up. */

#include <linux/bsearch.h>
#include <linux/crc32.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "panel-font.h"

#define MAX69XX_FONT_MARK	"max69fnt"
#define MAX69XX_FONT_VERSION	1
#define MAX69XX_FONT_HEIGHT	32
#define MAX69XX_FONT_WIDTH	64

struct max69xx_font_entry {
	u8 code[3];
	u8 width;
	__le32 offset;
};

struct max69xx_font_header {
	char mark[8];
	__le16 version;
	u8 height;
	u8 baseline;
	__le32 count;
	struct max69xx_font_entry entry[];
};

static int max69xx_code_of(const struct max69xx_font_entry *entry)
{
	return entry->code[0] | entry->code[1] << 8 | entry->code[2] << 16;
}

static int max69xx_compare_code(const void *ch, const void *entry)
{
	return *(const int *)ch - max69xx_code_of(entry);
}

static bool max69xx_find_in_file(const struct max69xx_font *font, u32 ch,
				 struct max69xx_char *found)
{
	const struct max69xx_font_header *header = (const void *)font->file;
	const struct max69xx_font_entry *entry;

	entry = bsearch(&ch, header->entry, le32_to_cpu(header->count), sizeof(*entry),
			max69xx_compare_code);
	if (entry)
		*found = (struct max69xx_char){
			.columns = font->file + le32_to_cpu(entry->offset),
			.in_file = true,
			.width = entry->width,
		};

	return entry;
}

/* @size is that of the file without its checksum. */
static const char *max69xx_check_index(const struct max69xx_font *font, size_t size)
{
	const struct max69xx_font_header *header = (const void *)font->file;
	u32 count = le32_to_cpu(header->count);

	if (!count || count > (size - sizeof(*header)) / sizeof(*header->entry))
		return "its index is empty or longer than the file";

	for (u32 i = 0; i < count; i++) {
		const struct max69xx_font_entry *entry = &header->entry[i];
		u32 offset = le32_to_cpu(entry->offset);

		if (i && max69xx_code_of(entry) <= max69xx_code_of(entry - 1))
			return "its index is out of order";
		if (!entry->width || entry->width > MAX69XX_FONT_WIDTH)
			return "a character is not 1 to 64 columns wide";
		if (offset > size || entry->width * max69xx_column_bytes(font) > size - offset)
			return "a character lies outside the file";
	}

	return NULL;
}

/**
 * max69xx_font_from_file() - check a font file
 * @font: is filled in, and lasts as long as @file
 * @file: its bytes, aligned as kmalloc() does
 * @size: their number
 *
 * Return: NULL, or what is wrong with the file.
 */
const char *max69xx_font_from_file(struct max69xx_font *font, const u8 *file, size_t size)
{
	const struct max69xx_font_header *header = (const void *)file;
	__le32 checksum;

	if (size > MAX69XX_FONT_FILE_MAX)
		return "it is larger than 4 MiB";
	if (size < sizeof(*header) + sizeof(checksum))
		return "it is cut short";
	if (memcmp(header->mark, MAX69XX_FONT_MARK, sizeof(header->mark)))
		return "it is not a font from linedisp-font";
	if (le16_to_cpu(header->version) != MAX69XX_FONT_VERSION)
		return "its format has a version that this driver does not know";

	size -= sizeof(checksum);
	memcpy(&checksum, file + size, sizeof(checksum));
	if (le32_to_cpu(checksum) != ~crc32_le(~0, file, size))
		return "it is cut short or damaged";

	if (!header->height || header->height > MAX69XX_FONT_HEIGHT ||
	    header->baseline > header->height)
		return "its height or its baseline is out of range";

	*font = (struct max69xx_font){
		.height = header->height,
		.baseline = header->baseline,
		.find = max69xx_find_in_file,
		.file = file,
	};

	return max69xx_check_index(font, size);
}
