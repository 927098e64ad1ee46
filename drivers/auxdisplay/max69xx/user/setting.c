// SPDX-License-Identifier: GPL-2.0-only
/*
 * Storing an attribute that holds a number, a keyword or a switch.
 * Its readers take no lock, so every setting is changed with WRITE_ONCE().
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/max69xx-compat.h>

#include "../core/display.h"
#include "../text/value.h"
#include "sysfs.h"

/* These three return the value that was written, or a negative error code. */
s64 max69xx_number(const char *buf, size_t count, unsigned int max)
{
	unsigned int val;

	return max69xx_parse_number(buf, count, max, &val) ?: (s64)val;
}

s64 max69xx_keyword(const char *buf, size_t count, const char *const *names, size_t num)
{
	unsigned int val;

	return max69xx_parse_keyword(buf, count, names, num, &val) ?: (s64)val;
}

/* "on" and its like are 1, "off" and its like 0; else a number up to @max. */
s64 max69xx_switch(const char *buf, size_t count, unsigned int max)
{
	bool on;

	return max69xx_parse_switch(buf, count, &on) ? max69xx_number(buf, count, max) : on;
}

/* Unless @val is an error, has @set take it with the display locked, and shows the change. */
int max69xx_change(struct device *dev, s64 val,
		   void (*set)(struct max69xx_zone *zone, unsigned int val))
{
	if (val < 0)
		return val;

	CLASS(max69xx_locked, zone)(dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	set(zone, val);

	return max69xx_apply(zone->disp);
}
