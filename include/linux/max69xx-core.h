/* SPDX-License-Identifier: GPL-2.0-only */
/* The core's functions that are the same on either bus. */
#ifndef _LINUX_MAX69XX_CORE_H
#define _LINUX_MAX69XX_CORE_H

#include <linux/pm.h>
#include <linux/types.h>

struct device;
struct max69xx;
struct max69xx_chip;

extern const struct dev_pm_ops max69xx_pm_ops;

int max69xx_read_property(struct device *dev, const char *name, u32 min, u32 max, u32 *val);
bool max69xx_uses_bit(struct max69xx *max, unsigned int bit);

/* The steps of a display's life, for a module that brings its own bus code */
int devm_max69xx_init(struct max69xx *max, struct device *dev, const struct max69xx_chip *chip,
		      unsigned int count);
int devm_max69xx_create(struct max69xx *max);
int devm_max69xx_register(struct max69xx *max);
void max69xx_shutdown(struct device *dev);
int max69xx_suspend(struct device *dev);
int max69xx_resume(struct device *dev);
int max69xx_check_companion(struct device *dev);
void max69xx_keep_scanning(struct max69xx *max, unsigned int digit);

#endif
