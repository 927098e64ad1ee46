/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MAX69XX_WIRE_H
#define MAX69XX_WIRE_H

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/lockdep_types.h>
#include <linux/max69xx.h>
#include <linux/mutex.h>
#include <linux/ratelimit_types.h>
#include <linux/types.h>

struct max69xx_limiter;

/* A deadline that is not set */
#define MAX69XX_NEVER		KTIME_MAX

/**
 * struct max69xx_unit - what the driver knows of one chip
 * @want: the registers that it should have
 * @have: the registers that it was given
 * @needs_reinit: it may hold anything, so it is shut down while it is written
 * @failed: its last transfer failed, and it waits for a retry
 */
struct max69xx_unit {
	struct max69xx_image want;
	struct max69xx_regs have;
	bool needs_reinit;
	bool failed;
};

/**
 * struct max69xx_port_regs - the registers of the GPIO lines, which are written directly
 * @mask: a bit for each of them
 * @key: the class of @lock. One display's line may switch a multiplexer in another's transfer.
 * @lock: protects @have and the lines in &max69xx_wire.pins, and is held while they are written
 * @have: what setting the lines has last written
 */
struct max69xx_port_regs {
	u32 mask;
	struct lock_class_key key;
	struct mutex lock;	/* see above */
	struct max69xx_regs have;
};

/**
 * struct max69xx_wire - the chips' side of a display
 * @max: the bus
 * @limiter: keeps the displays on it to their half
 * @shutdown_only: a bit for each control register that may change only in shutdown
 * @pins: the first chip's keys and GPIO lines
 * @ports: the registers of those lines, or NULL
 * @pics: what each chip is to show
 * @unit: the state of each chip
 * @plans: the writes for each chip
 * @config: the configuration last sent
 * @out_of_phase: the chips' blink counters may differ
 * @restart_asked: the user wants those counters to start over
 * @blink_interrupted: a chip had to be shut down while several blinked by themselves
 * @settled: all chips have what the last update wanted, and the bus can send digits alone
 * @busy: how long the transfers so far have taken
 * @error: the controller's last error, or 0 while all is well
 * @backoff_ms: the pause before @retry_at
 * @retry_at: when to try the failed chips again
 * @refresh_ms: the attribute
 * @refreshed: start of the time that the next refresh answers for
 * @refresh_took: how long the last one took
 * @refresh_at: when to start the next
 * @log_limit: keeps a flapping bus from flooding the log
 */
struct max69xx_wire {
	struct max69xx *max;
	struct max69xx_limiter *limiter;
	u32 shutdown_only;
	struct max69xx_pins pins;
	struct max69xx_port_regs *ports;
	struct max69xx_picture *pics;
	struct max69xx_unit *unit;
	struct max69xx_plan *plans;
	u8 config;
	bool out_of_phase;
	bool restart_asked;
	bool blink_interrupted;
	bool settled;
	ktime_t busy;
	int error;
	unsigned int backoff_ms;
	ktime_t retry_at;
	unsigned int refresh_ms;
	ktime_t refreshed;
	ktime_t refresh_took;
	ktime_t refresh_at;
	struct ratelimit_state log_limit;
};

/* wire.c */
int max69xx_wire_init(struct max69xx_wire *wire, struct max69xx *max);
void max69xx_wire_free(struct max69xx_wire *wire);
int max69xx_wire_send(struct max69xx_wire *wire, bool retry);
void max69xx_wire_send_digits(struct max69xx_wire *wire, const u64 *digits);
int max69xx_wire_read(struct max69xx_wire *wire, u8 reg, u8 *vals);
void max69xx_wire_forget(struct max69xx_wire *wire, bool reinit);
void max69xx_wire_report(struct max69xx_wire *wire, int error);
void max69xx_write_each(struct max69xx *max, struct max69xx_plan *plans,
			int (*write)(struct max69xx *max, unsigned int chip,
				     struct max69xx_plan *plan));

/* refresh.c */
void max69xx_wire_begin(struct max69xx_wire *wire, bool reinit);
void max69xx_wire_refresh(struct max69xx_wire *wire);
void max69xx_wire_schedule_refresh(struct max69xx_wire *wire);

/* ports.c */
int devm_max69xx_wire_add_ports(struct max69xx_wire *wire, unsigned long lines);
int max69xx_wire_set_line(struct max69xx_wire *wire, unsigned int line, bool output, bool low,
			  bool powered);

/* Whether @error is how bus controllers say that a chip did not acknowledge */
static inline bool max69xx_is_nack(int error)
{
	return error == -ENXIO || error == -EREMOTEIO || error == -EIO;
}

/* Other numbers mean something else to a writer: on EAGAIN, it sends its bytes again. */
static inline int max69xx_user_error(int error)
{
	return !error || max69xx_is_nack(error) || error == -ETIMEDOUT ? error : -EIO;
}

/* Whether several chips blink by themselves, and must do so in step */
static inline bool max69xx_phase_matters(const struct max69xx_wire *wire)
{
	return wire->max->num_chips > 1 && wire->config & MAX69XX_CONFIG_BLINK;
}

#endif
