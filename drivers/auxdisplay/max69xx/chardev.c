// SPDX-License-Identifier: GPL-2.0-only
/* /dev/linedispN */

#include <linux/fs.h>
#include <linux/max69xx-compat.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "display.h"
#include "stream.h"

/* Only a write beyond this size can be cut short by a signal. */
#define MAX69XX_WHOLE_WRITE	SZ_64K

/**
 * struct max69xx_file - an open file; its cdev keeps the display allocated
 * @disp: the display
 * @lock: protects the members below; taken before the display's
 * @serial: the display's serial after this file last showed a text
 * @stream: its line, from the first write on
 */
struct max69xx_file {
	struct max69xx_display *disp;
	struct mutex lock;	/* see above */
	unsigned int serial;
	struct max69xx_stream *stream;
};

static int max69xx_open(struct inode *inode, struct file *filp)
{
	struct max69xx_file *file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);

	if (!file)
		return -ENOMEM;

	file->disp = container_of(inode->i_cdev, struct max69xx_display, cdev);
	mutex_init(&file->lock);
	filp->private_data = file;

	return 0;
}

/* What looked like half a UTF-8 character has turned out to be Windows-1252. */
static void max69xx_finish_line(struct max69xx_file *file)
{
	const struct max69xx_stream *stream = file->stream;
	struct max69xx_display *disp = file->disp;

	if (!stream || !max69xx_unfinished(stream->line, stream->len))
		return;

	guard(mutex)(&disp->lock);
	if (disp->state != MAX69XX_GONE && disp->serial == file->serial &&
	    !max69xx_set_text(disp, &disp->scene.text, stream->line, stream->len))
		max69xx_update(disp, true);
}

static int max69xx_close(struct inode *inode, struct file *filp)
{
	struct max69xx_file *file = filp->private_data;

	max69xx_finish_line(file);
	mutex_destroy(&file->lock);
	kfree(file->stream);
	kfree(file);

	return 0;
}

static ssize_t max69xx_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct max69xx_file *file = iocb->ki_filp->private_data;
	struct max69xx_display *disp = file->disp;
	ssize_t ret;
	size_t len;
	char *buf;

	buf = kmalloc(MAX69XX_TEXT_MAX + 1, GFP_KERNEL);
	if (!buf)
		return -ENOMEM;

	ret = max69xx_lock(disp);
	if (ret)
		goto out;
	len = max69xx_get_text(disp, &disp->scene.text, buf);
	mutex_unlock(&disp->lock);

	if (iocb->ki_pos < len && iov_iter_count(to)) {
		ret = copy_to_iter(buf + iocb->ki_pos, len - iocb->ki_pos, to);
		iocb->ki_pos += ret;
		ret = ret ?: -EFAULT;
	}
out:
	kfree(buf);
	return ret;
}

/* Return: how many bytes of @from went into @write, or an error. */
static ssize_t max69xx_take_bytes(struct max69xx_write *write, struct iov_iter *from)
{
	size_t done = 0;

	while (iov_iter_count(from)) {
		u8 chunk[256];
		size_t len = copy_from_iter(chunk, sizeof(chunk), from);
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

static ssize_t max69xx_write_locked(struct max69xx_file *file, struct max69xx_write *write,
				    struct iov_iter *from)
{
	struct max69xx_display *disp = file->disp;
	ssize_t done;
	int ret;

	if (!file->stream)
		file->stream = kzalloc(sizeof(*file->stream), GFP_KERNEL_ACCOUNT);
	if (!file->stream)
		return -ENOMEM;

	/* User memory can be slow to fault in, so the display is not locked yet. */
	max69xx_write_begin(write, file->stream);
	done = max69xx_take_bytes(write, from);
	max69xx_write_end(write);

	ret = max69xx_lock(disp);
	if (ret)
		return ret;

	if (done == -EILSEQ)
		ret = max69xx_refuse_utf16(disp);
	else if (done < 0)
		ret = done;
	else if (write->show)
		ret = max69xx_set_text(disp, &disp->scene.text, write->text, write->len);

	/* From here on only the bus can fail, and then the text is kept. */
	if (!ret) {
		max69xx_stream_copy(file->stream, &write->stream);
		file->serial = disp->serial;
	}

	return max69xx_commit(disp, ret) ?: done;
}

static ssize_t max69xx_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct max69xx_file *file = iocb->ki_filp->private_data;
	struct max69xx_write *write;
	ssize_t ret = -ERESTARTSYS;

	if (!iov_iter_count(from))
		return READ_ONCE(file->disp->state) == MAX69XX_GONE ? -ENODEV : 0;

	write = kmalloc(sizeof(*write), GFP_KERNEL);
	if (!write)
		return -ENOMEM;

	if (!mutex_lock_interruptible(&file->lock)) {
		ret = max69xx_write_locked(file, write, from);
		mutex_unlock(&file->lock);
	}
	kfree(write);

	return ret;
}

const struct file_operations max69xx_fops = {
	.owner = THIS_MODULE,
	.open = max69xx_open,
	.release = max69xx_close,
	.read_iter = max69xx_read_iter,
	.write_iter = max69xx_write_iter,
	.llseek = default_llseek,
};
