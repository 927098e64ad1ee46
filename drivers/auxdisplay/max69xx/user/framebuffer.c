// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel as /dev/fbN.
 *
 * Soon after a change, the kernel's deferred I/O has the memory reduced to the scene's
 * picture, a bit for each pixel. So nothing here waits for the display or its bus.
 */

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/jiffies.h>
#include <linux/max69xx.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include "../core/display.h"
#include "../draw/canvas.h"
#include "console.h"
#include "framebuffer.h"

/* With up to a tick on top, each of 60 pictures a second is seen before the next is drawn. */
#define MAX69XX_FB_DELAY_MS	8
/* The top bits of red, green and blue */
#define MAX69XX_FB_LIT		0x00808080

/**
 * struct max69xx_fb - lives until the framebuffer's last file and mapping are gone
 * @disp: the display, which it keeps allocated
 * @defio: the state of the deferred I/O
 * @console: its dealings with the kernel's console
 */
struct max69xx_fb {
	struct max69xx_display *disp;
	struct fb_deferred_io defio;
	struct max69xx_console console;
};

static void max69xx_fb_update(struct fb_info *info, struct list_head *pages)
{
	const __le32 *pixel = (const __le32 *)info->screen_buffer;
	struct max69xx_fb *fb = info->par;
	unsigned int width = fb->disp->scene.board.cells;
	u8 *byte = fb->disp->scene.backdrop;
	bool changed = false;

	for (unsigned int top = 0; top < fb->disp->scene.board.height; top += MAX69XX_SIDE) {
		for (unsigned int x = 0; x < width; x++, byte++) {
			u8 dots = 0;

			for (unsigned int y = 0; y < MAX69XX_SIDE; y++)
				if (le32_to_cpu(pixel[(top + y) * width + x]) & MAX69XX_FB_LIT)
					dots |= BIT(y);

			changed |= dots != *byte;
			WRITE_ONCE(*byte, dots);
		}
	}

	if (changed)
		max69xx_apply_soon(fb->disp);
}

/* Only the kernel's console opens a framebuffer without being a @user. */
static int max69xx_fb_open(struct fb_info *info, int user)
{
	struct max69xx_fb *fb = info->par;

	return user || max69xx_console_admit(&fb->console) ? 0 : -EBUSY;
}

/* Only the console draws with these, in the moment that it has to be admitted for. */
static void max69xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
}

static void max69xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
}

static void max69xx_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
}

static ssize_t max69xx_fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	return simple_read_from_buffer(buf, count, pos, info->screen_buffer, info->fix.smem_len);
}

/* fb_sys_write() would take the part that fits, of a picture made for another size. */
static ssize_t max69xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *pos)
{
	size_t size = info->fix.smem_len;
	ssize_t ret;

	if (*pos > size || count > size)
		return -EFBIG;
	if (*pos + count > size)
		return -ENOSPC;

	ret = simple_write_to_buffer(info->screen_buffer, size, pos, buf, count);
	schedule_delayed_work(&info->deferred_work, info->fbdefio->delay);

	return ret;
}

static int max69xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo *own = &info->var;
	u32 activate = var->activate;

	if (var->xres != own->xres || var->xres_virtual > own->xres || var->xoffset ||
	    var->yres != own->yres || var->yres_virtual > own->yres || var->yoffset ||
	    var->bits_per_pixel != own->bits_per_pixel || var->grayscale || var->rotate)
		return -EINVAL;

	*var = *own;
	var->activate = activate;

	return 0;
}

static void max69xx_fb_destroy(struct fb_info *info)
{
	struct max69xx_fb *fb = info->par;

	max69xx_console_free(&fb->console);

	/* Raspberry Pi's 6.1 and 6.12 wait only for the work that a mapping has asked for. */
	cancel_delayed_work_sync(&info->deferred_work);
	fb_deferred_io_cleanup(info);

	/* Linux 6.12 takes back only the pages that were written, not those that were read. */
	for (size_t at = 0; at < info->fix.smem_len; at += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + at)->mapping = NULL;

	vfree(info->screen_buffer);
	put_device(&fb->disp->whole.dev);
	framebuffer_release(info);
	module_put(THIS_MODULE);
}

static const struct fb_ops max69xx_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = max69xx_fb_open,
	.fb_read = max69xx_fb_read,
	.fb_write = max69xx_fb_write,
	.fb_check_var = max69xx_fb_check_var,
	.fb_fillrect = max69xx_fb_fillrect,
	.fb_copyarea = max69xx_fb_copyarea,
	.fb_imageblit = max69xx_fb_imageblit,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_destroy = max69xx_fb_destroy,
};

static void max69xx_fb_describe(struct fb_info *info, unsigned int width, unsigned int height)
{
	info->fix = (struct fb_fix_screeninfo){
		.id = "max69xx",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_TRUECOLOR,
		.line_length = width * sizeof(u32),
		.smem_len = width * height * sizeof(u32),
	};
	info->var = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.xres_virtual = width,
		.yres_virtual = height,
		.bits_per_pixel = 32,
		.red = { .offset = 16, .length = 8 },
		.green = { .offset = 8, .length = 8 },
		.blue = { .offset = 0, .length = 8 },
	};
	info->fbops = &max69xx_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
}

static void max69xx_fb_unregister(void *data)
{
	struct fb_info *info = data;
	struct max69xx_fb *fb = info->par;

	max69xx_console_leave(&fb->console);
	unregister_framebuffer(info);
}

/* The display is registered, and its scene has a backdrop. */
int devm_max69xx_add_framebuffer(struct max69xx *max)
{
	struct max69xx_display *disp = max->display;
	struct max69xx_fb *fb;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fb), &disp->whole.dev);
	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->disp = disp;
	fb->defio.delay = msecs_to_jiffies(MAX69XX_FB_DELAY_MS);
	fb->defio.deferred_io = max69xx_fb_update;
	info->fbdefio = &fb->defio;
	max69xx_fb_describe(info, disp->scene.board.cells, disp->scene.board.height);

	info->screen_buffer = vzalloc(info->fix.smem_len);
	ret = info->screen_buffer ? fb_deferred_io_init(info) : -ENOMEM;
	if (ret) {
		vfree(info->screen_buffer);
		framebuffer_release(info);
		return ret;
	}

	/* The last close() lets go of the module before it destroys the framebuffer. */
	__module_get(THIS_MODULE);
	get_device(&disp->whole.dev);

	/* -ENODEV is the console's answer to being refused, and comes after the registration. */
	ret = max69xx_console_init(&fb->console, info) ?: register_framebuffer(info);
	if (ret && ret != -ENODEV) {
		max69xx_console_leave(&fb->console);
		max69xx_fb_destroy(info);
		return dev_err_probe(max->dev, ret, "maxim,framebuffer: cannot register it\n");
	}

	return devm_add_action_or_reset(max->dev, max69xx_fb_unregister, info);
}
