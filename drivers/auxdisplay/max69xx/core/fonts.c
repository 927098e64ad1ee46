// SPDX-License-Identifier: GPL-2.0-only
/* The fonts of panels by name. All who use an installed font with the same bytes share a copy. */

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/firmware.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/max69xx-compat.h>
#include <linux/mutex.h>
#include <linux/overflow.h>
#include <linux/string.h>
#include <linux/vmalloc.h>

#include "../draw/panel-font.h"
#include "../text/value.h"
#include "fonts.h"

#define MAX69XX_FONT_PATH	"max69xx/%s.font"
#define MAX69XX_NAME_CHARS	"abcdefghijklmnopqrstuvwxyz0123456789-_"
/* One byte more than a font may have, so that a longer file shows */
#define MAX69XX_FONT_BUFFER	(MAX69XX_FONT_FILE_MAX + 1)

static const struct {
	const char *name;
	const struct max69xx_font *font;
} max69xx_built_in_fonts[] = {
	{ "normal", &max69xx_normal },
	{ "narrow", &max69xx_narrow },
	{ "large", &max69xx_large },
	{ "tall", &max69xx_tall },
	{ "auto", &max69xx_auto },
};

struct max69xx_font_copy {
	struct max69xx_font font;
	struct list_head node;
	unsigned int users;
	size_t size;
	u8 file[];
};

/* Held while a file is read, so that many writers need only one buffer. No display is locked. */
static DEFINE_MUTEX(max69xx_load_lock);
/* Protects the list and the users of each copy. A display's lock may be held. */
static DEFINE_MUTEX(max69xx_copies_lock);
static LIST_HEAD(max69xx_copies);

/* Return: a font like @font, whose file has @size bytes, that lasts until it is put. */
static const struct max69xx_font *max69xx_keep_font(const struct max69xx_font *font, size_t size)
{
	struct max69xx_font_copy *copy;

	guard(mutex)(&max69xx_copies_lock);

	list_for_each_entry(copy, &max69xx_copies, node) {
		if (copy->size == size && !memcmp(copy->file, font->file, size)) {
			copy->users++;
			return &copy->font;
		}
	}

	/* kvmalloc() would round the 2.1 MB of Unifont up to 4 MiB. */
	copy = __vmalloc(struct_size(copy, file, size), GFP_KERNEL_ACCOUNT);
	if (!copy)
		return ERR_PTR(-ENOMEM);

	copy->font = *font;
	copy->font.file = memcpy(copy->file, font->file, size);
	copy->users = 1;
	copy->size = size;
	list_add(&copy->node, &max69xx_copies);

	return &copy->font;
}

static const struct max69xx_font *max69xx_load_font(struct device *dev, const char *path,
						    u8 *buffer)
{
	const struct firmware *fw;
	struct max69xx_font font;
	const char *fault;
	size_t size;
	int ret;

	/* This call reads afresh, stops at the buffer's end, and never asks user space. */
	ret = request_partial_firmware_into_buf(&fw, path, dev, buffer, MAX69XX_FONT_BUFFER, 0);
	if (ret) {
		dev_warn_ratelimited(dev, "font: %s: %s\n", path,
				     ret == -ENOENT ? "it is not installed" : "it cannot be read");
		return ERR_PTR(ret == -ENOMEM ? ret : -EINVAL);
	}
	size = fw->size;
	release_firmware(fw);

	fault = max69xx_font_from_file(&font, buffer, size);
	if (fault) {
		dev_warn_ratelimited(dev, "font: %s: %s\n", path, fault);
		return ERR_PTR(-EINVAL);
	}

	return max69xx_keep_font(&font, size);
}

/* Return: the font of that @name, or an ERR_PTR(). It may read a file, so no display is locked. */
const struct max69xx_font *max69xx_font_get(struct device *dev, const char *name)
{
	char path[sizeof(MAX69XX_FONT_PATH) + MAX69XX_WORD_SIZE];
	const struct max69xx_font *font;
	u8 *buffer;

	for (unsigned int i = 0; i < ARRAY_SIZE(max69xx_built_in_fonts); i++)
		if (!strcmp(name, max69xx_built_in_fonts[i].name))
			return max69xx_built_in_fonts[i].font;

	if (!IS_ENABLED(CONFIG_FW_LOADER) || !IS_ENABLED(CONFIG_CRC32)) {
		dev_warn_ratelimited(dev, "font: installed fonts need FW_LOADER and CRC32\n");
		return ERR_PTR(-EINVAL);
	}
	if (name[strspn(name, MAX69XX_NAME_CHARS)]) {
		dev_warn_ratelimited(dev, "font: a name has only letters, digits, - and _\n");
		return ERR_PTR(-EINVAL);
	}
	snprintf(path, sizeof(path), MAX69XX_FONT_PATH, name);

	if (mutex_lock_killable(&max69xx_load_lock))
		return ERR_PTR(-EINTR);

	buffer = __vmalloc(MAX69XX_FONT_BUFFER, GFP_KERNEL_ACCOUNT);
	font = buffer ? max69xx_load_font(dev, path, buffer) : ERR_PTR(-ENOMEM);
	vfree(buffer);
	mutex_unlock(&max69xx_load_lock);

	return font;
}

void max69xx_font_put(const struct max69xx_font *font)
{
	struct max69xx_font_copy *copy;

	if (!font->file)
		return;

	guard(mutex)(&max69xx_copies_lock);

	copy = container_of(font, struct max69xx_font_copy, font);
	if (!--copy->users) {
		list_del(&copy->node);
		vfree(copy);
	}
}
