// SPDX-License-Identifier: MIT
#include "setup/finding.hpp"

#include "program/output.hpp"

#include <algorithm>
#include <thread>

namespace lcdctl::cli {

unsigned pin_bit(int pin) {
    return pin < 0 ? 0 : 1U << pin;
}

unsigned data_bits(const Board& board) {
    unsigned bits = 0;
    for (const int pin : board.data)
        bits |= pin_bit(pin);
    return bits;
}

bool same_signals(const Board& one, const Board& other) {
    return one.rs == other.rs && one.enable == other.enable && one.data == other.data;
}

std::vector<Board> pin_maps(const std::string& wiring) {
    std::vector<Board> maps;
    for (const Board& board : boards(wiring)) {
        if (std::ranges::none_of(maps, [&](const Board& map) { return same_signals(map, board); }))
            maps.push_back(board);
    }
    return maps;
}

PutBack::PutBack(std::function<void()> undo) : undo_(std::move(undo)) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &old_mask_);
}

PutBack::~PutBack() {
    for (int tries_left = 5; tries_left-- > 0;) {
        try {
            undo_();
            break;
        } catch (const std::exception&) {
            if (tries_left == 0)
                complain("warning: the chip could not be put back as it was; check what it drives");
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }
    pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
}

} // namespace lcdctl::cli
