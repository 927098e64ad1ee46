// SPDX-License-Identifier: GPL-2.0-only
/*
 * A kitchen timer for four digits and three keys. Usage: timer [DEVICE [KEYS]]
 *
 * Up and Down set the field that blinks. Enter goes from the minutes to the seconds, then
 * starts the timer, and then stops it. When the time is up, everything blinks.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#define BLINK		"\033[6m"
#define STEADY		"\033[25m"
#define REPEAT_DELAY_MS	500
#define REPEAT_MS	100

static int display, keys;

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static void set(const char *name, const char *value)
{
	struct stat st;
	char path[64];
	int file;

	fstat(display, &st);
	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s",
		 major(st.st_rdev), minor(st.st_rdev), name);
	file = open(path, O_WRONLY);
	if (file < 0 || dprintf(file, "%s\n", value) < 0)
		err(1, "%s", path);
	close(file);
}

/* A failed write needs no retry: the driver shows the text when the bus works again. */
static void show(const char *minutes_look, int minutes, const char *seconds_look, int seconds)
{
	dprintf(display, "%s%d" STEADY ":%s%02d\n", minutes_look, minutes, seconds_look, seconds);
}

/* The next key event, if one comes in time; -1 waits for ever. */
static int next_key(struct input_event *event, int timeout_ms)
{
	struct pollfd wait = { .fd = keys, .events = POLLIN };

	while (poll(&wait, 1, timeout_ms) > 0) {
		if (read(keys, event, sizeof(*event)) < 0)
			err(1, "keys");
		/* The value 2 is the kernel's repeat, which a board need not have. */
		if (event->type == EV_KEY && event->value != 2)
			return 1;
	}
	return 0;
}

/* The console ignores KEY_OK and the channel keys, so a board is better off with those. */
static int is_enter(const struct input_event *event)
{
	return event->value && (event->code == KEY_ENTER || event->code == KEY_OK);
}

static int step_of(const struct input_event *event)
{
	if (event->value && (event->code == KEY_UP || event->code == KEY_CHANNELUP))
		return 1;
	if (event->value && (event->code == KEY_DOWN || event->code == KEY_CHANNELDOWN))
		return -1;
	return 0;
}

static void edit(int fields[2], int which, int limit)
{
	struct input_event event = { 0 };
	int step = 0, timeout_ms = -1;

	while (!is_enter(&event)) {
		fields[which] = (fields[which] + step + limit) % limit;
		show(which ? STEADY : BLINK, fields[0], which ? BLINK : STEADY, fields[1]);
		/* Or the new value might fall into the dark half of the blink. */
		set("blink", "restart");

		if (next_key(&event, timeout_ms)) {
			step = step_of(&event);
			timeout_ms = step ? REPEAT_DELAY_MS : -1;
		} else {
			timeout_ms = REPEAT_MS;
		}
	}
}

static void count_down(int seconds)
{
	long long end = now_ms() + seconds * 1000;
	struct input_event event;
	int timeout_ms;

	do {
		long long left = end - now_ms();

		if (left > 0) {
			seconds = (left + 999) / 1000;
			show(STEADY, seconds / 60, STEADY, seconds % 60);
			timeout_ms = left - (seconds - 1) * 1000;
		} else {
			dprintf(display, BLINK "0:00\n");
			timeout_ms = -1;
		}
	} while (!next_key(&event, timeout_ms) || !is_enter(&event));
}

int main(int argc, char **argv)
{
	const char *display_path = argc > 1 ? argv[1] : "/dev/linedisp";
	const char *keys_path = argc > 2 ? argv[2] : "/dev/input/linedisp-keys";
	int fields[2] = { 5, 0 };

	display = open(display_path, O_WRONLY);
	if (display < 0)
		err(1, "%s", display_path);
	keys = open(keys_path, O_RDONLY);
	if (keys < 0 || ioctl(keys, EVIOCGRAB, 1) < 0)
		err(1, "%s", keys_path);

	/* From the left, the colon of 9:59 would miss its LED and light a point. */
	set("align", "right");

	for (;;) {
		edit(fields, 0, 100);
		edit(fields, 1, 60);
		count_down(fields[0] * 60 + fields[1]);
	}
}
