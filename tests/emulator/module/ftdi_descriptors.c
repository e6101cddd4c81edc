// SPDX-License-Identifier: GPL-2.0-only

#include <linux/errno.h>
#include <linux/string.h>

#include "ftdi_descriptors.h"

enum {
	LANGUAGES,
	MANUFACTURER,
	PRODUCT,
	SERIAL
};

static const struct usb_device_descriptor device = {
	.bLength = USB_DT_DEVICE_SIZE,
	.bDescriptorType = USB_DT_DEVICE,
	.bcdUSB = cpu_to_le16(0x0200),
	.bMaxPacketSize0 = SIM_FTDI_PACKET,
	.idVendor = cpu_to_le16(0x0403),
	.idProduct = cpu_to_le16(0x6001),
	.bcdDevice = cpu_to_le16(0x0600), /* what tells the R series from the others */
	.iManufacturer = MANUFACTURER,
	.iProduct = PRODUCT,
	.iSerialNumber = SERIAL,
	.bNumConfigurations = 1,
};

static const struct usb_config_descriptor configuration = {
	.bLength = USB_DT_CONFIG_SIZE,
	.bDescriptorType = USB_DT_CONFIG,
	.wTotalLength =
		cpu_to_le16(USB_DT_CONFIG_SIZE + USB_DT_INTERFACE_SIZE + 2 * USB_DT_ENDPOINT_SIZE),
	.bNumInterfaces = 1,
	.bConfigurationValue = 1,
	.bmAttributes = USB_CONFIG_ATT_ONE,
	.bMaxPower = 45,
};

static const struct usb_interface_descriptor interface = {
	.bLength = USB_DT_INTERFACE_SIZE,
	.bDescriptorType = USB_DT_INTERFACE,
	.bNumEndpoints = 2,
	.bInterfaceClass = USB_CLASS_VENDOR_SPEC,
	.bInterfaceSubClass = USB_SUBCLASS_VENDOR_SPEC,
	.bInterfaceProtocol = 0xff,
	.iInterface = PRODUCT,
};

const struct usb_endpoint_descriptor sim_ftdi_in = {
	.bLength = USB_DT_ENDPOINT_SIZE,
	.bDescriptorType = USB_DT_ENDPOINT,
	.bEndpointAddress = USB_DIR_IN | 1,
	.bmAttributes = USB_ENDPOINT_XFER_BULK,
	.wMaxPacketSize = cpu_to_le16(SIM_FTDI_PACKET),
};

const struct usb_endpoint_descriptor sim_ftdi_out = {
	.bLength = USB_DT_ENDPOINT_SIZE,
	.bDescriptorType = USB_DT_ENDPOINT,
	.bEndpointAddress = USB_DIR_OUT | 2,
	.bmAttributes = USB_ENDPOINT_XFER_BULK,
	.wMaxPacketSize = cpu_to_le16(SIM_FTDI_PACKET),
};

/* Every descriptor starts with its own length. */
static int append(u8 *reply, int length, const void *descriptor)
{
	u8 size = *(const u8 *)descriptor;

	memcpy(reply + length, descriptor, size);
	return length + size;
}

static int string(u8 *reply, const char *ascii)
{
	int length = 2;

	for (; *ascii; ascii++) {
		reply[length++] = *ascii;
		reply[length++] = 0;
	}
	reply[0] = length;
	reply[1] = USB_DT_STRING;
	return length;
}

int sim_ftdi_descriptor(u16 value, const char *serial, u8 *reply)
{
	static const u8 english[] = { 4, USB_DT_STRING, 0x09, 0x04 };
	int length;

	switch (value) {
	case USB_DT_DEVICE << 8:
		return append(reply, 0, &device);
	case USB_DT_CONFIG << 8:
		length = append(reply, 0, &configuration);
		length = append(reply, length, &interface);
		length = append(reply, length, &sim_ftdi_in);
		return append(reply, length, &sim_ftdi_out);
	case USB_DT_STRING << 8 | LANGUAGES:
		return append(reply, 0, english);
	case USB_DT_STRING << 8 | MANUFACTURER:
		return string(reply, "FTDI");
	case USB_DT_STRING << 8 | PRODUCT:
		return string(reply, "FT232R USB UART");
	case USB_DT_STRING << 8 | SERIAL:
		return string(reply, serial);
	default:
		return -EINVAL;
	}
}
