/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that a chip module knows of the max69xx core.
 *
 * A module describes its part in a struct max69xx_chip, and hands that to
 * max69xx_probe_i2c() or max69xx_probe_spi().
 */
#ifndef _LINUX_MAX69XX_H
#define _LINUX_MAX69XX_H

#include <linux/max69xx-bus.h>
#include <linux/max69xx-chip.h>
#include <linux/max69xx-core.h>
#include <linux/max69xx-i2c.h>
#include <linux/max69xx-legacy.h>
#include <linux/max69xx-regs.h>
#include <linux/max69xx-spi.h>

#endif
