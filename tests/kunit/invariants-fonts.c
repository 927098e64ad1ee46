// SPDX-License-Identifier: GPL-2.0-only
/* What must hold for any bytes as a font file: they are refused, or safe to draw. */

#include <linux/crc32.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "draw/panel-font.h"
#include "rig.h"

#define HEADER_SIZE	16
#define ENTRY_SIZE	8

/* Puts the right checksum into the last four bytes. */
void seal_font(u8 *file, size_t size)
{
	__le32 checksum = cpu_to_le32(~crc32_le(~0, file, size - sizeof(checksum)));

	memcpy(file + size - sizeof(checksum), &checksum, sizeof(checksum));
}

static const char *check_characters(const struct max69xx_font *font, size_t size)
{
	u32 count = font->file[12] | font->file[13] << 8;

	if (font->height < 1 || font->height > 32 || font->baseline > font->height)
		return "a font has an impossible line";

	for (u32 i = 0; i < count; i++) {
		const u8 *entry = font->file + HEADER_SIZE + i * ENTRY_SIZE;
		struct max69xx_char c;

		if (!font->find(font, entry[0] | entry[1] << 8 | entry[2] << 16, &c))
			return "a character of the index is not found";
		if (c.width < 1 || c.width > 64)
			return "a character has an impossible width";
		if (c.columns + c.width * ((font->height + 7) / 8) > font->file + size - 4)
			return "a character reaches beyond the file";
		if ((u64)max69xx_column(font, &c, c.width - 1) >> font->height)
			return "a column is higher than its font";
	}

	return NULL;
}

/* The rig's text has the left half of a module: bits 7 to 4 of each row. */
static const char *check_scrolling(const struct max69xx_font *font, u8 variant)
{
	static const char text[] = "AB \033[7mC\xc3\xa9\033[m\n\n 0\x01\xe2\x98\x80";
	const char *fault = NULL;
	struct rig rig;

	rig_init(&rig, RIG_PIXELS);
	rig.layer.font = font;
	rig.layer.scroll.direction = variant % 3;
	rig.layer.scroll.mode = variant / 3 % (MAX69XX_DASHES + 1);
	rig.layer.area.height = 1 + variant / 21 % 8;
	if (!rig_show(&rig, text, strlen(text)))
		fault = "out of memory";

	for (unsigned int step = 0; step < 60 && !fault; step++) {
		for (unsigned int row = 0; row < 8; row++)
			if (rig.pic.digit[0][row] & (row < rig.layer.area.height ? 0x0f : 0xff))
				fault = "a font draws outside its area";

		max69xx_scroll_step(&rig.layer.scroll, &rig.layer.text.extent);
		max69xx_render(&rig.scene, MAX69XX_PHASE_0, &rig.pic);
	}
	rig_free(&rig);

	return fault;
}

/* Chance finds no mark and no checksum, so the bytes are tried again with the right ones. */
const char *check_font(const u8 *bytes, size_t size, u8 variant)
{
	u8 *file = kmemdup(bytes, size, GFP_KERNEL);
	const char *fault = NULL;
	struct max69xx_font font;
	bool taken;

	if (!file)
		return "out of memory";

	taken = !max69xx_font_from_file(&font, file, size);
	if (!taken && size >= HEADER_SIZE) {
		memcpy(file, "max69fnt\1", 10);
		seal_font(file, size);
		taken = !max69xx_font_from_file(&font, file, size);
	}
	if (taken)
		fault = check_characters(&font, size) ?: check_scrolling(&font, variant);
	kfree(file);

	return fault;
}
