// SPDX-License-Identifier: MIT
#include <lcdctl/error.hpp>
#include <lcdctl/panels.hpp>

#include "panel/device.hpp"
#include "panel/node.hpp"
#include "text/checks.hpp"
#include "text/core.hpp"

#include <filesystem>
#include <fstream>

namespace lcdctl {

std::string default_device() {
    const std::string chosen = environment("LCDCTL_DEVICE");
    return chosen.empty() ? "/dev/lcd0" : chosen;
}

std::vector<std::string> list_panels() {
    std::vector<std::string> nodes = numbered_entries("/sys/class/lcdctl", "lcd");
    for (std::string& node : nodes) {
        node.insert(0, "/dev/");
    }
    return nodes;
}

struct PanelStatus::Impl {
    std::string device;
    int rows = 0;
    int columns = 0;
    std::string wiring;
    std::string rom;
    std::string bus_device;
    std::string status;
    std::uint64_t bytes_sent = 0;
    std::uint64_t bus_errors = 0;
    std::uint64_t repairs = 0;
    std::uint64_t repair_period_ms = 0;
    std::vector<LayerStatus> layers;

    void read_sim() {
        const auto panel = Device::open(device, Access::read_only);
        const Info& info = panel->info();
        lcdctl_front front{};
        panel->request<LCDCTL_IOC_GET_FRONT>(front);
        status = (front.flags & LCDCTL_FRONT_AWAY) != 0 ? "away" : "ok";
        rows = info.rows;
        columns = info.columns;
        wiring = name(info.wiring);
        rom = name(info.rom);
    }

    void read_sysfs() {
        const std::string directory = check_node(device, panel_node) + "/";
        const auto text = [&](const std::string& file) {
            std::string line = read_value(directory + file);
            if (line.empty()) {
                throw Error(ENODEV, device,
                            "sysfs has no " + file + " for it; attach the panel, or mount /sys");
            }
            return line;
        };
        const auto number = [&](const char* file) { return to_number(text(file)).value_or(0); };

        rows = static_cast<int>(number("rows"));
        columns = static_cast<int>(number("columns"));
        wiring = text("wiring");
        rom = text("rom");
        std::error_code unknown;
        bus_device = std::filesystem::read_symlink(directory + "device", unknown).filename();
        status = text("status");
        bytes_sent = number("bytes_sent");
        bus_errors = number("bus_errors");
        repairs = number("repairs");
        repair_period_ms = number("repair_period_ms");

        std::ifstream list(directory + "layers");
        for (LayerStatus layer; list >> layer.pid >> layer.priority >> layer.corner.row >>
                                layer.corner.column >> layer.rows >> layer.columns;) {
            layer.program = read_value("/proc/" + std::to_string(layer.pid) + "/comm");
            layers.push_back(layer);
        }
    }
};

PanelStatus::PanelStatus(std::string_view device) {
    auto impl = std::make_shared<Impl>();
    impl->device = panel_path(device);
    if (impl->device.starts_with(sim_prefix)) {
        impl->read_sim();
    } else {
        impl->read_sysfs();
    }
    impl_ = std::move(impl);
}

const std::string& PanelStatus::device() const noexcept {
    return or_empty(impl_).device;
}

int PanelStatus::rows() const noexcept {
    return or_empty(impl_).rows;
}

int PanelStatus::columns() const noexcept {
    return or_empty(impl_).columns;
}

const std::string& PanelStatus::wiring() const noexcept {
    return or_empty(impl_).wiring;
}

const std::string& PanelStatus::rom() const noexcept {
    return or_empty(impl_).rom;
}

const std::string& PanelStatus::bus_device() const noexcept {
    return or_empty(impl_).bus_device;
}

const std::string& PanelStatus::status() const noexcept {
    return or_empty(impl_).status;
}

std::uint64_t PanelStatus::bytes_sent() const noexcept {
    return or_empty(impl_).bytes_sent;
}

std::uint64_t PanelStatus::bus_errors() const noexcept {
    return or_empty(impl_).bus_errors;
}

std::uint64_t PanelStatus::repairs() const noexcept {
    return or_empty(impl_).repairs;
}

std::uint64_t PanelStatus::repair_period_ms() const noexcept {
    return or_empty(impl_).repair_period_ms;
}

const std::vector<LayerStatus>& PanelStatus::layers() const noexcept {
    return or_empty(impl_).layers;
}

const char* name(Wiring wiring) noexcept {
    const lcd_wiring* row = lcd_wiring_at(static_cast<unsigned>(wiring));
    return row != nullptr ? row->name : "unknown";
}

const char* name(Rom rom) noexcept {
    const char* known = lcd_rom_name(static_cast<unsigned>(rom));
    return known != nullptr ? known : "unknown";
}

std::vector<std::string> wiring_names() {
    std::vector<std::string> names;
    for (unsigned number = 0; const char* word = lcd_wiring_word(number); ++number) {
        names.emplace_back(word);
    }
    return names;
}

std::vector<Board> boards(std::string_view wiring) {
    const auto pin = [](u8 bit) { return bit == LCD_NO_PIN ? -1 : bit; };
    std::vector<Board> found;
    for (unsigned number = 0; const lcd_board_row* row = lcd_board_at(number); ++number) {
        const lcd_pin_map* map = row->map;
        if (wiring != lcd_wiring_at(row->wiring)->name) {
            continue;
        }
        found.push_back(map == nullptr
                            ? Board{.name = row->name}
                            : Board{row->name,
                                    map->rs,
                                    pin(map->rw),
                                    map->enable[0],
                                    {map->data[0], map->data[1], map->data[2], map->data[3]},
                                    pin(map->light[0]),
                                    map->light_active_low});
    }
    return found;
}

bool wait_for_panel(std::string_view device, std::chrono::milliseconds timeout) {
    return Device::open_once_there(device, Access::read_only, timeout) != nullptr;
}

std::vector<std::string> controller_names() {
    std::vector<std::string> names;
    for (unsigned number = 0; const auto* row = lcd_parallel_controller(number); ++number) {
        names.emplace_back(row->name);
    }
    return names;
}

std::vector<std::string> rom_names() {
    std::vector<std::string> names;
    for (unsigned number = 0; const char* known = lcd_rom_name(number); ++number) {
        names.emplace_back(known);
    }
    return names;
}

const char* version() noexcept {
    return LCDCTL_VERSION;
}

} // namespace lcdctl
