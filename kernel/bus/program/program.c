// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel whose wire is a program. That program opens /dev/lcdctl-program.N, reads a
 * struct lcdctl_picture, and answers it by writing a struct lcdctl_receipt. It is given
 * a copy and a time limit, so whatever it does, the worst outcome is a panel that is away.
 */

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "bus.h"

static_assert(sizeof(struct lcdctl_picture) == 256, "ABI");
static_assert(sizeof(struct lcdctl_receipt) == 16, "ABI");

/**
 * struct program_wire - one panel's wire
 * @bus: for lcdctl.ko
 * @node: what the program opens
 * @users: the device, and the open file
 * @wait: woken whenever anything below changes
 * @lock: protects all that follows, and is never held across a copy from or to the program
 * @picture: the last that was offered
 * @result: for @picture: the bytes that it took, an errno, or -EINPROGRESS
 * @unread: the program has yet to read @picture
 * @open: a program has the node
 * @ever_opened: until then a picture waits for one, since it may be about to start
 * @registered: lcdctl_bus_changed() may be called
 * @gone: the device is unbound
 */
struct program_wire {
	struct lcdctl_bus bus;
	struct miscdevice node;
	struct kref users;
	wait_queue_head_t wait;

	struct mutex lock; /* see above */
	struct lcdctl_picture picture;
	int result;
	bool unread;
	bool open;
	bool ever_opened;
	bool registered;
	bool gone;
};

static void wire_free(struct kref *users)
{
	struct program_wire *wire = container_of(users, struct program_wire, users);

	mutex_destroy(&wire->lock);
	kfree(wire);
}

static void unlock_and_wake(struct program_wire *wire)
{
	mutex_unlock(&wire->lock);
	wake_up_all(&wire->wait);
}

/* A cell that lingers keeps the code that the last picture gave it. */
static void draw(struct lcdctl_picture *picture, const struct lcd_geometry *geometry,
		 const struct lcd_image *image, unsigned int lights)
{
	int row, column, i;

	picture->display = image->chip[0].display & LCDCTL_DISPLAY_ON;
	picture->cursor_row = LCDCTL_NOWHERE;
	picture->cursor_column = LCDCTL_NOWHERE;
	for (row = 0; row < geometry->rows; row++) {
		for (column = 0; column < geometry->columns; column++) {
			int cell = lcd_geometry_cell(geometry, row, column);
			const struct lcd_chip_image *part = &image->chip[cell / HD44780_DDRAM_SIZE];
			int index = cell % HD44780_DDRAM_SIZE;

			if (part->code[index] != LCD_IMAGE_LINGERS)
				picture->code[row][column] = part->code[index];
			if ((part->display & HD44780_CURSOR_BITS) && part->cursor == index) {
				picture->display = part->display;
				picture->cursor_row = row;
				picture->cursor_column = column;
			}
		}
	}
	memcpy(picture->glyph, image->chip[0].cgram, sizeof(picture->glyph));
	for (i = 0; i < LCD_MAX_LIGHTS; i++)
		picture->level[i] = lcd_light_level(lights, i);
	picture->contrast = image->contrast;
}

static int program_show(struct lcdctl_bus *bus, const struct lcd_image *image, unsigned int lights,
			enum lcdctl_picture_kind kind)
{
	struct program_wire *wire = container_of(bus, struct program_wire, bus);
	int result;

	mutex_lock(&wire->lock);
	draw(&wire->picture, &bus->spec.geometry, image, lights);
	wire->picture.kind = kind;
	wire->picture.number = wire->picture.number + 1 ?: 1;
	wire->result = wire->ever_opened && !wire->open ? -ESRCH : -EINPROGRESS;
	wire->unread = wire->result == -EINPROGRESS;
	unlock_and_wake(wire);

	wait_event_idle_timeout(wire->wait, READ_ONCE(wire->result) != -EINPROGRESS,
				msecs_to_jiffies(LCDCTL_PICTURE_LIMIT_MS));

	mutex_lock(&wire->lock);
	if (wire->result == -EINPROGRESS)
		wire->result = -ETIMEDOUT;
	result = wire->result;
	wire->unread = false;
	/* One that has not come by now is not waited for again. */
	wire->ever_opened = true;
	mutex_unlock(&wire->lock);
	return result;
}

static const struct lcdctl_bus_ops program_ops = { .show = program_show };

/* With the lock. The picture that is under way fails, or else the next is a start. */
static void lose_panel(struct program_wire *wire, int error)
{
	wire->unread = false;
	if (wire->result == -EINPROGRESS)
		WRITE_ONCE(wire->result, error);
	else if (wire->registered)
		lcdctl_bus_changed(&wire->bus);
}

/* misc_deregister() waits for this, so the device still holds the wire. */
static int wire_open(struct inode *inode, struct file *file)
{
	struct program_wire *wire = container_of(file->private_data, struct program_wire, node);
	int error = -EBUSY;

	mutex_lock(&wire->lock);
	if (!wire->open) {
		if (wire->ever_opened && wire->registered)
			lcdctl_bus_changed(&wire->bus);
		wire->open = true;
		wire->ever_opened = true;
		kref_get(&wire->users);
		file->private_data = wire;
		error = stream_open(inode, file);
	}
	mutex_unlock(&wire->lock);
	return error;
}

static int wire_release(struct inode *inode, struct file *file)
{
	struct program_wire *wire = file->private_data;

	mutex_lock(&wire->lock);
	wire->open = false;
	lose_panel(wire, -ESRCH);
	unlock_and_wake(wire);
	kref_put(&wire->users, wire_free);
	return 0;
}

