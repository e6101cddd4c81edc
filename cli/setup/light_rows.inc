// SPDX-License-Identifier: MIT
// Generated from the driver's boards by tools/settings/generate.py.
{0x62, "grove-rgb"},
{0x30, "grove-rgb-v5"},
{0x60, "waveshare-rgb"},
{0x6b, "dfrobot-rgb-6b"},
{0x2d, "dfrobot-rgb-2d"},
