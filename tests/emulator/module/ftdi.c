// SPDX-License-Identifier: GPL-2.0-only
/*
 * An FT232R as a USB gadget. Bulk data waits in a FIFO and reaches the pins at
 * 16 times the baud rate, the fastest that the real chip may go, or slower.
 */

#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/kmod.h>
#include <linux/slab.h>
#include <linux/usb/gadget.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "ftdi_descriptors.h"
#include "sim.h"

#define FIFO_SIZE 256
#define DIVISOR_9600 0x4138
#define LATENCY_MS 16
#define MODE_OFF 0
#define MODE_BIT_BANG 1
#define RESET_FLUSH_INPUT 2

enum {
	FTDI_RESET = 0x00,
	FTDI_MODEM_CONTROL = 0x01,
	FTDI_FLOW_CONTROL = 0x02,
	FTDI_SET_BAUD_RATE = 0x03,
	FTDI_SET_DATA = 0x04,
	FTDI_MODEM_STATUS = 0x05,
	FTDI_SET_LATENCY = 0x09,
	FTDI_GET_LATENCY = 0x0a,
	FTDI_SET_BIT_MODE = 0x0b,
	FTDI_READ_PINS = 0x0c,
	FTDI_READ_EEPROM = 0x90,
};

/* @lock protects everything after it, and is taken before the panel's. */
struct sim_ftdi {
	struct sim_device *sim;
	struct usb_gadget_driver driver;
	char driver_name[2 * SIM_NAME_SIZE];
	struct usb_gadget *gadget;
	struct usb_ep *in;
	struct usb_ep *out;
	struct usb_request *reply;
	struct usb_request *packet;
	u8 reply_bytes[SIM_FTDI_MAX_DESCRIPTOR];
	u8 packet_bytes[SIM_FTDI_PACKET];
	struct work_struct replug;
	unsigned int pulls_seen;
	struct hrtimer timer;

	spinlock_t lock; /* see above */
	DECLARE_KFIFO(fifo, u8, FIFO_SIZE);
	u64 next_byte_ns;
	u32 byte_ns;
	bool configured;
	bool receiving;
	bool leaving;
};

static struct sim_ftdi *ftdi_of(struct usb_gadget *gadget)
{
	return get_gadget_data(gadget);
}

/* The divisor of 3 MHz has 14 whole bits and a code for its eighths. */
static u32 byte_time(const struct sim_ftdi *ftdi, u32 divisor)
{
	static const u8 eighths_of[] = { 0, 4, 2, 1, 3, 5, 6, 7 };
	u32 eighths = (divisor & 0x3fff) * 8 + eighths_of[(divisor >> 14) & 7];

	if (divisor <= 1)
		eighths = divisor ? 12 : 8;
	return max(eighths * 125 / (3 * sim_config_of(ftdi->sim)->baud_factor), 1U);
}

