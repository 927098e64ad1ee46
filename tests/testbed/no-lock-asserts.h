/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For Raspberry Pi's gpiolib.c, which compiles a lock out but still asserts that
 * it is held. Under lockdep it would warn of every GPIO chip, ours or not.
 */

#include <linux/lockdep.h>

#undef lockdep_assert_held
#define lockdep_assert_held(...)
