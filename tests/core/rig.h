// SPDX-License-Identifier: MIT
// A descriptor on an emulated panel: the real module's in a guest, the core's own on the host.
#pragma once

#include <linux/lcdctl.h>

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string_view>

#include "support/glass.h"
#include "support/setup.h"

namespace lcdtest {

class Rig {
public:
    /// @p font is the description's: "5x8" or "5x10".
    static std::unique_ptr<Rig> make(const Setup& setup = {}, std::string_view font = "5x8");

    Rig() = default;
    Rig(const Rig&) = delete;
    Rig& operator=(const Rig&) = delete;
    Rig(Rig&&) = delete;
    Rig& operator=(Rig&&) = delete;
    virtual ~Rig() = default;

    /// 0, or the errno.
    virtual int request(unsigned number, void* argument) = 0;
    virtual void write(std::string_view text) = 0;
    /// The glass once it has caught up.
    virtual Glass glass() = 0;
    virtual void mark() = 0;

    template <typename Argument>
    int send(unsigned number, Argument argument) {
        return request(number, &argument);
    }

    /// These throw if the request fails. The first gives the value that came back.
    std::uint8_t instruct(unsigned number, int value = 0, int controller = LCDCTL_FIRST);
    void data(std::string_view codes, int controller = LCDCTL_FIRST);
    void put(std::string_view text, unsigned flags = 0);
    lcdctl_snapshot snapshot();
};

lcdctl_instruction instruction(int value, int controller = LCDCTL_FIRST);
lcdctl_batch batchOf(std::initializer_list<lcdctl_op> ops);
lcdctl_text textOf(std::string_view text, unsigned flags = 0);

} // namespace lcdtest
