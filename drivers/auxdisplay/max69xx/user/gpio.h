/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_GPIO_H
#define MAX69XX_GPIO_H

#include <linux/device.h>
#include <linux/max69xx.h>

#if IS_ENABLED(CONFIG_GPIOLIB)
int devm_max69xx_reserve_gpio(struct max69xx *max);
int devm_max69xx_add_gpio(struct max69xx *max);
#else
static inline int devm_max69xx_reserve_gpio(struct max69xx *max)
{
	return 0;
}

static inline int devm_max69xx_add_gpio(struct max69xx *max)
{
	dev_warn(max->dev, "gpio-controller: the kernel has no GPIO support\n");
	return 0;
}
#endif

#endif
