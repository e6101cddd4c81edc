// SPDX-License-Identifier: MIT
#include "panel/await.hpp"

#include <lcdctl/error.hpp>
#include <lcdctl/interruptible.hpp>

namespace lcdctl {
namespace {

thread_local int interruptible_scopes = 0;

} // namespace

Interruptible::Interruptible() noexcept {
    ++interruptible_scopes;
}

Interruptible::~Interruptible() {
    --interruptible_scopes;
}

void await(std::span<pollfd> descriptors, Moment deadline) {
    if (wait_for(descriptors, deadline) == Woken::signal && interruptible_scopes > 0) {
        throw Error(EINTR, {}, "a signal ended the wait; call again to go on");
    }
}

} // namespace lcdctl
