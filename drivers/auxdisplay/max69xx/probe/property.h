/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_PROPERTY_H
#define MAX69XX_PROPERTY_H

#include <linux/device.h>
#include <linux/errno.h>
#include <linux/types.h>

struct max69xx_chip;

#define max69xx_refuse(dev, name, fmt, ...) \
	dev_err_probe(dev, -EINVAL, "%s: " fmt "\n", name, ##__VA_ARGS__)

int max69xx_check_properties(struct device *dev, const struct max69xx_chip *chip,
			     const char *cells);
int max69xx_read_list(struct device *dev, const char *name, int group, int most, u32 **vals);
int max69xx_read_string(struct device *dev, const char *name, const char **val);

#endif
