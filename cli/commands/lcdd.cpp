// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "commands/text.hpp"
#include "input/waiting.hpp"
#include "lcdd/sockets.hpp"

namespace lcdctl::cli {
namespace {

/// Shows a server on the session's panel, for as long as that panel lasts.
class ServedPanel {
public:
    ServedPanel(Session& session, lcdd::Server& server, lcdd::Sockets& sockets)
        : session_(session), display_(session.display()), runner_(session.runner()),
          server_(server), sockets_(sockets), area_(session.layer_options(screens_priority)) {}

    /// Until it is interrupted. Throws Error if the panel goes.
    void run() {
        server_.set_size(area_.rows > 0 ? area_.rows : display_.rows(), display_.columns());
        sockets_.join(runner_);
        runner_.on_update([this](Moment now) { return update(now); });
        runner_.on_drawn([this](const Grid&) { finish_drawing(); });
        runner_.on_quiet(menu_patience, [this] {
            if (role_ == Role::menu) {
                server_.close_menu();
                runner_.redraw();
            }
        });
        run_interruptibly(runner_);
        set_light(std::nullopt);
    }

private:
    enum class Role {
        none,
        keys,    ///< nothing shows, but a key may open a menu or be some client's
        screens, ///< a layer that gives way
        menu,    ///< one that does not, or a menu that was called up over a text would not show
    };

    static constexpr int screens_priority = 1;
    static constexpr int viewers_priority = 4;
    static constexpr std::chrono::minutes menu_patience{1};

    Moment update(Moment now) {
        const Moment due = server_.update(now);
        const bool called_up = role_ == Role::menu || (role_ == Role::keys && key_came_);
        key_came_ = false;
        take_role(server_.menu_is_open() && called_up              ? Role::menu
                  : server_.menu_is_open() || server_.has_screen() ? Role::screens
                  : server_.wants_keys()                           ? Role::keys
                                                                   : Role::none);
        // The panel comes before the replies.
        if (server_.take_change() && layer_ != nullptr) {
            runner_.redraw();
        } else {
            tend_light();
            sockets_.flush();
        }
        return due;
    }

    void take_role(Role role) {
        if (std::exchange(role_, role) == role)
            return;
        runner_.on_key(display_, {});
        session_.drop_layer();
        layer_ = nullptr;
        extras_ = {};
        cursor_ = CursorStyle::hidden;
        if (role == Role::screens || role == Role::menu) {
            layer_ = &session_.hold_layer(
                role == Role::screens
                    ? display_.layer_giving_way(area_)
                    : display_.layer(session_.layer_options(viewers_priority, true)));
            server_.restart_turn();
            runner_.show(*layer_, [this](Grid& grid) { extras_ = server_.draw(grid); });
        } else {
            show_simulation();
        }
        if (role != Role::none)
            take_keys();
    }

    void take_keys() {
        runner_.on_key(layer_ != nullptr ? *layer_ : display_, [this](const KeyEvent& event) {
            key_came_ = true;
            if (!server_.press(event) && role_ == Role::keys)
                pass_to_pages(event);
        });
    }

    /// A reader on the base gets keys before the pages do, even though it shows nothing.
    void pass_to_pages(const KeyEvent& event) {
        runner_.on_key(display_, {});
        if (event.key != Key::other && display_.front().keys == Front::Place::pages) {
            display_.send_key({event.key, KeyAction::press, event.code});
            display_.send_key({event.key, KeyAction::release, event.code});
        }
        take_keys();
    }

    void finish_drawing() {
        if (extras_.cursor != CursorStyle::hidden)
            layer_->move_to(extras_.cursor_at);
        if (std::exchange(cursor_, extras_.cursor) != extras_.cursor)
            layer_->set_cursor_style(cursor_);
        tend_light();
        show_simulation();
        sockets_.flush();
        if (server_.take_change())
            runner_.redraw();
    }

    void show_simulation() {
        if (session_.simulated())
            session_.draw(display_.snapshot());
    }

    /// The light is the whole panel's, so a client has a say only while its screen is seen.
    void tend_light() { set_light(runner_.quiet_since() != never ? extras_.light : std::nullopt); }

    void set_light(std::optional<bool> wish) {
        if (wish == light_ || !display_.info().has_backlight)
            return;
        if (!light_)
            light_before_ = display_.snapshot().backlight();
        light_ = wish;
        display_.set_backlight(wish.value_or(light_before_));
    }

    Session& session_;
    Display& display_;
    Runner& runner_;
    lcdd::Server& server_;
    lcdd::Sockets& sockets_;
    LayerOptions area_;
    Role role_ = Role::none;
    Display* layer_ = nullptr;
    bool key_came_ = false; ///< since the last update
    lcdd::Server::Extras extras_;
    CursorStyle cursor_ = CursorStyle::hidden;
    std::optional<bool> light_;
    bool light_before_ = false;
};

/// Clients give up on a server that does not answer, so they are served while the panel is gone.
void serve_unseen(lcdd::Server& server, lcdd::Sockets& sockets, std::chrono::milliseconds time) {
    Runner runner;
    sockets.join(runner);
    runner.on_update([&, end = after(time)](Moment now) {
        const Moment due = server.update(now);
        sockets.flush();
        if (now >= end)
            runner.stop();
        return std::min(due, end);
    });
    run_interruptibly(runner);
}

int serve_lcdd(const Arguments& arguments, Session& session) {
    arguments.expect_operands(0, 0);
    lcdd::Server server{lcdd::Encoding(arguments.text("encoding", "ISO-8859-1"))};
    auto listeners = arguments.has("listen") ? std::vector<Descriptor>() : lcdd::passed_listeners();
    lcdd::Sockets sockets(server, listeners.empty() ? lcdd::listen_on(arguments.text("listen"))
                                                    : std::move(listeners));
    // Until there has been a panel, clients cannot be told its size, and wait to be accepted.
    bool size_known = false;
    session.run_when_present(
        [&] {
            ServedPanel panel(session, server, sockets);
            size_known = true;
            panel.run();
        },
        [&](std::chrono::milliseconds time) {
            if (size_known)
                serve_unseen(server, sockets, time);
            else
                pause_for(time);
        });
    session.close();
    return exit_success;
}

} // namespace

Command lcdd_command() {
    return {
        .name = "lcdd",
        .operands = "",
        .summary = "Serve LCDproc's clients, in place of LCDd",
        .description = "Speaks LCDd's protocol until it is interrupted. The clients' screens show "
                       "above the pages, and give way to any text that is written. Select or Back "
                       "opens their menus.",
        .options =
            {
                {"listen", "ADDRESS:PORT",
                 "The default is 127.0.0.1:13666. Whoever can connect can use the panel"},
                {"encoding", "NAME", "The clients' encoding, if it is not ISO 8859-1"},
                rows_option(),
            },
        .examples = {"lcdctl lcdd --encoding utf-8"},
        .run = serve_lcdd,
    };
}

} // namespace lcdctl::cli
