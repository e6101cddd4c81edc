// SPDX-License-Identifier: GPL-2.0-only
/* The system calls on /dev/lcdN and /dev/lcd. The core gives them their meaning. */

#include <linux/file.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pid.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "panel.h"

#define CLOSE_WAIT_MS 250

/**
 * struct descriptor - one open file
 * @panel: held by a reference
 * @client: the core's view; under the panel's lock, as are the next two
 * @seen: the screen's change counter at the last look, for poll()
 * @written: the screen's revision after its last change, which close() waits for
 * @buffer_lock: protects what follows. It is held across copies from and to
 *	the program, so a slow page holds up only those who share this file.
 * @buffer: a piece of a write(), or the argument of an ioctl()
 * @text: the screen, as of the last read() from its start
 * @text_length: its length; 0 before the first
 */
struct descriptor {
	struct lcdctl_panel *panel;
	struct lcd_client client;
	u64 seen;
	u64 written;

	struct mutex buffer_lock; /* see above */
	u8 buffer[LCDCTL_ATOMIC_WRITE] __aligned(8);
	u8 text[LCD_READ_MAX];
	size_t text_length;
};

static_assert(sizeof(struct lcdctl_frame) <= LCDCTL_ATOMIC_WRITE, "the largest argument");

static unsigned int open_flags(const struct inode *inode, const struct file *file)
{
	unsigned int flags = imajor(inode) == MISC_MAJOR ? LCD_OPEN_CHARLCD : 0;

	if (file->f_mode & FMODE_WRITE)
		flags |= LCD_OPEN_WRITE | (file->f_flags & O_TRUNC ? LCD_OPEN_REPLACE : 0);
	return flags;
}

static int lcdctl_open(struct inode *inode, struct file *file)
{
	const unsigned int charlcd_writer = LCD_OPEN_CHARLCD | LCD_OPEN_WRITE;
	struct lcdctl_panel *panel = lcdctl_node_get(inode, file);
	unsigned int flags = open_flags(inode, file);
	struct descriptor *descriptor;
	int ret;

	if (!panel)
		return -ENODEV;
	descriptor = kvzalloc(sizeof(*descriptor), GFP_KERNEL_ACCOUNT);
	ret = descriptor ? lcdctl_lock(panel) : -ENOMEM;
	if (ret) {
		kvfree(descriptor);
		put_device(&panel->dev);
		return ret;
	}

	descriptor->panel = panel;
	descriptor->seen = panel->screen.changes;
	mutex_init(&descriptor->buffer_lock);
	lcd_client_open(&descriptor->client, &panel->screen, flags);
	/* Mainline's scripts expect the boot message to go when they first open. */
	if ((flags & charlcd_writer) == charlcd_writer &&
	    panel->screen.changes == panel->boot_changes)
		lcd_client_write(&descriptor->client, (const u8 *)"\f", 1);
	lcdctl_unlock(panel);

	file->private_data = descriptor;
	return 0;
}

/* With the lock, after a call of the core that found the screen at @revision. */
static void note_change(struct descriptor *descriptor, u64 revision)
{
	if (descriptor->panel->screen.revision != revision)
		descriptor->written = descriptor->panel->screen.revision;
}

static int provide_layer(struct descriptor *descriptor)
{
	struct lcdctl_held_layer *held;

	if (descriptor->client.layer)
		return 0;
	held = kzalloc(sizeof(*held), GFP_KERNEL_ACCOUNT);
	if (!held)
		return -ENOMEM;
	held->holder = get_pid(task_tgid(current));
	descriptor->client.layer = &held->layer;
	return 0;
}

static void free_layer(struct descriptor *descriptor)
{
	if (!descriptor->client.layer)
		return;
	put_pid(to_lcdctl_held_layer(descriptor->client.layer)->holder);
	kfree(to_lcdctl_held_layer(descriptor->client.layer));
}

static int lcdctl_release(struct inode *inode, struct file *file)
{
	struct descriptor *descriptor = file->private_data;
	struct lcdctl_panel *panel = descriptor->panel;
	u64 revision;

	/* Also after unbinding, when the worker may still be drawing this layer. */
	lcdctl_lock_anyway(panel);
	revision = panel->screen.revision;
	lcd_client_close(&descriptor->client);
	note_change(descriptor, revision);
	revision = descriptor->written;
	lcdctl_unlock(panel);

	/* Only for its own text, or a process with many descriptors would wait for each. */
	wait_event_killable_timeout(panel->glass_wait,
				    lcdctl_glass_state(panel, revision) != -EAGAIN,
				    msecs_to_jiffies(CLOSE_WAIT_MS));
	free_layer(descriptor);
	mutex_destroy(&descriptor->buffer_lock);
	kvfree(descriptor);
	put_device(&panel->dev);
	return 0;
}

static int write_piece(struct descriptor *descriptor, struct iov_iter *from, size_t count)
{
	int ret = -EFAULT;

	if (mutex_lock_interruptible(&descriptor->buffer_lock))
		return -ERESTARTSYS;
	if (copy_from_iter_full(descriptor->buffer, count, from))
		ret = lcdctl_lock(descriptor->panel);
	if (!ret) {
		lcd_client_write(&descriptor->client, descriptor->buffer, count);
		descriptor->written = descriptor->panel->screen.revision;
		lcdctl_unlock(descriptor->panel);
	}
	mutex_unlock(&descriptor->buffer_lock);
	return ret;
}

static ssize_t lcdctl_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct descriptor *descriptor = iocb->ki_filp->private_data;
	ssize_t done = 0;

	for (;;) {
		size_t count = min_t(size_t, iov_iter_count(from), LCDCTL_ATOMIC_WRITE);
		int ret = write_piece(descriptor, from, count);

		if (ret)
			return done ?: ret;
		done += count;
		if (!iov_iter_count(from) || signal_pending(current))
			return done;
		cond_resched();
	}
}

