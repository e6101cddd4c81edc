/* SPDX-License-Identifier: MIT */
#pragma once

/* Marks what liblcdctl exports; everything else in it is hidden. */
#define LCDCTL_API __attribute__((visibility("default")))
