// SPDX-License-Identifier: MIT
// The description of an emulated panel, and the properties that tell the driver the same.
#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace lcdtest {

/// Files of a configfs attachment, by name: {{"rom", "a02"}, {"repair-period-ms", "0"}}.
using Properties = std::map<std::string, std::string>;

/// Repairs off, so that the driver has to be right the first time.
Properties withoutRepair(Properties properties = {});

/// Which bit of an expander's or FTDI chip's port each line is soldered to.
struct PinMap {
    std::vector<int> data{}; ///< D4 to D7
    int rs = 0;
    std::optional<int> rw{}; ///< none: grounded
    std::vector<int> enable{};
    std::vector<int> backlight{}; ///< none, one, or red, green and blue
    bool backlightActiveLow = false;
};

/// The hardware. Name what differs: `Setup{.wiring = "pcf8574", .columns = 20, .rows = 4}`.
struct Setup {
    /// gpio, pcf8574, mcp23008, mcp23017, ftdi, a controller with its own I2C, or a protocol.
    std::string wiring = "gpio";
    int columns = 16;
    int rows = 2;
    /// "split" or "linear" for one row; by default only a 16x1 is split.
    std::string layout{};
    /// As in a description; by default the wiring's own.
    std::string controller{};
    /// The oscillator. Times are the datasheet's at 270.
    int khz = 190;
    /// As in a description.
    std::string rom = "a00";
    /// For a controller that must be told: it has 5 V; its segments are wired in sequence.
    bool supply5v = false;
    bool sequential = false;
    /// GPIO: how many data lines are wired, 4 or 8.
    int dataLines = 4;
    /// GPIO: R/W is wired to a line, and not grounded.
    bool rw = false;
    /// GPIO: R/W is wired, and the driver is told that it may read.
    bool busyFlag = false;
    /// GPIO: the chip's lines may sleep, as an expander's do.
    bool sleeping = false;
    /// I2C: the bus clock in Hz.
    int clock = 100000;
    /// I2C: 0 for the chip's usual address.
    int address = 0;
    /// Expanders and FTDI: by default the common backpack (PCF8574), Adafruit's backpack
    /// (MCP23008) and RGB plate (MCP23017), and E 0, RS 1, D4 to D7 on 4 to 7 (FTDI).
    std::optional<PinMap> pins{};
    /// More options from docs/emulator.md, such as "start=half-byte smbus=byte".
    std::string options{};
    /// Behind a microcontroller: as `lcdctl attach` takes it.
    std::string board{};

    [[nodiscard]] bool isModule() const;
    [[nodiscard]] bool onI2c() const;
    /// The wiring is the controller's own I2C port.
    [[nodiscard]] bool native() const;
    [[nodiscard]] int controllers() const;

    /// What the emulator's `new` file takes after the name.
    [[nodiscard]] std::string emulatorOptions() const;

    /// What to tell the driver, but for where the wires are.
    [[nodiscard]] Properties properties() const;

    /// Letters, digits and underscores, for the name of a parameterised test.
    [[nodiscard]] std::string label() const;
};

std::ostream& operator<<(std::ostream& out, const Setup& setup);

/// A panel of that size on each wiring: GPIO 4-bit, 8-bit, with the busy flag and sleeping, the
/// three expanders, the two native chips and FTDI.
std::vector<Setup> everyWiring(int columns = 16, int rows = 2);

/// A panel behind a microcontroller for each protocol, and Adafruit's backpack.
std::vector<Setup> everyModule();

} // namespace lcdtest
