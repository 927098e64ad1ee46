/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_LIMITER_H
#define MAX69XX_LIMITER_H

#include <linux/ktime.h>

struct device;
struct max69xx_limiter;
struct work_struct;

struct max69xx_limiter *max69xx_limiter_get(struct device *controller);
void max69xx_limiter_put(struct max69xx_limiter *limiter);

void max69xx_limiter_queue(struct max69xx_limiter *limiter, struct work_struct *work);
void max69xx_limiter_wait(struct max69xx_limiter *limiter);
void max69xx_limiter_charge(struct max69xx_limiter *limiter, ktime_t took);
ktime_t max69xx_limiter_read_gap(struct max69xx_limiter *limiter, ktime_t took);

#endif
