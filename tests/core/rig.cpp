// SPDX-License-Identifier: MIT
#include "rig.h"

#include <fcntl.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <optional>
#include <system_error>

#include "support/core.h"
#include "support/panel.h"

namespace lcdtest {
namespace {

class ModuleRig : public Rig {
public:
    ModuleRig(const Setup& setup, std::string_view font) : panel_(setup) {
        panel_.attach(withoutRepair({{"font", std::string(font)}}));
        file_.emplace(panel_.node(), O_RDWR);
    }

    int request(unsigned number, void* argument) override {
        return errorOf(ioctl(file_->fd(), number, argument));
    }
    void write(std::string_view text) override { file_->write(text); }
    Glass glass() override { return panel_.settled(); }
    void mark() override { panel_.mark(); }

private:
    Panel panel_;
    std::optional<File> file_;
};

class CoreRig : public Rig {
public:
    CoreRig(const Setup& setup, std::string_view font) : panel_(setup) {
        const lcd_spec spec = specOf(setup, font == "5x10");
        lcd_screen_init(&screen_, &spec);
        lcd_client_open(&client_, &screen_, LCD_OPEN_WRITE);
        worker_.emplace(panel_, screen_).catchUp();
    }

    int request(unsigned number, void* argument) override {
        return -lcd_client_request(&client_, number, argument);
    }
    void write(std::string_view text) override {
        const Bytes bytes(text.begin(), text.end());
        lcd_client_write(&client_, bytes.data(), bytes.size());
    }
    Glass glass() override {
        lcd_screen_end_hold(&screen_);
        worker_.value().catchUp();
        return panel_.glass();
    }
    void mark() override { panel_.mark(); }

private:
    HostPanel panel_;
    lcd_screen screen_{};
    std::optional<HostWorker> worker_;
    lcd_client client_{};
};

void require(int error) {
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "ioctl");
    }
}

} // namespace

std::unique_ptr<Rig> Rig::make(const Setup& setup, std::string_view font) {
    if (inGuest()) {
        return std::make_unique<ModuleRig>(setup, font);
    }
    return std::make_unique<CoreRig>(setup, font);
}

std::uint8_t Rig::instruct(unsigned number, int value, int controller) {
    lcdctl_instruction argument = instruction(value, controller);
    require(request(number, &argument));
    return argument.value;
}

void Rig::data(std::string_view codes, int controller) {
    for (const char code : codes) {
        instruct(LCDCTL_IOC_WRITE_DATA, code, controller);
    }
}

void Rig::put(std::string_view text, unsigned flags) {
    require(send(LCDCTL_IOC_PUT_TEXT, textOf(text, flags)));
}

lcdctl_snapshot Rig::snapshot() {
    lcdctl_snapshot snapshot{};
    require(request(LCDCTL_IOC_GET_SNAPSHOT, &snapshot));
    return snapshot;
}

lcdctl_instruction instruction(int value, int controller) {
    return {static_cast<std::uint8_t>(controller), static_cast<std::uint8_t>(value), {}};
}

lcdctl_batch batchOf(std::initializer_list<lcdctl_op> ops) {
    lcdctl_batch batch{};
    batch.count = ops.size();
    std::copy(ops.begin(), ops.end(), batch.ops);
    return batch;
}

lcdctl_text textOf(std::string_view text, unsigned flags) {
    lcdctl_text argument{};
    argument.flags = flags;
    argument.length = text.size();
    std::copy(text.begin(), text.end(), argument.text);
    return argument;
}

} // namespace lcdtest
