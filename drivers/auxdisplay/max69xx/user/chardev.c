// SPDX-License-Identifier: GPL-2.0-only
/* /dev/linedispN, and the same for each zone */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/list.h>
#include <linux/max69xx-compat.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/seq_file.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>
#include <linux/wait.h>
#include <linux/xarray.h>

#include "../core/display.h"
#include "../text/stream.h"
#include "device.h"

/* Without hold_ms, only a write beyond this size can be cut short by a signal. */
#define MAX69XX_WHOLE_WRITE	SZ_64K

/**
 * struct max69xx_file - an open file
 * @zone: the zone, which it keeps allocated
 * @place: its place in the queue for a turn, which outlasts a call that has to be repeated
 * @lock: protects @stream; taken before the display's, and not held to wait for a turn
 * @stream: its line, from the first write on
 */
struct max69xx_file {
	struct max69xx_zone *zone;
	struct max69xx_place place;
	struct mutex lock;	/* see above */
	struct max69xx_stream *stream;
};

/*
 * The zone of each minor. With a cdev in each zone, an inode that outlives
 * the zone, such as a container's, would never reach the next one.
 */
static DEFINE_XARRAY(max69xx_zones);

int max69xx_chardev_add(struct max69xx_zone *zone)
{
	return xa_insert(&max69xx_zones, MINOR(zone->dev.devt), zone, GFP_KERNEL);
}

void max69xx_chardev_del(struct max69xx_zone *zone)
{
	xa_erase(&max69xx_zones, MINOR(zone->dev.devt));
}

/* Return: the zone that has @minor now, with a reference to its device; or NULL. */
static struct max69xx_zone *max69xx_get_zone(unsigned int minor)
{
	struct max69xx_zone *zone;

	xa_lock(&max69xx_zones);
	zone = xa_load(&max69xx_zones, minor);
	if (zone)
		get_device(&zone->dev);
	xa_unlock(&max69xx_zones);

	return zone;
}

static struct max69xx_file *to_max69xx_file(struct file *filp)
{
	struct seq_file *seq = filp->private_data;

	return seq->private;
}

/* A seq_file, so that several reads give one text even if it changes meanwhile */
static int max69xx_show(struct seq_file *seq, void *unused)
{
	struct max69xx_file *file = seq->private;

	CLASS(max69xx_locked, zone)(&file->zone->dev);
	if (IS_ERR(zone))
		return PTR_ERR(zone);

	if (zone->layer.text.len)
		seq_write(seq, zone->layer.text.bytes, zone->layer.text.len);
	seq_putc(seq, '\n');

	return 0;
}

static int max69xx_open(struct inode *inode, struct file *filp)
{
	struct max69xx_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	int ret;

	if (!file)
		return -ENOMEM;

	INIT_LIST_HEAD(&file->place.node);
	mutex_init(&file->lock);

	file->zone = max69xx_get_zone(iminor(inode));
	if (!file->zone) {
		kfree(file);
		return -ENXIO;
	}

	ret = single_open(filp, max69xx_show, file);
	if (ret) {
		put_device(&file->zone->dev);
		kfree(file);
	}

	return ret;
}

/* Shows the bytes that were waiting for more. */
static void max69xx_finish_line(struct max69xx_file *file)
{
	struct max69xx_stream *stream = file->stream;

	if (!stream || !max69xx_stream_close(stream))
		return;

	CLASS(max69xx_locked, zone)(&file->zone->dev);
	if (!IS_ERR(zone) && max69xx_life_last_line(zone, &file->place, stream->line, stream->len,
						    stream->shown, ktime_get()))
		max69xx_apply(zone->disp);
}

static int max69xx_close(struct inode *inode, struct file *filp)
{
	struct max69xx_file *file = to_max69xx_file(filp);

	max69xx_finish_line(file);
	max69xx_queue_leave(&file->zone->life.queue, &file->place);
	put_device(&file->zone->dev);
	mutex_destroy(&file->lock);
	kfree(file->stream);
	kfree(file);

	return single_release(inode, filp);
}

static bool max69xx_is_removed(struct file *filp)
{
	return READ_ONCE(to_max69xx_file(filp)->zone->removed);
}

static ssize_t max69xx_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	return max69xx_is_removed(iocb->ki_filp) ? -ENODEV : seq_read_iter(iocb, to);
}

/* Opening for appending seeks to the end, which a seq_file would refuse. */
static loff_t max69xx_llseek(struct file *filp, loff_t offset, int whence)
{
	return seq_lseek(filp, offset, whence == SEEK_END ? SEEK_SET : whence);
}

/* Return: how many bytes of @from went into @write, up to a line end if @one_line; or an error. */
static ssize_t max69xx_take_bytes(struct max69xx_write *write, struct iov_iter *from, bool one_line)
{
	size_t done = 0;

	while (iov_iter_count(from) && !(one_line && write->ended)) {
		u8 chunk[256];
		size_t len = copy_from_iter(chunk, one_line ? 1 : sizeof(chunk), from);
		int ret = len ? max69xx_write_feed(write, chunk, len) : -EFAULT;

		if (ret)
			return ret;

		done += len;
		if (done >= MAX69XX_WHOLE_WRITE && signal_pending(current))
			break;
		cond_resched();
	}

	return done;
}

