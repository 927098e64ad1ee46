// SPDX-License-Identifier: GPL-2.0-only
/* Which attributes a display or a zone has. */

#include <linux/container_of.h>
#include <linux/max69xx.h>
#include <linux/string.h>

#include "../draw/kind.h"
#include "sysfs.h"

umode_t max69xx_attr_mode(struct kobject *kobj, struct attribute *attr, int n)
{
	const struct max69xx_zone *zone = to_max69xx_zone(kobj_to_dev(kobj));
	const struct max69xx_board *board = &zone->disp->scene.board;
	const struct max69xx *max = zone->disp->wire.max;
	const char *map = board->kind->map_name;
	unsigned int has = 0;

	has |= zone == &zone->disp->whole ? MAX69XX_IF_WHOLE : 0;
	has |= board->cells ? MAX69XX_IF_TEXT : 0;
	has |= max69xx_is_panel(board) ? MAX69XX_IF_PANEL : 0;
	has |= board->colors > 1 ? MAX69XX_IF_BICOLOR : 0;
	has |= board->dims ? MAX69XX_IF_DIMS : 0;
	has |= max->read && max->part[0].chip->features & MAX69XX_BLINKS ? MAX69XX_IF_PHASE : 0;
	has |= map && !strcmp(attr->name, map) ? MAX69XX_IF_MAP : 0;

	return container_of(attr, struct max69xx_attr, dev.attr)->needs & ~has ? 0 : attr->mode;
}