static ssize_t wire_read(struct file *file, char __user *to, size_t count, loff_t *position)
{
	struct program_wire *wire = file->private_data;
	struct lcdctl_picture picture;
	int error;

	if (count < sizeof(picture))
		return -EINVAL;
	mutex_lock(&wire->lock);
	error = wire->gone ? -ENODEV : wire->unread ? 0 : -EAGAIN;
	picture = wire->picture;
	wire->unread = false;
	mutex_unlock(&wire->lock);
	if (error)
		return error;
	return copy_to_user(to, &picture, sizeof(picture)) ? -EFAULT : sizeof(picture);
}

static ssize_t wire_write(struct file *file, const char __user *from, size_t count,
			  loff_t *position)
{
	struct program_wire *wire = file->private_data;
	struct lcdctl_receipt receipt;
	ssize_t ret = count;

	if (count != sizeof(receipt))
		return -EINVAL;
	if (copy_from_user(&receipt, from, sizeof(receipt)))
		return -EFAULT;
	if (receipt.away > 1 || memchr_inv(receipt.reserved, 0, sizeof(receipt.reserved)))
		return -EINVAL;

	mutex_lock(&wire->lock);
	if (wire->gone)
		ret = -ENODEV;
	else if (receipt.away)
		lose_panel(wire, -EIO);
	else if (wire->result != -EINPROGRESS || receipt.number != wire->picture.number)
		ret = -ESTALE;
	else
		WRITE_ONCE(wire->result, receipt.bytes);
	unlock_and_wake(wire);
	return ret;
}

static __poll_t wire_poll(struct file *file, poll_table *wait)
{
	struct program_wire *wire = file->private_data;
	__poll_t events;

	poll_wait(file, &wire->wait, wait);
	mutex_lock(&wire->lock);
	events = wire->gone ? EPOLLHUP | EPOLLERR : wire->unread ? EPOLLIN | EPOLLRDNORM : 0;
	mutex_unlock(&wire->lock);
	return events;
}

static const struct file_operations wire_fops = {
	.owner = THIS_MODULE,
	.open = wire_open,
	.release = wire_release,
	.read = wire_read,
	.write = wire_write,
	.poll = wire_poll,
};

/* Before the panel goes. A program that has the node keeps it, and sends the last text. */
static void remove_node(void *data)
{
	struct program_wire *wire = data;

	misc_deregister(&wire->node);
	mutex_lock(&wire->lock);
	wire->registered = false;
	wire->ever_opened = true;
	if (!wire->open)
		lose_panel(wire, -ESRCH);
	unlock_and_wake(wire);
}

/* After the panel has gone. */
static void hang_up(void *data)
{
	struct program_wire *wire = data;

	mutex_lock(&wire->lock);
	wire->gone = true;
	unlock_and_wake(wire);
	kref_put(&wire->users, wire_free);
}

static int describe(struct device *dev, struct lcd_spec *spec)
{
	int error = lcdctl_describe(dev, LCDCTL_WIRING_PROGRAM, spec);
	u32 has = lcdctl_setting_number(dev, SETTING_ABILITIES, 0);

	if (error)
		return error;
	if (spec->tall_font)
		return lcdctl_refuse(dev, -EINVAL, "lcdctl,font: must be 5x8 on this wiring\n");
	spec->lights = has & LCDCTL_ABILITY_COLOUR ? LCD_MAX_LIGHTS :
						     !!(has & LCDCTL_ABILITY_LIGHT);
	spec->dimmable = spec->lights && (has & LCDCTL_ABILITY_DIMMING);
	spec->remote_contrast = has & LCDCTL_ABILITY_CONTRAST;
	spec->no_glyphs = !(has & LCDCTL_ABILITY_GLYPHS);
	spec->own_keys = has & LCDCTL_ABILITY_KEYS;
	spec->contrast = lcdctl_setting_number(dev, SETTING_CONTRAST, spec->contrast);
	return 0;
}

static int lcdctl_program_probe(struct platform_device *pdev)
{
	struct program_wire *wire = kzalloc(sizeof(*wire), GFP_KERNEL);
	struct device *dev = &pdev->dev;
	int error;

	if (!wire)
		return -ENOMEM;
	kref_init(&wire->users);
	mutex_init(&wire->lock);
	init_waitqueue_head(&wire->wait);
	memset(wire->picture.code, HD44780_BLANK, sizeof(wire->picture.code));
	wire->bus.ops = &program_ops;
	wire->bus.advice = "run 'lcdctl doctor'";
	wire->node = (struct miscdevice){
		.minor = MISC_DYNAMIC_MINOR,
		.name = dev_name(dev),
		.fops = &wire_fops,
		.parent = dev,
		.mode = 0600,
	};

	error = devm_add_action_or_reset(dev, hang_up, wire);
	if (error)
		return error;
	error = describe(dev, &wire->bus.spec) ?: devm_lcdctl_register(dev, &wire->bus);
	if (error)
		return error;
	wire->registered = true;
	return misc_register(&wire->node) ?: devm_add_action_or_reset(dev, remove_node, wire);
}

static struct platform_driver lcdctl_program_driver = {
	.driver.name = "lcdctl-program",
	.probe = lcdctl_program_probe,
};
module_platform_driver(lcdctl_program_driver);

MODULE_ALIAS("platform:lcdctl-program");
MODULE_DESCRIPTION("Character LCDs that a program draws on, such as those on serial ports");
MODULE_LICENSE("GPL");
