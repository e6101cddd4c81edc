// SPDX-License-Identifier: MIT
// The server's sockets. None of them ever blocks.
#pragma once

#include "lcdd/server.hpp"

#include <lcdctl/runner.hpp>

namespace lcdctl::cli::lcdd {

/// On ADDRESS, PORT or ADDRESS:PORT. The usual ones are 127.0.0.1 and 13666.
std::vector<Descriptor> listen_on(const std::string& place);

/// Those that systemd has passed, if any.
std::vector<Descriptor> passed_listeners();

class Sockets {
public:
    Sockets(Server& server, std::vector<Descriptor> listeners);

    /// Serves through this runner from now on. Clients outlast a runner.
    void join(Runner& runner);

    /// Sends what each client has room for, and the rest when it has more.
    void flush();

private:
    struct Connection {
        Descriptor socket;
        Client* client;
        bool waits_for_room = false;
    };

    void accept_from(int listener);
    void watch(int socket);
    void read_from(int socket);
    void write_to(Connection& connection);

    Server& server_;
    std::vector<Descriptor> listeners_;
    std::size_t most_clients_;
    std::map<int, Connection> connections_;
    Runner* runner_ = nullptr;
};

} // namespace lcdctl::cli::lcdd
