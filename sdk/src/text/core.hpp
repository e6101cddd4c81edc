// SPDX-License-Identifier: MIT
// The driver's own core, which the library links.
#pragma once

#include <cassert>
#include <cstring>

extern "C" {
#include "core/chip/boards.h"
#include "core/chip/bus_ops.h"
#include "core/input/client.h"
#include "core/text/sequence.h"
}