/**
 * struct max69xx_writer - one call of write()
 * @bus_error: the first that its lines have met
 * @write: the lines that it is at
 */
struct max69xx_writer {
	int bus_error;
	struct max69xx_write write;
};

/*
 * Takes all of @from or, with hold_ms, its next line. The file is locked.
 * Return: the bytes taken, or an error with nothing changed; -EAGAIN asks to wait for a turn.
 */
static ssize_t max69xx_write_lines(struct max69xx_file *file, struct max69xx_writer *writer,
				   struct iov_iter *from)
{
	struct max69xx_write *write = &writer->write;
	ssize_t done;
	int ret;

	if (!file->stream)
		file->stream = kzalloc(sizeof(*file->stream), GFP_KERNEL_ACCOUNT);
	if (!file->stream)
		return -ENOMEM;

	/* User memory can be slow to fault in, so the display is not locked yet. */
	max69xx_write_begin(write, file->stream);
	done = max69xx_take_bytes(write, from, READ_ONCE(file->zone->life.hold_ms));
	max69xx_write_end(write);

	/* Only a write that would take an offer keeps it from lapsing. */
	WRITE_ONCE(file->place.on_its_way, done > 0 && write->show &&
		   (write->grows || !write->continues));
	CLASS(max69xx_locked, zone)(&file->zone->dev);
	WRITE_ONCE(file->place.on_its_way, false);
	WRITE_ONCE(file->place.lapsed, false);
	if (IS_ERR(zone))
		return PTR_ERR(zone);
	if (done < 0)
		return done;

	ret = max69xx_life_line(zone, &file->place, write, ktime_get());
	if (ret < 0) {
		iov_iter_revert(from, done);
		return ret;
	}

	/* From here on only the bus can fail, and then the text is kept. */
	max69xx_stream_copy(file->stream, &write->stream);
	if (ret)
		ret = max69xx_apply(zone->disp);
	writer->bus_error = writer->bus_error ?: ret;

	return done;
}

/* Return: 0 once it is worth trying again, or -ERESTARTSYS. */
static int max69xx_wait_for_turn(struct max69xx_file *file)
{
	struct max69xx_zone *zone = file->zone;

	/* A place that has lapsed, as while the writer was frozen, is taken anew. */
	return wait_event_freezable(zone->life.queue.wait, READ_ONCE(zone->removed) ||
				    max69xx_queue_ask(&zone->life.queue, &file->place, true));
}

static ssize_t max69xx_write_all(struct file *filp, struct max69xx_writer *writer,
				 struct iov_iter *from)
{
	struct max69xx_file *file = to_max69xx_file(filp);
	size_t count = iov_iter_count(from), done = 0;

	do {
		ssize_t ret = -ERESTARTSYS;

		if (!mutex_lock_interruptible(&file->lock)) {
			ret = max69xx_write_lines(file, writer, from);
			mutex_unlock(&file->lock);
		}
		if (ret == -EAGAIN && !(filp->f_flags & O_NONBLOCK))
			ret = max69xx_wait_for_turn(file);
		if (ret < 0)
			return done && ret != -ENODEV ? done : ret;

		done += ret;
	} while (done < count && !(done && signal_pending(current)));

	/* A writer that is told of a bus error does not send the rest. */
	return done == count && writer->bus_error ? writer->bus_error : done;
}

static ssize_t max69xx_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct max69xx_writer *writer;
	ssize_t ret;

	if (!iov_iter_count(from))
		return max69xx_is_removed(iocb->ki_filp) ? -ENODEV : 0;

	writer = kmalloc(sizeof(*writer), GFP_KERNEL_ACCOUNT);
	if (!writer)
		return -ENOMEM;

	writer->bus_error = 0;
	ret = max69xx_write_all(iocb->ki_filp, writer, from);
	kfree(writer);

	return ret;
}

static __poll_t max69xx_poll(struct file *filp, poll_table *wait)
{
	const __poll_t readable = EPOLLIN | EPOLLRDNORM, writable = EPOLLOUT | EPOLLWRNORM;
	struct max69xx_file *file = to_max69xx_file(filp);
	struct max69xx_queue *queue = &file->zone->life.queue;
	bool join;

	poll_wait(filp, &queue->wait, wait);
	if (max69xx_is_removed(filp))
		return readable | writable | EPOLLERR | EPOLLHUP;

	/* An idle file in an epoll set would otherwise take a place in every turn. */
	if (filp->f_flags & O_NONBLOCK && READ_ONCE(file->place.lapsed))
		return readable | writable;

	/* Only during a turn, or pollers with nothing to write would pass the offer on for ever. */
	join = (filp->f_mode & FMODE_WRITE) && (poll_requested_events(wait) & writable) &&
	       READ_ONCE(queue->in_turn);

	return max69xx_queue_ask(queue, &file->place, join) ? readable | writable : readable;
}

const struct file_operations max69xx_fops = {
	.owner = THIS_MODULE,
	.open = max69xx_open,
	.release = max69xx_close,
	.read_iter = max69xx_read_iter,
	.write_iter = max69xx_write_iter,
	.poll = max69xx_poll,
	.llseek = max69xx_llseek,
};
