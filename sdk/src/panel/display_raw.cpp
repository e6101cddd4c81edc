// SPDX-License-Identifier: MIT
// Display: the controller's own accesses, and hidden DDRAM as storage.
#include "panel/display_impl.hpp"
#include "panel/modes.hpp"
#include "text/core.hpp"

#include <algorithm>

namespace lcdctl {
namespace {

lcd_geometry geometry_of(const Info& info) {
    return {byte(info.columns), byte(info.rows), info.split_row};
}

/// Past a row with no hidden cell behind it, only the terminal can step.
void restore_cursor(Device& device, Position cursor) {
    const lcd_geometry geometry = geometry_of(device.info());
    const int last = lcd_geometry_reach(&geometry, cursor.row) - 1;
    device.set_cursor({cursor.row, std::min(cursor.column, last)});
    if (cursor.column > last) {
        device.write("\033[Lr");
    }
}

/// The hidden cells that `offset` and `count` name, in the core's numbering.
std::vector<int> hidden_cells(const Device& device, int offset, long long count) {
    const Info& info = device.info();
    if (offset < 0 || count < 0 || offset + count > info.hidden_bytes) {
        device.fail(EINVAL, std::to_string(count) + " bytes at offset " + std::to_string(offset) +
                                " do not fit in hidden DDRAM; stay within its " +
                                std::to_string(info.hidden_bytes) + " bytes");
    }
    const lcd_geometry geometry = geometry_of(info);
    std::vector<int> cells;
    for (int cell = 0; cell < info.controllers * HD44780_DDRAM_SIZE; ++cell) {
        if (lcd_geometry_position(&geometry, cell).column >= info.columns) {
            cells.push_back(cell);
        }
    }
    return {cells.begin() + offset, cells.begin() + offset + count};
}

int address_of(const Device& device, int cell) {
    return hd44780_address(device.raw_info().function, cell % HD44780_DDRAM_SIZE);
}

} // namespace

void Display::write_instruction(std::uint8_t byte, Controller controller) {
    impl().lock()->access<LCDCTL_IOC_RAW_INSTRUCTION>(static_cast<int>(controller), byte);
}

void Display::write_data(std::uint8_t byte, Controller controller) {
    impl().lock()->access<LCDCTL_IOC_WRITE_DATA>(static_cast<int>(controller), byte);
}

std::uint8_t Display::read_data(Controller controller) {
    return impl().lock()->access<LCDCTL_IOC_READ_DATA>(static_cast<int>(controller));
}

Status Display::read_status(Controller controller) const {
    const int status = impl().lock()->access<LCDCTL_IOC_READ_STATUS>(static_cast<int>(controller));
    return {(status & LCDCTL_STATUS_BUSY) != 0, byte(status & ~LCDCTL_STATUS_BUSY)};
}

std::vector<Operation> Display::execute(std::vector<Operation> operations) {
    if (operations.size() > LCDCTL_MAX_BATCH) {
        impl().device->fail(E2BIG, "a batch holds 256 accesses; send the rest in another");
    }
    lcdctl_batch batch{};
    for (const Operation& operation : operations) {
        const bool writes = operation.kind == Operation::Kind::write_instruction ||
                            operation.kind == Operation::Kind::write_data;
        batch.ops[batch.count++] = {byte(operation.kind), byte(operation.controller),
                                    byte(writes ? operation.value : 0), 0};
    }
    impl().lock()->request<LCDCTL_IOC_BATCH>(batch);
    for (std::size_t index = 0; index < operations.size(); ++index) {
        operations[index].value = batch.ops[index].value;
    }
    return operations;
}

void Display::store(int offset, const std::vector<std::uint8_t>& bytes) {
    const auto device = impl().lock();
    const std::vector<int> cells = hidden_cells(*device, offset, std::ssize(bytes));
    const Position cursor = device->cursor();
    lcdctl_snapshot before{};
    device->request<LCDCTL_IOC_GET_SNAPSHOT>(before);

    // Two accesses for each of at most 97 hidden bytes (21x3) and five more fit one batch.
    lcdctl_batch batch{};
    const auto add = [&](lcdctl_op_kind kind, int controller, int value) {
        batch.ops[batch.count++] = {byte(kind), byte(controller), byte(value), 0};
    };
    add(LCDCTL_OP_INSTRUCTION, LCDCTL_BOTH, LCDCTL_ENTRY_MODE | LCDCTL_ENTRY_INCREMENT);
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const int controller = cells[index] / HD44780_DDRAM_SIZE;
        add(LCDCTL_OP_INSTRUCTION, controller,
            LCDCTL_DDRAM_ADDRESS | address_of(*device, cells[index]));
        add(LCDCTL_OP_WRITE_DATA, controller, bytes[index]);
    }
    // The controller that holds the cursor comes last, because an address moves the cursor to it.
    for (int turn = 1; turn <= info().controllers; ++turn) {
        const int controller = (before.current_controller + turn) % info().controllers;
        const lcdctl_controller& was = before.controller[controller];
        add(LCDCTL_OP_INSTRUCTION, controller, LCDCTL_ENTRY_MODE | was.entry_mode);
        add(LCDCTL_OP_INSTRUCTION, controller,
            (was.in_cgram != 0 ? LCDCTL_CGRAM_ADDRESS : LCDCTL_DDRAM_ADDRESS) | was.address);
    }
    device->request<LCDCTL_IOC_BATCH>(batch);
    // An address cannot tell the cursor in the middle of a glyph, or just past a full row.
    if (device->cursor() != cursor) {
        restore_cursor(*device, cursor);
        if (const auto& was = before.controller[before.current_controller]; was.in_cgram != 0) {
            device->access<LCDCTL_IOC_CGRAM_ADDRESS>(before.current_controller, was.address);
        }
    }
}

std::vector<std::uint8_t> Display::load(int offset, int count) const {
    const auto device = impl().lock();
    lcdctl_snapshot now{};
    device->request<LCDCTL_IOC_GET_SNAPSHOT>(now);
    std::vector<std::uint8_t> bytes;
    for (const int cell : hidden_cells(*device, offset, count)) {
        bytes.push_back(now.controller[cell / HD44780_DDRAM_SIZE].ddram[address_of(*device, cell)]);
    }
    return bytes;
}

} // namespace lcdctl
