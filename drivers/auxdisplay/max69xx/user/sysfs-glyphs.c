// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glyphs attribute. A write is a value of its own, but for programs that copy a
 * file in blocks: a write of whole blocks is continued by the next at its offset.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/max69xx-compat.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/display.h"
#include "../draw/glyph-file.h"
#include "../draw/glyphs.h"
#include "../draw/kind.h"
#include "sysfs.h"

#define MAX69XX_BLOCK	512

/**
 * struct max69xx_glyph_run - the writes that make up one glyph file
 * @filp: the open file that they come through; only ever compared
 * @next: the offset of the write that would continue them
 * @error: what that write got, if it has come and failed
 * @failed_len: length of @failed
 * @failed: how that write began
 * @file: what they have brought
 *
 * sendfile() turns a late error into a short count, and its caller writes the same bytes
 * again. Taken by themselves, they would load the second half of a file.
 */
struct max69xx_glyph_run {
	const struct file *filp;
	loff_t next;
	int error;
	size_t failed_len;
	u8 failed[MAX69XX_BLOCK];
	struct max69xx_glyph_file file;
};

static void max69xx_end_run(struct max69xx_display *disp)
{
	kfree(disp->glyph_run);
	disp->glyph_run = NULL;
}

static int max69xx_begin_run(struct max69xx_display *disp, const struct file *filp)
{
	struct max69xx_scene *scene = &disp->scene;
	struct max69xx_glyph_run *run;

	max69xx_end_run(disp);
	run = kzalloc(sizeof(*run), GFP_KERNEL);
	if (run && !scene->glyphs)
		scene->glyphs = kzalloc(sizeof(*scene->glyphs), GFP_KERNEL);
	if (!run || !scene->glyphs) {
		kfree(run);
		return -ENOMEM;
	}

	run->filp = filp;
	max69xx_glyph_file_begin(&run->file, &scene->board.kind->format, scene->glyphs);
	disp->glyph_run = run;

	return 0;
}

/* Return: 0, -EINVAL with the run taken back, or a bus error. */
static int max69xx_load_block(struct max69xx_display *disp, const char *buf, size_t count,
			      bool continues)
{
	struct max69xx_glyph_file *file = &disp->glyph_run->file;
	struct max69xx_scene *scene = &disp->scene;
	bool more = !(count % MAX69XX_BLOCK);
	const char *cause;
	int ret;

	cause = max69xx_glyph_file_feed(file, scene->glyphs, buf, count, more);
	if (cause)
		dev_warn_ratelimited(&disp->whole.dev, "glyphs: line %u: %s\n", file->lines + 1,
				     cause);

	/* Drawing is faster without a table. */
	if (!scene->glyphs->count && (cause || !more)) {
		kfree(scene->glyphs);
		scene->glyphs = NULL;
	}
	if (!cause || continues)
		max69xx_change_all(disp, MAX69XX_NEW_LAYOUT);
	ret = max69xx_apply(disp);
	if (cause)
		return -EINVAL;

	/* A bus error would stop the copy half way, so only its last write gets one. */
	return more ? 0 : ret;
}

static ssize_t glyphs_write(struct file *filp, struct kobject *kobj, max69xx_bin_attribute *attr,
			    char *buf, loff_t off, size_t count)
{
	struct max69xx_display *disp = to_max69xx_display(kobj_to_dev(kobj));
	struct max69xx_glyph_run *run;
	bool continues;
	int ret;

	CLASS(max69xx_locked, zone)(&disp->whole.dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	run = disp->glyph_run;
	continues = run && run->filp == filp && run->next == off;
	if (continues && run->error) {
		if (!memcmp(buf, run->failed, min(count, run->failed_len)))
			return run->error;
		continues = false;
	}

	ret = continues ? 0 : max69xx_begin_run(disp, filp);
	if (ret)
		return ret;

	run = disp->glyph_run;
	ret = max69xx_load_block(disp, buf, count, continues);
	if (ret && continues) {
		run->error = ret;
		run->failed_len = min(count, sizeof(run->failed));
		memcpy(run->failed, buf, run->failed_len);
	} else if (ret || count % MAX69XX_BLOCK) {
		max69xx_end_run(disp);
	} else {
		run->next = off + count;
	}

	return ret ?: count;
}

static ssize_t max69xx_read_listing(const struct max69xx_glyphs *table, char *buf, loff_t off,
				    size_t count)
{
	ssize_t ret;
	char *text;

	if (!table)
		return 0;

	text = kmalloc_array(table->count, MAX69XX_GLYPH_LINE_MAX, GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	ret = memory_read_from_buffer(buf, count, &off, text, max69xx_glyphs_format(table, text));
	kfree(text);

	return ret;
}

static ssize_t glyphs_read(struct file *filp, struct kobject *kobj, max69xx_bin_attribute *attr,
			   char *buf, loff_t off, size_t count)
{
	CLASS(max69xx_locked, zone)(kobj_to_dev(kobj));
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	return max69xx_read_listing(zone->disp->scene.glyphs, buf, off, count);
}

static BIN_ATTR_RW(glyphs, 0);

static max69xx_bin_attribute *max69xx_glyphs_attrs[] = {
	&bin_attr_glyphs,
	NULL
};

const struct attribute_group max69xx_glyphs_group = {
	.bin_attrs = max69xx_glyphs_attrs,
};