/* Puts the bytes that are due on the pins, then takes more if there is room. */
static void drain_locked(struct sim_ftdi *ftdi)
{
	struct sim_device *sim = ftdi->sim;
	u64 now = ktime_get_ns();
	unsigned int waiting;
	bool powered;
	u8 byte;

	raw_spin_lock(&sim->lock);
	for (; ftdi->next_byte_ns <= now && kfifo_get(&ftdi->fifo, &byte);
	     ftdi->next_byte_ns += ftdi->byte_ns)
		sim_ftdi_write(&sim->board, byte, ftdi->next_byte_ns);
	powered = sim->board.panel.powered;
	raw_spin_unlock(&sim->lock);

	if (!powered) {
		kfifo_reset(&ftdi->fifo);
		if (!ftdi->leaving)
			schedule_work(&ftdi->replug);
		return;
	}
	if (ftdi->configured && !ftdi->receiving && kfifo_avail(&ftdi->fifo) >= SIM_FTDI_PACKET)
		ftdi->receiving = usb_ep_queue(ftdi->out, ftdi->packet, GFP_ATOMIC) == 0;
	waiting = min_t(unsigned int, kfifo_len(&ftdi->fifo), SIM_FTDI_PACKET);
	if (waiting)
		hrtimer_start(&ftdi->timer, ftdi->next_byte_ns + (u64)(waiting - 1) * ftdi->byte_ns,
			      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart drain(struct hrtimer *timer)
{
	struct sim_ftdi *ftdi = container_of(timer, struct sim_ftdi, timer);
	unsigned long flags;

	spin_lock_irqsave(&ftdi->lock, flags);
	drain_locked(ftdi);
	spin_unlock_irqrestore(&ftdi->lock, flags);
	return HRTIMER_NORESTART;
}

static void received(struct usb_ep *ep, struct usb_request *packet)
{
	struct sim_ftdi *ftdi = packet->context;
	struct sim_device *sim = ftdi->sim;
	unsigned long flags;

	spin_lock_irqsave(&ftdi->lock, flags);
	ftdi->receiving = false;
	if (!packet->status) {
		if (kfifo_is_empty(&ftdi->fifo))
			ftdi->next_byte_ns = max(ftdi->next_byte_ns, ktime_get_ns());
		kfifo_in(&ftdi->fifo, ftdi->packet_bytes, packet->actual);
		raw_spin_lock(&sim->lock);
		sim_board_count_transfer(&sim->board, packet->actual,
					 (u64)packet->actual * ftdi->byte_ns, false);
		raw_spin_unlock(&sim->lock);
		drain_locked(ftdi);
	}
	spin_unlock_irqrestore(&ftdi->lock, flags);
}

static void unconfigure(struct usb_gadget *gadget)
{
	struct sim_ftdi *ftdi = ftdi_of(gadget);
	unsigned long flags;

	spin_lock_irqsave(&ftdi->lock, flags);
	ftdi->configured = false;
	kfifo_reset(&ftdi->fifo);
	spin_unlock_irqrestore(&ftdi->lock, flags);
	usb_ep_disable(ftdi->in);
	usb_ep_disable(ftdi->out);
}

static int configure(struct sim_ftdi *ftdi, u16 value)
{
	unsigned long flags;
	int ret;

	unconfigure(ftdi->gadget);
	if (value != 1)
		return value ? -EINVAL : 0;
	ret = usb_ep_enable(ftdi->in) ?: usb_ep_enable(ftdi->out);
	spin_lock_irqsave(&ftdi->lock, flags);
	ftdi->configured = !ret;
	drain_locked(ftdi);
	spin_unlock_irqrestore(&ftdi->lock, flags);
	return ret;
}

/* The requests return the length of their reply, or an errno for a stall. */
static int standard_request(struct sim_ftdi *ftdi, u8 request, u16 value)
{
	switch (request) {
	case USB_REQ_GET_DESCRIPTOR:
		return sim_ftdi_descriptor(value, ftdi->sim->name, ftdi->reply_bytes);
	case USB_REQ_SET_CONFIGURATION:
		return configure(ftdi, value);
	case USB_REQ_GET_CONFIGURATION:
		ftdi->reply_bytes[0] = READ_ONCE(ftdi->configured);
		return 1;
	case USB_REQ_SET_INTERFACE:
		return value ? -EINVAL : 0;
	default:
		return -EOPNOTSUPP;
	}
}

static int vendor_request_locked(struct sim_ftdi *ftdi, u8 request, u16 value, u16 index)
{
	struct sim_board *board = &ftdi->sim->board;
	u8 *reply = ftdi->reply_bytes;

	switch (request) {
	case FTDI_RESET:
		if (value != RESET_FLUSH_INPUT)
			kfifo_reset(&ftdi->fifo);
		return 0;
	case FTDI_SET_BAUD_RATE:
		ftdi->byte_ns = byte_time(ftdi, value | (index & 1) << 16);
		return 0;
	case FTDI_SET_BIT_MODE:
		if (value >> 8 != MODE_OFF && value >> 8 != MODE_BIT_BANG)
			return -EOPNOTSUPP;
		sim_ftdi_set_mode(board, value >> 8 == MODE_BIT_BANG, value, ktime_get_ns());
		return 0;
	case FTDI_READ_PINS:
		reply[0] = board->latch | ~board->outputs;
		return 1;
	case FTDI_GET_LATENCY:
		reply[0] = LATENCY_MS;
		return 1;
	case FTDI_MODEM_STATUS:
	case FTDI_READ_EEPROM:
		memset(reply, 0, 2);
		return 2;
	case FTDI_MODEM_CONTROL:
	case FTDI_FLOW_CONTROL:
	case FTDI_SET_DATA:
	case FTDI_SET_LATENCY:
		return 0;
	default:
		return -EOPNOTSUPP;
	}
}

static int vendor_request(struct sim_ftdi *ftdi, u8 request, u16 value, u16 index)
{
	struct sim_device *sim = ftdi->sim;
	unsigned long flags;
	int ret = -ENODEV;

	spin_lock_irqsave(&ftdi->lock, flags);
	drain_locked(ftdi);
	raw_spin_lock(&sim->lock);
	if (sim->board.panel.powered)
		ret = vendor_request_locked(ftdi, request, value, index);
	raw_spin_unlock(&sim->lock);
	drain_locked(ftdi);
	spin_unlock_irqrestore(&ftdi->lock, flags);
	return ret;
}

static int setup(struct usb_gadget *gadget, const struct usb_ctrlrequest *request)
{
	struct sim_ftdi *ftdi = ftdi_of(gadget);
	u16 value = le16_to_cpu(request->wValue);
	u16 wanted = le16_to_cpu(request->wLength);
	u8 type = request->bRequestType & USB_TYPE_MASK;
	int length = -EOPNOTSUPP;

	if (type == USB_TYPE_STANDARD)
		length = standard_request(ftdi, request->bRequest, value);
	else if (type == USB_TYPE_VENDOR)
		length = vendor_request(ftdi, request->bRequest, value,
					le16_to_cpu(request->wIndex));
	if (length < 0)
		return length;
	ftdi->reply->length = min_t(int, length, wanted);
	ftdi->reply->zero = length < wanted;
	return usb_ep_queue(gadget->ep0, ftdi->reply, GFP_ATOMIC);
}

static void replied(struct usb_ep *ep, struct usb_request *reply)
{
}

static void unbind(struct usb_gadget *gadget)
{
	struct sim_ftdi *ftdi = ftdi_of(gadget);

	unconfigure(gadget);
	if (ftdi->reply)
		usb_ep_free_request(gadget->ep0, ftdi->reply);
	if (ftdi->packet)
		usb_ep_free_request(ftdi->out, ftdi->packet);
}

static int bind(struct usb_gadget *gadget, struct usb_gadget_driver *driver)
{
	struct sim_ftdi *ftdi = container_of(driver, struct sim_ftdi, driver);

	/* Never on a real port, where it would pass for an FTDI chip. */
	if (strcmp(gadget->name, "dummy_udc") != 0 || ftdi->gadget)
		return -ENODEV;
	ftdi->in = gadget_find_ep_by_name(gadget, "ep1in-bulk");
	ftdi->out = gadget_find_ep_by_name(gadget, "ep2out-bulk");
	if (!ftdi->in || !ftdi->out)
		return -ENODEV;
	ftdi->in->desc = &sim_ftdi_in;
	ftdi->out->desc = &sim_ftdi_out;
	set_gadget_data(gadget, ftdi);

	ftdi->reply = usb_ep_alloc_request(gadget->ep0, GFP_KERNEL);
	ftdi->packet = usb_ep_alloc_request(ftdi->out, GFP_KERNEL);
	if (!ftdi->reply || !ftdi->packet) {
		unbind(gadget);
		return -ENOMEM;
	}
	ftdi->reply->buf = ftdi->reply_bytes;
	ftdi->reply->complete = replied;
	ftdi->packet->buf = ftdi->packet_bytes;
	ftdi->packet->length = SIM_FTDI_PACKET;
	ftdi->packet->complete = received;
	ftdi->packet->context = ftdi;
	ftdi->gadget = gadget;
	return 0;
}

/* Makes the USB cable follow the board's supply. */
static void replug(struct work_struct *work)
{
	struct sim_ftdi *ftdi = container_of(work, struct sim_ftdi, replug);
	struct sim_board *board = &ftdi->sim->board;
	unsigned int pulls = READ_ONCE(board->pulls);

	if (pulls != ftdi->pulls_seen) {
		ftdi->pulls_seen = pulls;
		usb_gadget_disconnect(ftdi->gadget);
		WRITE_ONCE(ftdi->byte_ns, byte_time(ftdi, DIVISOR_9600));
	}
	if (READ_ONCE(board->panel.powered) && !ftdi->gadget->connected)
		usb_gadget_connect(ftdi->gadget);
}

static void sim_ftdi_commanded(struct sim_device *sim)
{
	struct sim_ftdi *ftdi = sim->front_data;

	schedule_work(&ftdi->replug);
	flush_work(&ftdi->replug);
}

static int sim_ftdi_add(struct sim_device *sim)
{
	struct sim_ftdi *ftdi = kzalloc(sizeof(*ftdi), GFP_KERNEL);
	struct usb_gadget_driver *driver;
	int ret;

	if (!ftdi)
		return -ENOMEM;
	ftdi->sim = sim;
	ftdi->byte_ns = byte_time(ftdi, DIVISOR_9600);
	spin_lock_init(&ftdi->lock);
	INIT_KFIFO(ftdi->fifo);
	INIT_WORK(&ftdi->replug, replug);
	hrtimer_setup(&ftdi->timer, drain, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	snprintf(ftdi->driver_name, sizeof(ftdi->driver_name), "lcdctl-sim-%s", sim->name);
	driver = &ftdi->driver;
	driver->function = ftdi->driver_name;
	driver->driver.name = ftdi->driver_name;
	driver->driver.suppress_bind_attrs = true;
	driver->max_speed = USB_SPEED_FULL;
	driver->match_existing_only = true;
	driver->bind = bind;
	driver->unbind = unbind;
	driver->setup = setup;
	driver->disconnect = unconfigure;
	driver->reset = unconfigure;

	request_module("dummy_hcd");
	ret = usb_gadget_register_driver(driver);
	if (ret)
		kfree(ftdi);
	else
		sim->front_data = ftdi;
	return ret;
}

static void sim_ftdi_remove(struct sim_device *sim)
{
	struct sim_ftdi *ftdi = sim->front_data;

	spin_lock_irq(&ftdi->lock);
	ftdi->leaving = true;
	spin_unlock_irq(&ftdi->lock);
	cancel_work_sync(&ftdi->replug);
	usb_gadget_unregister_driver(&ftdi->driver);
	hrtimer_cancel(&ftdi->timer);
	kfree(ftdi);
}

static const struct sim_front sim_ftdi_front = {
	.owner = THIS_MODULE,
	.add = sim_ftdi_add,
	.remove = sim_ftdi_remove,
	.commanded = sim_ftdi_commanded,
};

static int __init sim_ftdi_init(void)
{
	sim_set_usb_front(&sim_ftdi_front);
	return 0;
}
module_init(sim_ftdi_init);

static void __exit sim_ftdi_exit(void)
{
	sim_set_usb_front(NULL);
}
module_exit(sim_ftdi_exit);

MODULE_DESCRIPTION("An emulated FT232R in front of an emulated HD44780 panel");
MODULE_LICENSE("GPL");
