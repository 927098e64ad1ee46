// SPDX-License-Identifier: GPL-2.0-only
/* Keeping the kernel's console off a panel, where nobody could read the login prompt. */

#include <linux/console.h>
#include <linux/container_of.h>
#include <linux/fb.h>
#include <linux/idr.h>
#include <linux/max69xx-compat.h>
#include <linux/of.h>
#include <linux/vt_kern.h>
#include <linux/workqueue.h>

#include "console.h"

static DEFINE_IDA(max69xx_fb_numbers);

/* Whether the firmware has found a screen. Its driver may be yet to come. */
static bool max69xx_expects_screen(void)
{
	struct device_node *node;
	bool found = false;

	for_each_compatible_node(node, NULL, "simple-framebuffer")
		found |= of_device_is_available(node);

	return found;
}

static void max69xx_console_evict(struct work_struct *work)
{
	struct max69xx_console *console = container_of(work, struct max69xx_console, evict);

	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		return;

	console_lock();
	/* It may have moved to a screen meanwhile. */
	if (console->info->fbcon_par)
		do_unbind_con_driver(console->fbcon, 0, MAX_NR_CONSOLES - 1, true);
	console_unlock();
}

/* For before @info is registered. Return: 0 or -ENOMEM. */
int max69xx_console_init(struct max69xx_console *console, struct fb_info *info)
{
	int number;

	console->info = info;
	INIT_WORK(&console->evict, max69xx_console_evict);

	/* The console goes to fb0. Without a screen, programs may count on the panel being that. */
	if (!max69xx_expects_screen())
		return 0;

	number = ida_alloc_min(&max69xx_fb_numbers, 1, GFP_KERNEL);
	if (number < 0)
		return number;

	console->number = number;
	max69xx_fb_ask_for_number(info, number);

	return 0;
}

/**
 * max69xx_console_admit() - decide whether fbcon may open the framebuffer
 * @console: the framebuffer's
 *
 * Once fbcon has begun to take a terminal over, it ignores a refusal and follows a
 * null pointer. So it is admitted at that point only, and unbound as soon as it is done.
 * The console's lock is held.
 *
 * Return: true if it may.
 */
bool max69xx_console_admit(struct max69xx_console *console)
{
	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))
		return false;

	for (unsigned int i = 0; i < MAX_NR_CONSOLES; i++) {
		const struct vc_data *vc = vc_cons[i].d;

		/* visual_init() clears all three for con_init(). A user can clear only the mask. */
		if (vc && !vc->vc_complement_mask && !vc->vc_can_do_color && !vc->uni_pagedict) {
			console->fbcon = vc->vc_sw;
			schedule_work(&console->evict);
			return true;
		}
	}

	return false;
}

/* For before the framebuffer is unregistered, which fbcon may not survive while it is there */
void max69xx_console_leave(struct max69xx_console *console)
{
	flush_work(&console->evict);
	if (console->number)
		ida_free(&max69xx_fb_numbers, console->number);
	console->number = 0;
}

void max69xx_console_free(struct max69xx_console *console)
{
	cancel_work_sync(&console->evict);
}
