/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_LIFE_H
#define MAX69XX_LIFE_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "queue.h"

struct max69xx_write;
struct max69xx_zone;

/* life.c explains these. */
enum max69xx_state { MAX69XX_EMPTY, MAX69XX_ARRIVING, MAX69XX_HELD, MAX69XX_FREE };

/**
 * struct max69xx_life - where the text of a zone is, between its write and its end
 * @state: its state
 * @serial: counts the messages written
 * @moving: the attribute "scrolling"
 * @step_at: when its next step is due
 * @held_at: when it became %MAX69XX_HELD
 * @expire_at: when it is due to go, unless something keeps it
 * @step_ms: the attribute "scroll_step_ms"
 * @pause_ms: the attribute "scroll_pause_ms"
 * @keep: the attribute "scroll_keep"
 * @hold_ms: the attribute; with 0 there are no turns
 * @expire_ms: the attribute
 * @queue: the files that wait for it; unlike all else, this needs no lock of the display's
 */
struct max69xx_life {
	enum max69xx_state state;
	unsigned int serial;
	bool moving;
	ktime_t step_at;
	ktime_t held_at;
	ktime_t expire_at;
	unsigned int step_ms;
	unsigned int pause_ms;
	unsigned int keep;
	unsigned int hold_ms;
	unsigned int expire_ms;
	struct max69xx_queue queue;
};

/* What a write is to */
enum max69xx_target {
	MAX69XX_MESSAGE,
	MAX69XX_SAME_LINE,	/* the message, with more of the line that it has */
	MAX69XX_MAKE_WAY,	/* the message, emptied by the driver: no sign of life */
	MAX69XX_ALT,
	MAX69XX_RAW,
};

/* The settings that bear on a text's life */
enum max69xx_change {
	MAX69XX_NO_CHANGE,
	MAX69XX_NEW_LAYOUT,
	MAX69XX_NEW_MOVEMENT,	/* mode or direction */
	MAX69XX_SAME_MODE,
	MAX69XX_NEW_STEP,
	MAX69XX_NEW_PAUSE,
	MAX69XX_NEW_HOLD,
	MAX69XX_NEW_EXPIRY,
	MAX69XX_NEW_EFFECT,
	MAX69XX_STOPPED,	/* for a suspend or a shutdown */
};

int max69xx_life_write(struct max69xx_zone *zone, enum max69xx_target target, const u8 *bytes,
		       size_t len, ktime_t now);
int max69xx_life_line(struct max69xx_zone *zone, struct max69xx_place *place,
		      const struct max69xx_write *write, ktime_t now);
bool max69xx_life_last_line(struct max69xx_zone *zone, struct max69xx_place *place,
			    const u8 *line, size_t len, bool continues, ktime_t now);
void max69xx_life_change(struct max69xx_zone *zone, enum max69xx_change change, ktime_t now);
void max69xx_life_tick(struct max69xx_zone *zone, ktime_t now);
void max69xx_life_shown(struct max69xx_zone *zone, ktime_t now);
ktime_t max69xx_life_deadline(struct max69xx_zone *zone);

#endif
