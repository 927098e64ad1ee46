// SPDX-License-Identifier: GPL-2.0-only
/* A write() with the time right before and after it, which keeps Python out of the figures. */

#include <time.h>
#include <unistd.h>

static long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec * 1000000000L + time.tv_nsec;
}

long timed_write(int fd, const char *data, int len, long *times)
{
	long written;

	times[0] = now();
	written = write(fd, data, len);
	times[1] = now();

	return written;
}