static ssize_t lcdctl_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct descriptor *descriptor = file->private_data;
	struct lcdctl_panel *panel = descriptor->panel;
	ssize_t ret;

	if (mutex_lock_interruptible(&descriptor->buffer_lock))
		return -ERESTARTSYS;
	ret = lcdctl_lock(panel);
	if (!ret) {
		/* However small the reads, one pass sees one screen. */
		if (!*position || !descriptor->text_length) {
			descriptor->text_length = lcd_client_read(&descriptor->client,
								  descriptor->text);
			descriptor->seen = panel->screen.changes;
		}
		lcdctl_unlock(panel);
		ret = simple_read_from_buffer(to, count, position, descriptor->text,
					      descriptor->text_length);
	}
	mutex_unlock(&descriptor->buffer_lock);
	return ret;
}

static __poll_t lcdctl_poll(struct file *file, poll_table *wait)
{
	struct descriptor *descriptor = file->private_data;
	struct lcdctl_panel *panel = descriptor->panel;
	__poll_t events = DEFAULT_POLLMASK;

	poll_wait(file, &panel->change_wait, wait);
	if (lcdctl_lock(panel))
		return EPOLLHUP | EPOLLERR;
	if (descriptor->seen != panel->screen.changes)
		events |= EPOLLPRI;
	lcdctl_unlock(panel);
	return events;
}

static int lcdctl_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct descriptor *descriptor = file->private_data;
	struct lcdctl_panel *panel = descriptor->panel;
	int state = lcdctl_lock(panel);
	u64 revision;

	if (state)
		return state;
	/* A reader must not make another program's redraw flicker. */
	if (file->f_mode & FMODE_WRITE)
		lcd_screen_settle(descriptor->client.screen);
	revision = panel->screen.revision;
	lcdctl_unlock(panel);

	do {
		if (wait_event_interruptible(panel->glass_wait,
					     lcdctl_glass_state(panel, revision) != -EAGAIN))
			return -ERESTARTSYS;
		state = lcdctl_glass_state(panel, revision);
	} while (state == -EAGAIN);
	return state;
}

static int request(struct descriptor *descriptor, unsigned int command, void __user *argument)
{
	struct lcdctl_panel *panel = descriptor->panel;
	size_t in = _IOC_DIR(command) & _IOC_WRITE ? _IOC_SIZE(command) : 0;
	size_t out = _IOC_DIR(command) & _IOC_READ ? _IOC_SIZE(command) : 0;
	u64 revision;
	int ret;

	if (copy_from_user(descriptor->buffer, argument, in))
		return -EFAULT;
	/* An answer that cannot be delivered must fail before anything changes. */
	if (in && copy_to_user(argument, descriptor->buffer, out))
		return -EFAULT;
	if (command == LCDCTL_IOC_MAKE_LAYER && provide_layer(descriptor))
		return -ENOMEM;

	ret = lcdctl_lock(panel);
	if (ret)
		return ret;
	revision = panel->screen.revision;
	ret = lcd_client_request(&descriptor->client, command, descriptor->buffer);
	note_change(descriptor, revision);
	if (command == LCDCTL_IOC_GET_SNAPSHOT)
		descriptor->seen = panel->screen.changes;
	lcdctl_unlock(panel);

	if (!ret && copy_to_user(argument, descriptor->buffer, out))
		return -EFAULT;
	return ret;
}

static int get_size(const struct lcdctl_panel *panel, void __user *argument)
{
	const struct lcd_geometry *geometry = &panel->screen.spec.geometry;
	struct winsize size = { .ws_row = geometry->rows, .ws_col = geometry->columns };

	return copy_to_user(argument, &size, sizeof(size)) ? -EFAULT : 0;
}

/* For a program that has since dropped its privileges, or whose path now names another panel. */
static int reopen(struct file *file)
{
	const struct descriptor *old = file->private_data;
	int fd = get_unused_fd_flags(O_CLOEXEC);
	struct file *new;

	if (fd < 0)
		return fd;
	new = dentry_open(&file->f_path, file->f_flags & (O_ACCMODE | O_LARGEFILE), file->f_cred);
	if (IS_ERR(new)) {
		put_unused_fd(fd);
		return PTR_ERR(new);
	}
	if (new->f_op != file->f_op ||
	    ((struct descriptor *)new->private_data)->panel != old->panel) {
		fput(new);
		put_unused_fd(fd);
		return -ENODEV;
	}
	fd_install(fd, new);
	return fd;
}

static long lcdctl_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct descriptor *descriptor = file->private_data;
	int ret;

	if (READ_ONCE(descriptor->panel->gone))
		return -ENODEV;
	if (command == TIOCGWINSZ)
		return get_size(descriptor->panel, (void __user *)argument);
	if (command == LCDCTL_IOC_REOPEN)
		return reopen(file);
	if (!lcd_request_known(command))
		return -ENOTTY;

	if (mutex_lock_interruptible(&descriptor->buffer_lock))
		return -ERESTARTSYS;
	ret = request(descriptor, command, (void __user *)argument);
	mutex_unlock(&descriptor->buffer_lock);
	return ret;
}

const struct file_operations lcdctl_fops = {
	.owner = THIS_MODULE,
	.open = lcdctl_open,
	.release = lcdctl_release,
	.write_iter = lcdctl_write_iter,
	.read = lcdctl_read,
	.llseek = default_llseek,
	.poll = lcdctl_poll,
	.fsync = lcdctl_fsync,
	.unlocked_ioctl = lcdctl_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
