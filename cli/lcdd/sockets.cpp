// SPDX-License-Identifier: MIT
#include "lcdd/sockets.hpp"

#include "os/strings.hpp"
#include "program/failure.hpp"

#include <array>
#include <cstring>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

namespace lcdctl::cli::lcdd {
namespace {

void set_option(int socket, int level, int option, int value = 1) {
    setsockopt(socket, level, option, &value, sizeof value);
}

/// Fewer under a low `ulimit -n`: clients must leave descriptors for the panel and for refusals.
std::size_t room_for_clients() {
    constexpr long kept = 32;
    return std::clamp<long>(sysconf(_SC_OPEN_MAX) - kept, 1, most::clients);
}

std::pair<std::string, std::string> address_and_port(const std::string& place) {
    std::string address = place;
    std::string port = "13666";
    const auto colon = place.rfind(':');
    if (to_number(place, 10)) {
        port = std::exchange(address, {});
    } else if (colon != std::string::npos &&
               (colon == place.find(':') || place[colon - 1] == ']')) {
        address = place.substr(0, colon);
        port = place.substr(colon + 1);
    }
    if (address.starts_with('[') && address.ends_with(']'))
        address = address.substr(1, address.size() - 2);
    if (const auto number = to_number(port, 10).value_or(0); number < 1 || number > UINT16_MAX)
        throw UsageError("there is no port " + quote(port) + "; give --listen one from 1 to 65535");
    return {address.empty() ? "127.0.0.1" : address, port};
}

} // namespace

std::vector<Descriptor> listen_on(const std::string& place) {
    const auto [address, port] = address_and_port(place);
    addrinfo wanted{};
    wanted.ai_socktype = SOCK_STREAM;
    addrinfo* first = nullptr;
    if (const int error = getaddrinfo(address.c_str(), port.c_str(), &wanted, &first))
        throw UsageError("cannot find " + quote(address) + ": " + gai_strerror(error) +
                         "; give --listen an address such as 127.0.0.1:13666 or [::1]:13666");
    const std::shared_ptr<addrinfo> owner(first, freeaddrinfo);

    // A name may have an address of a family that this machine lacks.
    std::vector<Descriptor> listeners;
    int error = 0;
    for (const addrinfo* each = first; each != nullptr && error != EADDRINUSE;
         each = each->ai_next) {
        Descriptor listener(socket(each->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
        if (listener)
            set_option(listener.get(), SOL_SOCKET, SO_REUSEADDR);
        if (listener && bind(listener.get(), each->ai_addr, each->ai_addrlen) == 0 &&
            listen(listener.get(), SOMAXCONN) == 0)
            listeners.push_back(std::move(listener));
        else
            error = errno;
    }
    if (listeners.empty())
        throw Failure("cannot listen on port " + port + " of " + printable(address) + ": " +
                      std::strerror(error) +
                      (error == EADDRINUSE ? "; stop LCDd or lcdctl-lcdd.socket, or use --listen"
                                           : "; give --listen another"));
    return listeners;
}

std::vector<Descriptor> passed_listeners() {
    // As sd_listen_fds(3) describes.
    constexpr int first = 3;
    std::vector<Descriptor> listeners;
    if (environment("LISTEN_PID") != std::to_string(getpid()))
        return listeners;
    for (int number = first; number < first + leading_number(environment("LISTEN_FDS")); ++number) {
        int listens = 0;
        socklen_t size = sizeof listens;
        if (getsockopt(number, SOL_SOCKET, SO_ACCEPTCONN, &listens, &size) != 0 || listens == 0)
            throw Failure("a socket that was passed is not listening; give its unit ListenStream= "
                          "and Accept=no");
        fcntl(number, F_SETFL, O_NONBLOCK);
        listeners.emplace_back(number);
    }
    return listeners;
}

Sockets::Sockets(Server& server, std::vector<Descriptor> listeners)
    : server_(server), listeners_(std::move(listeners)), most_clients_(room_for_clients()) {}

void Sockets::join(Runner& runner) {
    runner_ = &runner;
    for (const Descriptor& listener : listeners_)
        runner.on_readable(listener.get(),
                           [this, number = listener.get()] { accept_from(number); });
    for (auto& [socket, connection] : connections_) {
        connection.waits_for_room = false;
        watch(socket);
    }
}

void Sockets::watch(int socket) {
    runner_->on_readable(socket, [this, socket] { read_from(socket); });
}

void Sockets::accept_from(int listener) {
    Descriptor socket(accept4(listener, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
    const int number = socket.get();
    if (!socket)
        return;
    if (connections_.size() == most_clients_) {
        const Reply refusal = too_many("clients", most_clients_) + '\n';
        send(number, refusal.data(), refusal.size(), MSG_NOSIGNAL);
        return;
    }
    set_option(number, IPPROTO_TCP, TCP_NODELAY);
    // So that the screens of a machine that was switched off go in the end.
    set_option(number, SOL_SOCKET, SO_KEEPALIVE);
    // Or the kernel would keep megabytes for each client that does not read.
    set_option(number, SOL_SOCKET, SO_SNDBUF, 64 * 1024);
    connections_.emplace(number, Connection{std::move(socket), &server_.connect()});
    watch(number);
}

void Sockets::read_from(int socket) {
    Connection& connection = connections_.at(socket);
    // One block in a turn, so that a client that never pauses leaves time for the others.
    std::array<char, 4096> block{};
    const auto count = recv(socket, block.data(), block.size(), 0);
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return;
    if (count > 0)
        server_.receive(*connection.client, {block.data(), static_cast<std::size_t>(count)});
    if (count > 0 && !connection.client->leaving)
        return;
    write_to(connection);
    runner_->on_readable(socket, {});
    runner_->on_writable(socket, {});
    server_.disconnect(*connection.client);
    connections_.erase(socket);
}

void Sockets::write_to(Connection& connection) {
    const int socket = connection.socket.get();
    std::string& unsent = connection.client->unsent;
    // If the client has gone, reading will find that out.
    if (const auto count = send(socket, unsent.data(), unsent.size(), MSG_NOSIGNAL); count >= 0)
        unsent.erase(0, count);
    else if (errno != EAGAIN && errno != EINTR)
        unsent.clear();
    if (std::exchange(connection.waits_for_room, !unsent.empty()) != !unsent.empty()) {
        const std::function<void()> resume = [this, &connection] { write_to(connection); };
        runner_->on_writable(socket, unsent.empty() ? nullptr : resume);
    }
}

void Sockets::flush() {
    for (auto& [socket, connection] : connections_) {
        if (!connection.client->unsent.empty() && !connection.waits_for_room)
            write_to(connection);
    }
}

} // namespace lcdctl::cli::lcdd
