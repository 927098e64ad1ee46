/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_FRAMEBUFFER_H
#define MAX69XX_FRAMEBUFFER_H

#include <linux/device.h>
#include <linux/max69xx.h>

#if IS_ENABLED(CONFIG_FB_DEFERRED_IO)
int devm_max69xx_add_framebuffer(struct max69xx *max);
#else
static inline int devm_max69xx_add_framebuffer(struct max69xx *max)
{
	dev_warn(max->dev, "maxim,framebuffer: the kernel has no FB_DEFERRED_IO\n");
	return 0;
}
#endif

#endif
