// SPDX-License-Identifier: GPL-2.0-only
/* The system calls on /dev/lcdN and /dev/lcd. The core gives them their meaning. */

#include <linux/file.h>
#include <linux/major.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pid.h>
#include <linux/pid_namespace.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "panel.h"

#define CLOSE_WAIT_MS 250

/**
 * struct open_file - one open file
 * @panel: held by a reference
 * @client: the core's view; under the panel's lock, as are the next two
 * @seen: the screen's change counter at the last look, for poll()
 * @written: the screen's revision after its last change, which close() waits for
 * @buffer_lock: protects what follows. It is held across copies from and to
 *	the program, so a slow page holds up only those who share this file.
 * @buffer: a chunk of a write(), or the argument of an ioctl()
 * @draft: what the core makes of that argument before it needs the panel's lock
 * @text: the screen, as of the last read() from its start
 * @text_length: its length; 0 before the first
 */
struct open_file {
	struct lcdctl_panel *panel;
	struct lcd_client client;
	u64 seen;
	u64 written;

	struct mutex buffer_lock; /* see above */
	u8 buffer[LCDCTL_ATOMIC_WRITE] __aligned(8);
	struct lcd_draft draft;
	u8 text[LCD_READ_MAX];
	size_t text_length;
};

static_assert(sizeof(struct lcdctl_alert) <= LCDCTL_ATOMIC_WRITE, "the largest argument");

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
	struct lcdctl_panel *panel = lcdctl_panel_get(inode, file);
	unsigned int flags = open_flags(inode, file);
	struct open_file *opened;
	int ret;

	if (!panel)
		return -ENODEV;
	opened = kvzalloc(sizeof(*opened), GFP_KERNEL_ACCOUNT);
	ret = opened ? lcdctl_lock(panel) : -ENOMEM;
	if (ret) {
		kvfree(opened);
		put_device(&panel->dev);
		return ret;
	}

	opened->panel = panel;
	opened->seen = panel->screen.changes;
	mutex_init(&opened->buffer_lock);
	lcd_client_open(&opened->client, &panel->screen, flags);
	opened->client.opener.process = task_tgid_nr(current);
	/* Mainline's scripts expect the boot message to go when they first open. */
	if ((flags & charlcd_writer) == charlcd_writer &&
	    panel->screen.changes == panel->boot_changes)
		lcd_client_write(&opened->client, (const u8 *)"\f", 1);
	lcdctl_unlock(panel);

	file->private_data = opened;
	return 0;
}

/* With the lock, after a call of the core that found the screen at @revision. */
static void note_change(struct open_file *opened, u64 revision)
{
	if (opened->panel->screen.revision != revision)
		opened->written = opened->panel->screen.revision;
}

/* Takes the lock for a call that may change things. The file may have been passed on or inherited. */
static int lock_for_caller(struct open_file *opened)
{
	int ret = lcdctl_lock(opened->panel);

	if (!ret)
		opened->client.opener.process = task_tgid_nr(current);
	return ret;
}

u32 lcdctl_visible_process(u32 process)
{
	rcu_read_lock();
	process = pid_vnr(find_pid_ns(process, &init_pid_ns));
	rcu_read_unlock();
	return process;
}

static void make_processes_visible(struct lcdctl_front *front)
{
	int i;

	front->keys_process = lcdctl_visible_process(front->keys_process);
	front->writer_process = lcdctl_visible_process(front->writer_process);
	for (i = 0; i < front->layers; i++)
		front->layer[i].process = lcdctl_visible_process(front->layer[i].process);
}

/* The alerts outlast their senders, so their memory is the panel's, from the first on. */
static void provide_alerts(struct lcdctl_panel *panel)
{
	struct lcd_alerts *alerts;

	if (READ_ONCE(panel->screen.front.alerts))
		return;
	alerts = kvzalloc(sizeof(*alerts), GFP_KERNEL);
	spin_lock(&panel->lock);
	if (!panel->screen.front.alerts)
		swap(panel->screen.front.alerts, alerts);
	spin_unlock(&panel->lock);
	kvfree(alerts);
}

/* Where this fails, the core answers ENOMEM. */
static void provide_memory(struct open_file *opened, unsigned int command)
{
	struct lcd_client *client = &opened->client;

	if (!(client->flags & LCD_OPEN_WRITE))
		return;
	if (command == LCDCTL_IOC_MAKE_LAYER && !client->layer)
		client->layer = kzalloc(sizeof(*client->layer), GFP_KERNEL_ACCOUNT);
	if (command == LCDCTL_IOC_POST_ALERT)
		provide_alerts(opened->panel);
}

static int lcdctl_release(struct inode *inode, struct file *file)
{
	struct open_file *opened = file->private_data;
	struct lcdctl_panel *panel = opened->panel;
	u64 revision;

	/* Also after unbinding, when the worker may still be drawing this layer. */
	lcdctl_lock_anyway(panel);
	revision = panel->screen.revision;
	lcd_client_close(&opened->client);
	note_change(opened, revision);
	revision = opened->written;
	lcdctl_unlock(panel);

	/* Wait only for what this file wrote, so that closing many files does not add up. */
	wait_event_killable_timeout(panel->glass_wait,
				    lcdctl_glass_state(panel, revision) != -EAGAIN,
				    msecs_to_jiffies(CLOSE_WAIT_MS));
	kfree(opened->client.layer);
	mutex_destroy(&opened->buffer_lock);
	kvfree(opened);
	put_device(&panel->dev);
	return 0;
}

