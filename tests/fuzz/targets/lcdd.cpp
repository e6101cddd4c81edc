// SPDX-License-Identifier: MIT
// The server for LCDproc's clients. Each line of the input is sent by one of two clients, unless it
// starts with !. Then each byte is a key (udlrsb), the other client's turn (o), a new connection
// for this one (c), or else time that passes.
#include <algorithm>
#include <array>
#include <lcdctl/fit.hpp>

#include "lcdd/server.hpp"
#include "os/strings.hpp"
#include "require.h"

using namespace lcdctl;
using namespace lcdctl::cli::lcdd;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::array encodings{Encoding("ISO-8859-1"), Encoding("UTF-8")};
    const int rows = 1 + static_cast<int>(size / 2 % 4);
    const int columns = 8 << (size / 8 % 3);
    Server server(encodings.at(size % 2));
    server.set_size(rows, columns);
    std::array clients{&server.connect(), &server.connect()};
    std::chrono::milliseconds time(0);

    const auto draw = [&] {
        REQUIRE(server.update(Moment(time)) > Moment(time));
        Grid grid(rows, columns);
        grid.set_time(time);
        server.draw(grid);
        REQUIRE(grid.next_change() > time);
        for (int row = 0; row < rows; ++row) {
            const std::string text = grid.row(row);
            REQUIRE(measure(grid.rom(), text) == columns);
            REQUIRE(std::ranges::none_of(text, [](unsigned char byte) { return byte < ' '; }));
        }
        for (Client* client : clients) {
            REQUIRE(client->unsent.empty() || client->unsent.back() == '\n');
            client->unsent.clear();
        }
    };

    for (const auto line : items_of({reinterpret_cast<const char*>(data), size}, '\n')) {
        if (!line.starts_with('!')) {
            server.receive(*clients[0], std::string(line) + '\n');
            draw();
            continue;
        }
        for (const char action : line.substr(1, 64)) {
            if (const auto key = std::string_view("udlrs?b").find(action); key != line.npos) {
                server.press({static_cast<Key>(key)});
            } else if (action == 'o') {
                std::swap(clients[0], clients[1]);
            } else if (action == 'c') {
                server.disconnect(*std::exchange(clients[0], &server.connect()));
            } else {
                time += static_cast<unsigned char>(action) * std::chrono::milliseconds(10);
            }
            draw();
        }
    }
    return 0;
}
