// SPDX-License-Identifier: MIT
#include "keys/taker.hpp"

#include "panel/modes.hpp"

#include <unistd.h>

namespace lcdctl {

KeyTaker::KeyTaker(const Display& display)
    : device_(Inside::device(display)), process_(::getpid()) {
    lcdctl_take_keys on{1, {}};
    if (!device_->request_unless<LCDCTL_IOC_TAKE_KEYS>(ENOSPC, on)) {
        device_->fail(ENOSPC, "256 readers take its keys already; close some");
    }
}

KeyTaker::~KeyTaker() {
    try {
        // A forked child that ends must not take its parent's keys away.
        if (lcdctl_take_keys off{}; ::getpid() == process_) {
            device_->request<LCDCTL_IOC_TAKE_KEYS>(off);
        }
    } catch (const std::exception&) {
        // It is closed or detached, and so takes none.
    }
}

std::optional<KeyEvent> KeyTaker::take() {
    for (lcdctl_event event{}; device_->request_unless<LCDCTL_IOC_READ_EVENT>(EAGAIN, event);) {
        if (event.type == LCDCTL_EVENT_KEY) {
            return KeyEvent{key_of(event.key.button), static_cast<KeyAction>(event.key.action),
                            event.key.code};
        }
        if (event.type == LCDCTL_EVENT_COVERED || event.type == LCDCTL_EVENT_UNCOVERED) {
            covered_ = event.type == LCDCTL_EVENT_COVERED;
        }
    }
    return std::nullopt;
}

} // namespace lcdctl
