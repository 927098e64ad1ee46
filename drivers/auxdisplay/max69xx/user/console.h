/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_CONSOLE_H
#define MAX69XX_CONSOLE_H

#include <linux/types.h>
#include <linux/workqueue.h>

struct consw;
struct fb_info;

/**
 * struct max69xx_console - what keeps a framebuffer out of the way of the kernel's console
 * @info: the framebuffer
 * @number: the number that it has asked for, or 0 if any will do
 * @fbcon: the console's driver, once that has had to be admitted; under the console's lock
 * @evict: unbinds @fbcon
 */
struct max69xx_console {
	struct fb_info *info;
	int number;
	const struct consw *fbcon;
	struct work_struct evict;
};

int max69xx_console_init(struct max69xx_console *console, struct fb_info *info);
bool max69xx_console_admit(struct max69xx_console *console);
void max69xx_console_leave(struct max69xx_console *console);
void max69xx_console_free(struct max69xx_console *console);

#endif
