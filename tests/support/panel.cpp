// SPDX-License-Identifier: MIT
#include "support/panel.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <utility>

#include "emulator/firmware/module.hpp"
#include "emulator/model/lines.h"

namespace lcdtest {
namespace {

const std::string kEmulator = "/sys/kernel/debug/lcdctl-sim/";
const std::string kAttachments = "/sys/kernel/config/lcdctl/";

std::string freshName() {
    static std::atomic<int> made;
    return "sim" + std::to_string(getpid()) + "n" + std::to_string(++made);
}

} // namespace

std::string builtCommand() {
    const char* tree = std::getenv("LCDCTL_BINARY_DIR");
    return tree != nullptr ? lcdtest::quoted(tree) + "/cli/lcdctl" : "lcdctl";
}

Panel::Panel(Setup setup, std::string name)
    : setup_(std::move(setup)), name_(name.empty() ? freshName() : std::move(name)) {
    if (setup_.isModule()) {
        module_ = std::make_unique<Module>(setup_, name_);
        return;
    }
    loadModule("lcdctl-sim");
    if (setup_.wiring == "ftdi") {
        loadModule("dummy_hcd", "num=2");
        loadModule("ftdi_sio");
        loadModule("lcdctl-sim-ftdi");
    }
    writeFile(kEmulator + "new", name_ + " " + setup_.emulatorOptions());
}

Panel::~Panel() {
    try {
        detach();
        if (!module_) {
            writeFile(kEmulator + "delete", name_);
        }
    } catch (const std::exception& error) {
        std::cerr << "the emulated panel stays: " << error.what() << '\n';
    }
}

std::string Panel::file(std::string_view leaf) const {
    return kEmulator + name_ + "/" + std::string(leaf);
}

int Panel::i2cBus() const {
    return std::stoi(readValue(file("i2c-bus")));
}

int Panel::i2cAddress() const {
    return std::stoi(readValue(file("address")), nullptr, 0);
}

Properties Panel::properties() const {
    const auto lines = [this](int first, int count) {
        std::string items = name_ + ":" + std::to_string(first);
        for (int line = first + 1; line < first + count; ++line) {
            items += " " + name_ + ":" + std::to_string(line);
        }
        return items;
    };

    Properties all = setup_.properties();
    if (setup_.onI2c()) {
        all["i2c-bus"] = std::to_string(i2cBus());
        all["address"] = readValue(file("address"));
    } else if (setup_.wiring == "ftdi") {
        all["usb-serial"] = name_;
    } else {
        all["data-gpios"] = lines(SIM_PIN_RS - setup_.dataLines, setup_.dataLines);
        all["rs-gpios"] = lines(SIM_PIN_RS, 1);
        all["enable-gpios"] = lines(SIM_PIN_E, setup_.controllers());
        all["backlight-gpios"] = lines(SIM_PIN_LIGHT, 1);
        if (setup_.rw || setup_.busyFlag) {
            all["rw-gpios"] = lines(SIM_PIN_RW, 1);
        }
    }
    return all;
}

std::string Panel::bridgeProcess() const {
    const std::string ending = std::string("\0bridge\0", 8) + node_.substr(node_.rfind('/') + 1);
    for (const auto& process : std::filesystem::directory_iterator("/proc")) {
        std::string words;
        std::getline(std::ifstream(process.path() / "cmdline"), words);
        if (words.ends_with(ending + '\0')) {
            return process.path().filename();
        }
    }
    return {};
}

void Panel::attachModule(const Properties& changes) {
    Properties all = changes;
    all.merge(
        Properties{{"port", module_->port()},
                   {"size", std::to_string(setup_.columns) + "x" + std::to_string(setup_.rows)},
                   {"board", setup_.board},
                   {"row-layout", setup_.layout}});
    std::string line = builtCommand() + " attach " + setup_.wiring + " --name " + name_;
    for (const auto& [option, value] : all) {
        line += value.empty() ? "" : " --" + option + " " + lcdtest::quoted(value);
    }
    loadModule("lcdctl-attach");
    loadModule("lcdctl-program");
    const ShellResult result = shell(line);
    if (result.status != 0) {
        throw std::system_error(EINVAL, std::generic_category(), result.err);
    }
    driver_ = Driver::lcdctl;
    node_ = result.out.substr(0, result.out.find('\n'));
}

void Panel::attach(const Properties& changes) {
    if (module_) {
        attachModule(changes);
        return;
    }
    Properties all = changes;
    all.merge(properties());
    loadModule("lcdctl-attach");
    loadModule(setup_.onI2c() ? "lcdctl-i2c" : "lcdctl-" + setup_.wiring);

    const std::string directory = kAttachments + name_ + "/";
    if (mkdir(directory.c_str(), 0755) != 0) {
        throw std::system_error(errno, std::generic_category(), "making " + directory);
    }
    driver_ = Driver::lcdctl;
    try {
        for (const auto& [property, value] : all) {
            if (!value.empty()) {
                writeFile(directory + property, value);
            }
        }
        writeFile(directory + "live", "1");
    } catch (const std::system_error&) {
        detach();
        throw;
    }
    node_ = "/dev/" + readValue(directory + "node");

    // An FTDI panel is away until its adapter has been enumerated.
    const bool comesLate = setup_.wiring == "ftdi" && glass().view().present != 0;
    eventually([&] {
        const std::string status = readValue(sysfs("status"));
        return status == "ok" || (status == "away" && !comesLate);
    });
}

void Panel::attachMainline() {
    loadModule("hd44780");
    // Mainline's driver waits only for the 15 ms that a 5 V panel needs.
    usleep(50000);
    control("bind mainline");
    driver_ = Driver::mainline;
    node_ = "/dev/lcd";
}

void Panel::detach() {
    const std::string directory = kAttachments + name_;
    const Driver driver = std::exchange(driver_, Driver::none);
    if (driver == Driver::mainline) {
        control("unbind");
    } else if (driver == Driver::lcdctl && module_) {
        shell(builtCommand() + " detach " + name_);
    } else if (driver == Driver::lcdctl && rmdir(directory.c_str()) != 0 && errno != ENOENT) {
        throw std::system_error(errno, std::generic_category(), "removing " + directory);
    }
}

std::string Panel::sysfs(std::string_view file) const {
    return "/sys/class/lcdctl" + node_.substr(node_.rfind('/')) + "/" + std::string(file);
}

void Panel::print(std::string_view text) const {
    writeFile(node_, text);
}

void Panel::append(std::string_view text) const {
    File(node_, O_WRONLY | O_APPEND).write(text);
}

Glass Panel::glass() const {
    if (module_) {
        return module_->glass();
    }
    const std::string bytes = readFile(file("view"));
    sim_view view;
    if (bytes.size() != sizeof view) {
        throw std::system_error(EPROTO, std::generic_category(), "the emulator is another build");
    }
    std::memcpy(&view, bytes.data(), sizeof view);
    return {view, setup_.rom};
}

Glass Panel::settled() const {
    if (driver_ != Driver::lcdctl) {
        return glass();
    }
    File(node_, O_WRONLY | O_APPEND).sync();

    // A repair hides the cursor and some rows. Its longest silence is one transfer, about 10 ms.
    Glass before = glass();
    for (int look = 0; look < 100; ++look) {
        usleep(15000);
        Glass after = glass();
        if (after.counters().instructions == before.counters().instructions &&
            after.counters().data_writes == before.counters().data_writes) {
            return after;
        }
        before = after;
    }
    return before;
}

Glass Panel::awaitText(std::string_view text, std::chrono::milliseconds limit) const {
    Glass seen = glass();
    eventually([&] { return (seen = glass()).text(text) == text; }, limit);
    return seen;
}

void Panel::control(std::string_view command) const {
    module_ ? module_->control(command) : writeFile(file("control"), command);
}

} // namespace lcdtest
