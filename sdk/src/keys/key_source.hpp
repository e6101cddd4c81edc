// SPDX-License-Identifier: MIT
// Where a keypad's events come from: an event node, or a pipe that carries what one would.
#pragma once

#include <lcdctl/keypad.hpp>

#include "panel/node.hpp"

#include <bitset>
#include <deque>

#include <linux/input.h>

namespace lcdctl {

/// The first code of a key, which simulate() sends.
int code_of(Key key);

struct SimKeys {
    explicit SimKeys(const std::string& device);

    void send(int code, KeyAction action) const;

    std::string spelling;
    Descriptor input;
    Descriptor output;

private:
    void send_word(std::string_view word) const;
    void send_event(int type, int code, int value) const;
};

class KeySource {
public:
    /// Opens and grabs an event node, or shares a `sim:` keypad.
    explicit KeySource(std::string name);

    [[nodiscard]] const Descriptor& descriptor() const { return sim ? sim->output : node_; }

    /// The next event, if one has already come. Sets `timed_out` at a script's word for that.
    std::optional<KeyEvent> take(bool& timed_out);

    std::string device;
    std::shared_ptr<SimKeys> sim;

private:
    [[noreturn]] void fail_gone(int number) const;
    void accept(const input_event& event);
    void catch_up();
    void report(int code, KeyAction action);
    void turn(int steps);

    Descriptor node_;
    std::deque<KeyEvent> pending_;
    std::bitset<KEY_CNT> held_;
    bool overrun_ = false;
    bool ended_ = false;
};

} // namespace lcdctl
