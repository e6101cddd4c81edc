// SPDX-License-Identifier: MIT
// The driver's own core, which the library links.
#pragma once

#include <cassert>
#include <cstring>

extern "C" {
#include "core/text/charset.h"
#include "core/input/client.h"
}
