// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the demo needs in the kernel besides simulated chips: the temperature
 * sensor that every Pi has, and a clock that waits for the host's files.
 *
 * In virtual time, QEMU skips to the next timer as soon as the CPU is idle.
 * Each request for a file of the host would thus seem to take seconds, so a
 * thread keeps the CPU busy until the answer is there.
 */

#include <linux/atomic.h>
#include <linux/kprobes.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/thermal.h>
#include <linux/wait.h>

#define DEMO_MILLICELSIUS	47500

static atomic_t demo_unanswered;
static DECLARE_WAIT_QUEUE_HEAD(demo_asking);

static int demo_asked(struct kprobe *probe, struct pt_regs *regs)
{
	atomic_inc(&demo_unanswered);
	wake_up(&demo_asking);
	return 0;
}

static int demo_answered(struct kprobe *probe, struct pt_regs *regs)
{
	atomic_dec_if_positive(&demo_unanswered);
	return 0;
}

static struct kprobe demo_probes[] = {
	{ .symbol_name = "p9_client_cb", .pre_handler = demo_answered },
	{ .symbol_name = "p9_virtio_request", .pre_handler = demo_asked },
	{ .symbol_name = "p9_virtio_zc_request", .pre_handler = demo_asked },
};

static int demo_keep_busy(void *unused)
{
	set_user_nice(current, MAX_NICE);
	while (!kthread_should_stop()) {
		wait_event_idle(demo_asking, atomic_read(&demo_unanswered));
		schedule();
	}
	return 0;
}

static int demo_get_temp(struct thermal_zone_device *zone, int *temp)
{
	*temp = DEMO_MILLICELSIUS;
	return 0;
}

static int __init demo_init(void)
{
	static const struct thermal_zone_device_ops ops = { .get_temp = demo_get_temp };
	struct thermal_zone_device *zone;

	zone = thermal_tripless_zone_device_register("cpu-thermal", NULL, &ops, NULL);
	if (IS_ERR(zone))
		return PTR_ERR(zone);
	thermal_zone_device_enable(zone);

	/* These functions are there only if the machine has a folder of the host's. */
	for (unsigned int i = 0; i < ARRAY_SIZE(demo_probes); i++)
		if (register_kprobe(&demo_probes[i]))
			return 0;
	kthread_run(demo_keep_busy, NULL, "max69xx-demo");
	return 0;
}
module_init(demo_init);

MODULE_DESCRIPTION("A sensor and a patient clock for the max69xx demo");
MODULE_LICENSE("GPL");
