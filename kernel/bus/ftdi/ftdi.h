/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the files of lcdctl-ftdi.ko share. A panel belongs to its platform
 * device, which names an adapter; the adapter comes and goes.
 */
#ifndef LCDCTL_FTDI_H
#define LCDCTL_FTDI_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/usb.h>

#include "bus.h"
#include "bus/port/port.h"

#define FTDI_TIMEOUT_MS 1000

/**
 * struct ftdi_panel - a panel on an FT232R or FT245R
 * @bus: what lcdctl.ko sees
 * @dev: the platform device
 * @serial: the adapter's serial number, or NULL for any
 * @usb_port: the adapter's name on the bus, or NULL for any
 * @node: in the list of panels that want an adapter
 * @registered: @bus may be told of changes; under that list's lock
 * @lock: held while talking to the adapter; nests inside the list's lock
 * @interface: the adapter, or NULL; changes only under both locks
 * @pipe: its bulk OUT endpoint
 * @in_bitbang: it has been set up, and nothing has failed since; under @lock
 * @port: the encoder
 * @ready_at: when the wait that was running at the last flush is surely over
 * @buffer: one bulk transfer
 */
struct ftdi_panel {
	struct lcdctl_bus bus;
	struct device *dev;
	const char *serial;
	const char *usb_port;
	struct list_head node;
	bool registered;
	struct mutex lock;
	struct usb_interface *interface;
	unsigned int pipe;
	bool in_bitbang;
	struct lcd_port port;
	ktime_t ready_at;
	u8 *buffer;
};

/* Reads the pin map, and sets the operations. */
int ftdi_bitbang_init(struct ftdi_panel *panel);

int ftdi_reset(struct usb_device *udev, u16 baud_divisor);

/* Selects bit-bang mode, with a bit of @pins for each output. */
int ftdi_set_outputs(struct usb_device *udev, u8 pins);

/* Makes the chip a serial port again. */
void ftdi_set_serial(struct usb_device *udev);

int ftdi_adapters_init(void);
void ftdi_adapters_exit(void);

/* From now until unbinding, the adapter that the panel names is the panel's. */
int devm_ftdi_reserve_adapter(struct ftdi_panel *panel);

/* From now until unbinding, lcdctl.ko hears when that adapter comes or goes. */
int devm_ftdi_watch_adapter(struct ftdi_panel *panel);

/* Takes that adapter, if it is plugged in and the panel does not have it yet. */
int ftdi_take_adapter(struct ftdi_panel *panel);

#endif /* LCDCTL_FTDI_H */
