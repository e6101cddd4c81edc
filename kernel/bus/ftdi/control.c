// SPDX-License-Identifier: GPL-2.0-only
/* The chip's control requests. */

#include "ftdi.h"

#define FTDI_RESET 0x00
#define FTDI_SET_BAUD_RATE 0x03
#define FTDI_SET_BITMODE 0x0b
#define FTDI_PORT_A 1

/* A bit mode's low byte says which pins are outputs. */
#define FTDI_MODE_SERIAL 0x0000
#define FTDI_MODE_BITBANG 0x0100

static int request(struct usb_device *udev, u8 number, u16 value, u16 index)
{
	return usb_control_msg_send(udev, 0, number,
				    USB_DIR_OUT | USB_TYPE_VENDOR | USB_RECIP_DEVICE, value, index,
				    NULL, 0, FTDI_TIMEOUT_MS, GFP_NOIO);
}

int ftdi_reset(struct usb_device *udev, u16 baud_divisor)
{
	int error = request(udev, FTDI_RESET, 0, FTDI_PORT_A);

	return error ?: request(udev, FTDI_SET_BAUD_RATE, baud_divisor, 0);
}

int ftdi_set_outputs(struct usb_device *udev, u8 pins)
{
	return request(udev, FTDI_SET_BITMODE, FTDI_MODE_BITBANG | pins, FTDI_PORT_A);
}

void ftdi_set_serial(struct usb_device *udev)
{
	request(udev, FTDI_SET_BITMODE, FTDI_MODE_SERIAL, FTDI_PORT_A);
}
