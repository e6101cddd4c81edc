// SPDX-License-Identifier: MIT
// Every ioctl of the driver, for C and C++. tests/core/request_test.cpp keeps the list complete.
#pragma once

#include <linux/lcdctl.h>

static const unsigned every_request[] = {
    LCDCTL_IOC_GET_INFO,        LCDCTL_IOC_GET_SNAPSHOT,  LCDCTL_IOC_RESYNC,
    LCDCTL_IOC_CLEAR,           LCDCTL_IOC_HOME,          LCDCTL_IOC_ENTRY_MODE,
    LCDCTL_IOC_DISPLAY_CONTROL, LCDCTL_IOC_SHIFT,         LCDCTL_IOC_FUNCTION_SET,
    LCDCTL_IOC_CGRAM_ADDRESS,   LCDCTL_IOC_DDRAM_ADDRESS, LCDCTL_IOC_WRITE_DATA,
    LCDCTL_IOC_READ_DATA,       LCDCTL_IOC_READ_STATUS,   LCDCTL_IOC_RAW_INSTRUCTION,
    LCDCTL_IOC_BATCH,           LCDCTL_IOC_GET_CURSOR,    LCDCTL_IOC_SET_CURSOR,
    LCDCTL_IOC_PUT_TEXT,        LCDCTL_IOC_PUT_FRAME,     LCDCTL_IOC_SET_WINDOW,
    LCDCTL_IOC_DEFINE_GLYPH,    LCDCTL_IOC_RELEASE_GLYPH, LCDCTL_IOC_SET_BACKLIGHT,
    LCDCTL_IOC_SET_CONTRAST,
};

enum { REQUEST_COUNT = sizeof every_request / sizeof *every_request };
