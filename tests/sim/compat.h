/* SPDX-License-Identifier: GPL-2.0-only */
/* What the simulator needs of newer kernels, for older ones */
#ifndef MAX69XX_SIM_COMPAT_H
#define MAX69XX_SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void sim_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*tick)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = tick;
}

#define hrtimer_setup sim_hrtimer_setup
#endif

#endif
