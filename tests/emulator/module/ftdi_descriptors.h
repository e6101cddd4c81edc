/* SPDX-License-Identifier: GPL-2.0-only */
/* How an FT232R describes itself to a USB host. */
#ifndef SIM_FTDI_DESCRIPTORS_H
#define SIM_FTDI_DESCRIPTORS_H

#include <linux/usb/ch9.h>

#define SIM_FTDI_PACKET 64
#define SIM_FTDI_MAX_DESCRIPTOR 128

extern const struct usb_endpoint_descriptor sim_ftdi_in;
extern const struct usb_endpoint_descriptor sim_ftdi_out;

/* Answers GET_DESCRIPTOR with that wValue; gives the length, or -EINVAL. */
int sim_ftdi_descriptor(u16 value, const char *serial, u8 *reply);

#endif /* SIM_FTDI_DESCRIPTORS_H */
