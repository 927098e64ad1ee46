// SPDX-License-Identifier: GPL-2.0-only
/*
 * The least that a program can do to scroll over spidev: a step copies prepared
 * bytes, sends them as one message, and sleeps.
 *
 * Arguments: the device, the number of modules, and nanoseconds for a step.
 */

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>

#define ROWS		8
#define MOST_MODULES	128
#define COLUMNS		1024

/* For each row and column, the eight pixels that begin there */
static __u8 strip[ROWS][COLUMNS + 8 * MOST_MODULES];
static __u8 frame[ROWS][MOST_MODULES][2];
static struct spi_ioc_transfer transfer[ROWS];

static void prepare(unsigned int modules)
{
	for (unsigned int row = 0; row < ROWS; row++) {
		for (unsigned int x = 1; x < sizeof(*strip); x++)
			strip[row][x] = strip[row][x - 1] << 1 | (rand() & 1);
		for (unsigned int module = 0; module < modules; module++)
			frame[row][module][0] = 1 + row;

		transfer[row].tx_buf = (uintptr_t)frame[row];
		transfer[row].len = 2 * modules;
		transfer[row].cs_change = row < ROWS - 1;
	}
}

int main(int argc, char **argv)
{
	const struct timespec step = { .tv_nsec = atol(argv[3]) };
	unsigned int modules = atoi(argv[2]);
	int fd = open(argv[1], O_WRONLY);

	prepare(modules);
	for (unsigned int at = 0; ; at = (at + 1) % COLUMNS) {
		for (unsigned int row = 0; row < ROWS; row++)
			for (unsigned int module = 0; module < modules; module++)
				frame[row][module][1] = strip[row][at + 8 * module];

		if (ioctl(fd, SPI_IOC_MESSAGE(ROWS), transfer) < 0) {
			perror(argv[1]);
			return 1;
		}
		nanosleep(&step, NULL);
	}
}