static int write_chunk(struct open_file *opened, struct iov_iter *from, size_t count)
{
	int ret = -EFAULT;

	if (mutex_lock_interruptible(&opened->buffer_lock))
		return -ERESTARTSYS;
	if (copy_from_iter_full(opened->buffer, count, from))
		ret = lock_for_caller(opened);
	if (!ret) {
		ret = lcd_client_write(&opened->client, opened->buffer, count);
		opened->written = opened->panel->screen.revision;
		lcdctl_unlock(opened->panel);
	}
	mutex_unlock(&opened->buffer_lock);
	return ret;
}

static ssize_t lcdctl_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct open_file *opened = iocb->ki_filp->private_data;
	ssize_t done = 0;

	for (;;) {
		size_t count = min_t(size_t, iov_iter_count(from), LCDCTL_ATOMIC_WRITE);
		int ret = write_chunk(opened, from, count);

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
	struct open_file *opened = file->private_data;
	struct lcdctl_panel *panel = opened->panel;
	ssize_t ret;

	if (mutex_lock_interruptible(&opened->buffer_lock))
		return -ERESTARTSYS;
	ret = lcdctl_lock(panel);
	if (!ret) {
		/* However small the reads, one pass sees one screen. */
		if (!*position || !opened->text_length) {
			opened->text_length = lcd_client_read(&opened->client, opened->text);
			opened->seen = panel->screen.changes;
		}
		lcdctl_unlock(panel);
		ret = simple_read_from_buffer(to, count, position, opened->text,
					      opened->text_length);
	}
	mutex_unlock(&opened->buffer_lock);
	return ret;
}

static __poll_t lcdctl_poll(struct file *file, poll_table *wait)
{
	struct open_file *opened = file->private_data;
	struct lcdctl_panel *panel = opened->panel;
	__poll_t events = DEFAULT_POLLMASK;

	poll_wait(file, &panel->change_wait, wait);
	if (lcdctl_lock(panel))
		return EPOLLHUP | EPOLLERR;
	if (opened->seen != panel->screen.changes)
		events |= EPOLLPRI;
	if (!lcd_client_readable(&opened->client))
		events &= ~(EPOLLIN | EPOLLRDNORM);
	if (opened->client.flags & LCD_CLIENT_HUNG_UP)
		events |= EPOLLHUP;
	lcdctl_unlock(panel);
	return events;
}

static int lcdctl_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct open_file *opened = file->private_data;
	struct lcdctl_panel *panel = opened->panel;
	int state = lcdctl_lock(panel);
	u64 revision;

	if (state)
		return state;
	/* A reader must not make another program's redraw flicker. */
	if (opened->client.flags & LCD_OPEN_WRITE)
		lcd_screen_end_hold(opened->client.screen);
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

static int request(struct open_file *opened, unsigned int command, void __user *argument)
{
	struct lcdctl_panel *panel = opened->panel;
	size_t in = _IOC_DIR(command) & _IOC_WRITE ? _IOC_SIZE(command) : 0;
	size_t out = _IOC_DIR(command) & _IOC_READ ? _IOC_SIZE(command) : 0;
	u64 revision;
	int ret;

	if (copy_from_user(opened->buffer, argument, in))
		return -EFAULT;
	/* An answer that cannot be delivered must fail before anything changes. */
	if (in && copy_to_user(argument, opened->buffer, out))
		return -EFAULT;
	if (command == LCDCTL_IOC_READ_EVENT && clear_user(argument, out))
		return -EFAULT;
	provide_memory(opened, command);
	lcd_client_prepare(&opened->client, command, opened->buffer, &opened->draft);

	ret = lock_for_caller(opened);
	if (ret)
		return ret;
	revision = panel->screen.revision;
	ret = lcd_client_commit(&opened->client, command, opened->buffer, &opened->draft);
	note_change(opened, revision);
	if (command == LCDCTL_IOC_GET_SNAPSHOT)
		opened->seen = panel->screen.changes;
	lcdctl_unlock(panel);

	if (ret)
		return ret;
	if (command == LCDCTL_IOC_GET_FRONT)
		make_processes_visible((struct lcdctl_front *)opened->buffer);
	/* So that no press is missed once this has returned. */
	if (command == LCDCTL_IOC_TAKE_KEYS && READ_ONCE(panel->wants_keys))
		flush_work(&panel->keys_work);
	return copy_to_user(argument, opened->buffer, out) ? -EFAULT : 0;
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
	const struct open_file *old = file->private_data;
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
	    ((struct open_file *)new->private_data)->panel != old->panel) {
		fput(new);
		put_unused_fd(fd);
		return -ENODEV;
	}
	fd_install(fd, new);
	return fd;
}

static bool may_write(const struct file *file)
{
	const struct open_file *opened = file->private_data;

	return (file->f_mode & FMODE_WRITE) &&
	       !(READ_ONCE(opened->client.flags) & LCD_CLIENT_HUNG_UP);
}

static long lcdctl_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct open_file *opened = file->private_data;
	int ret;

	if (READ_ONCE(opened->panel->gone))
		return -ENODEV;
	if (command == TIOCGWINSZ)
		return get_size(opened->panel, (void __user *)argument);
	if (command == LCDCTL_IOC_REOPEN)
		return reopen(file);
	if (command == LCDCTL_IOC_TEST_WIRE)
		return may_write(file) ? lcdctl_test_wire(opened->panel, (void __user *)argument) :
					 -EBADF;
	if (!lcd_request_known(command))
		return -ENOTTY;

	if (mutex_lock_interruptible(&opened->buffer_lock))
		return -ERESTARTSYS;
	ret = request(opened, command, (void __user *)argument);
	mutex_unlock(&opened->buffer_lock);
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
