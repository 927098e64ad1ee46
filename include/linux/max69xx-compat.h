/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The drivers are written for the newest kernel. This header, and no other
 * file, makes them build on kernels back to Linux 6.1.
 */
#ifndef _LINUX_MAX69XX_COMPAT_H
#define _LINUX_MAX69XX_COMPAT_H

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/version.h>

/* hex_to_bin() has moved here from kernel.h. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 4, 0)
#include <linux/hex.h>
#endif

/* Lock guards reached 6.1 in a stable update. */
#ifndef DEFINE_GUARD
static inline struct mutex *max69xx_guard_lock(struct mutex *lock)
{
	mutex_lock(lock);
	return lock;
}

static inline void max69xx_guard_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"
#define guard(type) \
	struct type *max69xx_guard __attribute((cleanup(max69xx_guard_unlock))) = max69xx_guard_lock

#define DEFINE_CLASS(name, type, exit, init, ...) \
	static inline void class_##name##_end(type const *p) { type const _T = *p; exit; } \
	static inline type class_##name##_begin(__VA_ARGS__) { return init; }
/* The drivers' only class yields a zone. */
#define CLASS(name, var) \
	struct max69xx_zone *(var) __attribute((cleanup(class_##name##_end))) = \
		class_##name##_begin
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define max69xx_i2c_probe probe_new
#else
#define max69xx_i2c_probe probe
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)

#undef EXPORT_SYMBOL_NS_GPL
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 5, 0)
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "_gpl", ns)
#else
#define EXPORT_SYMBOL_NS_GPL(sym, ns) __EXPORT_SYMBOL(sym, "GPL", ns)
#endif

static inline void max69xx_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *),
					 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup max69xx_hrtimer_setup
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define max69xx_bin_attribute struct bin_attribute
#else
#define max69xx_bin_attribute const struct bin_attribute
#endif

/* Only Raspberry Pi's kernels let a framebuffer ask for its number. Kbuild looks for that. */
#ifdef MAX69XX_HAVE_CUSTOM_FB_NUM
#include <linux/fb.h>

static inline void max69xx_fb_ask_for_number(struct fb_info *info, int number)
{
	info->custom_fb_num = true;
	info->node = number;
}
#else
#define max69xx_fb_ask_for_number(...)
#endif

/* gpio_chip.set could not fail. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define MAX69XX_GPIO_SETTER(fn) fn##_void
#define MAX69XX_DEFINE_GPIO_SETTER(fn) \
	static void fn##_void(struct gpio_chip *gc, unsigned int line, int value) \
	{ fn(gc, line, value); }
#else
#define MAX69XX_GPIO_SETTER(fn) fn
#define MAX69XX_DEFINE_GPIO_SETTER(...)
#endif

#endif
