// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asynchronous bit-bang: each byte on the bulk endpoint sets the eight pins.
 *
 * The chip's timing is erratic: never faster than its nominal rate, but up to 16
 * times slower. A short wait is made of idle bytes. A long one is slept, once
 * idle bytes have pushed the last strobe out of the chip's FIFO.
 */

#include "bus/port/pin_map.h"
#include "ftdi.h"

/*
 * 3 MHz / 156.25, the quarter being coded in the top bits, for 16 bytes a baud.
 * That is fine enough to pad a wait closely, and a quarter of what USB can feed.
 */
#define BAUD_RATE 19200
#define BAUD_DIVISOR (0x8000 | 156)
#define BYTE_NS (NSEC_PER_SEC / (16 * BAUD_RATE))

#define FIFO_SIZE 256
#define FIFO_NS (FIFO_SIZE * BYTE_NS)
#define TRANSFER_SIZE (10 * NSEC_PER_MSEC / BYTE_NS)

static struct ftdi_panel *to_ftdi_panel(struct lcdctl_bus *bus)
{
	return container_of(bus, struct ftdi_panel, bus);
}

static int write_values(struct ftdi_panel *panel, size_t length)
{
	int error, sent;

	if (!panel->in_bitbang)
		return -ENODEV;
	if (!length)
		return 0;

	error = usb_bulk_msg(interface_to_usbdev(panel->interface), panel->pipe, panel->buffer,
			     length, &sent, FTDI_TIMEOUT_MS);
	if (!error && (size_t)sent != length)
		error = -EIO;
	if (error)
		panel->in_bitbang = false;
	return error;
}

/* A transfer ends when its last byte is in the FIFO, so push the values through. */
static int write_to_pins(struct ftdi_panel *panel, size_t length)
{
	int error;

	memset(panel->buffer + length, panel->port.value, FIFO_SIZE);
	error = write_values(panel, length + FIFO_SIZE);
	panel->ready_at = ktime_add_ns(ktime_get(), panel->port.owed_ns);
	lcd_port_elapse(&panel->port, FIFO_NS);
	return error;
}

static void finish_long_wait(struct ftdi_panel *panel)
{
	if (!lcd_port_must_wait(&panel->port))
		return;
	lcdctl_sleep_until(panel->ready_at);
	lcd_port_elapse(&panel->port, panel->port.owed_ns);
}

static int enter_bitbang(struct ftdi_panel *panel, unsigned int lights)
{
	struct usb_device *udev = interface_to_usbdev(panel->interface);
	const struct lcd_pin_map *map = &panel->port.map;
	int error;

	error = ftdi_reset(udev, BAUD_DIVISOR);

	/* A serial port idles high. Drive E alone until it is low. */
	if (!error)
		error = ftdi_set_outputs(udev, lcd_pins_enables(map));
	if (error)
		return error;

	panel->in_bitbang = true;
	lcd_port_recover(&panel->port, &panel->bus.spec.timing, 0xff, lights, panel->buffer);
	error = write_to_pins(panel, 2);
	if (!error)
		error = ftdi_set_outputs(udev, lcd_pins_driven(map));
	panel->in_bitbang = !error;
	return error;
}

static int ftdi_set_lights(struct lcdctl_bus *bus, unsigned int lights)
{
	struct ftdi_panel *panel = to_ftdi_panel(bus);
	int error;

	mutex_lock(&panel->lock);
	finish_long_wait(panel);
	panel->buffer[0] = lcd_port_set_lights(&panel->port, lights);
	error = write_to_pins(panel, 1);
	mutex_unlock(&panel->lock);
	return error;
}

static int ftdi_prepare(struct lcdctl_bus *bus, unsigned int lights)
{
	struct ftdi_panel *panel = to_ftdi_panel(bus);
	int error;

	error = ftdi_take_adapter(panel);
	if (error)
		return error;

	/* A chip that loses its supply enumerates again, so one that is set up stays so. */
	mutex_lock(&panel->lock);
	if (!panel->interface)
		error = -ENODEV;
	else if (!panel->in_bitbang)
		error = enter_bitbang(panel, lights);
	mutex_unlock(&panel->lock);

	return error || !bus->spec.lights ? error : ftdi_set_lights(bus, lights);
}

static int ftdi_send(struct lcdctl_bus *bus, const struct lcd_step *steps, unsigned int count)
{
	struct ftdi_panel *panel = to_ftdi_panel(bus);
	unsigned int done;
	size_t length;
	int error;

	mutex_lock(&panel->lock);
	finish_long_wait(panel);
	do {
		done = lcd_port_encode(&panel->port, steps, count, panel->buffer, TRANSFER_SIZE,
				       &length);
		if (done == count || lcd_port_must_wait(&panel->port))
			error = write_to_pins(panel, length);
		else
			error = write_values(panel, length);
	} while (!done && !error);
	mutex_unlock(&panel->lock);

	return error ? error : (int)done;
}

static const struct lcdctl_bus_ops ftdi_ops = {
	.prepare = ftdi_prepare,
	.send = ftdi_send,
	.set_lights = ftdi_set_lights,
};

int ftdi_bitbang_init(struct ftdi_panel *panel)
{
	struct lcd_pin_map map;
	int error;

	error = lcdctl_read_pin_map(panel->dev, &panel->bus.spec, LCD_PORT_PINS, &map);
	if (error)
		return error;

	panel->buffer = devm_kmalloc(panel->dev, TRANSFER_SIZE + FIFO_SIZE, GFP_KERNEL);
	if (!panel->buffer)
		return -ENOMEM;

	lcd_port_init(&panel->port, &map, &panel->bus.spec.timing, BYTE_NS, FIFO_NS);
	panel->bus.ops = &ftdi_ops;
	return 0;
}
