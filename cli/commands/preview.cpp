// SPDX-License-Identifier: MIT
#include "commands/session.hpp"
#include "os/wait.hpp"
#include "picture/gif.hpp"
#include "picture/watcher.hpp"
#include "preview/console.hpp"
#include "preview/job.hpp"
#include "program/output.hpp"

#include <lcdctl/simulation.hpp>
#include <poll.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

void tap(Display& panel, Key key, int code = 0) {
    panel.send_key({key, KeyAction::press, code});
    panel.send_key({key, KeyAction::release, code});
}

/// Presses the keys of --keys as a person would: once something takes them, and with pauses.
class KeyPlayer {
public:
    KeyPlayer(const Arguments& arguments, Display& panel)
        : panel_(panel), interval_(arguments.seconds("key-interval", 1)) {
        try {
            if (arguments.has("keys"))
                script_.emplace("sim:" + arguments.text("keys"));
        } catch (const Error& error) {
            throw UsageError(error.what());
        }
    }

    [[nodiscard]] bool ended() const { return ended_; }

    /// Gives the time at which it needs to be called again.
    Moment update(Moment now) {
        if (!script_ || (due_ == never && panel_.front().keys == Front::Place::none))
            return never;
        if (due_ == never)
            due_ = now + interval_;
        else if (now >= due_)
            due_ = play_next() ? now + interval_ : never;
        return due_;
    }

private:
    /// False once there is no more.
    bool play_next() try {
        const bool more = wait_for(script_.value().descriptor(), POLLIN, {}) == Woken::ready;
        // A word is a press and a release, or for `timeout` nothing.
        if (const auto press = script_.value().read({}); press && script_.value().read({}))
            tap(panel_, Key::other, press->code);
        if (!more)
            script_.reset();
        return more;
    } catch (const Error& error) {
        if (error.code().value() != ENODATA)
            throw;
        ended_ = true;
        script_.reset();
        return false;
    }

    Display& panel_;
    std::chrono::milliseconds interval_;
    std::optional<Keypad> script_;
    Moment due_ = never;
    bool ended_ = false;
};

std::string previewed_device(const Arguments& arguments) {
    arguments.expect_one_of({"size", "device"});
    return arguments.text("device", "sim:" + arguments.text("size", "16x2"));
}

class Preview {
public:
    Preview(const Arguments& arguments, Session& session)
        : arguments_(arguments), session_(session), shared_(previewed_device(arguments)),
          panel_(previewed_device(arguments)), player_(arguments, panel_),
          untouched_(panel_.snapshot().changes()) {
        if (arguments.has("record"))
            require_writable(arguments.text("record"));
    }

    int run() {
        if (session_.draws_in_place())
            console_.emplace(arguments_.text("style")).draw(picture_of(panel_.snapshot()));
        start_job();
        Watcher watcher(runner_, panel_, 5ms, console_ || arguments_.has("record"),
                        [this](const Snapshot& now, bool blink_lit) { draw(now, blink_lit); });
        runner_.on_readable(shared_.descriptor(), [this] { shared_.serve(); });
        runner_.on_readable(signals_.descriptor(), [this] { take_signals(); });
        listen_to_keyboard();
        runner_.on_update([&](Moment now) {
            const Moment next = std::min(watcher.update(now), player_.update(now));
            if (player_.ended())
                runner_.stop();
            return next;
        });
        runner_.run(false);
        finish();
        if (!job_)
            return exit_success;
        const auto status = job_->status();
        if (!status)
            end_job(*job_);
        return status.value_or(exit_success);
    }

private:
    /// The panel is served meanwhile, so that the command does not complain of its loss.
    void end_job(Job& job) {
        job.send(SIGTERM);
        for (const Moment limit = Clock::now() + 1s; !job.status() && Clock::now() < limit;) {
            wait_for(shared_.descriptor(), POLLIN, Clock::now() + 10ms);
            shared_.serve();
        }
    }

    void start_job() {
        if (arguments_.operands().empty()) {
            output("export LCDCTL_DEVICE=" + shared_.name() + '\n');
            return;
        }
        setenv("LCDCTL_DEVICE", shared_.name().c_str(), 1);
        unsetenv("LCDCTL_KEYPAD");
        job_.emplace(arguments_.operands(), signals_.usual_mask(),
                     console_ && isatty(STDIN_FILENO) != 0);
    }

    void draw(const Snapshot& now, bool blink_lit) {
        if (!console_ && !arguments_.has("record"))
            return;
        const Picture picture = picture_of(now, blink_lit);
        if (console_)
            console_->draw(picture);
        // A recording starts with the first thing that a program does.
        if (arguments_.has("record") && now.changes() != untouched_ && !full_ &&
            !recording_.add(picture, Clock::now())) {
            full_ = Clock::now();
            complain("the recording has its " + std::to_string(Recording::most_frames) +
                     " frames; the rest is left out");
        }
    }

    void listen_to_keyboard() {
        runner_.on_readable(STDIN_FILENO, {});
        if (!console_ || console_->keyboard() < 0)
            return;
        runner_.on_readable(STDIN_FILENO, [this] {
            const auto keys = console_.value().read_keys();
            if (!keys)
                runner_.on_readable(STDIN_FILENO, {});
            for (const Key key : keys.value_or(std::vector<Key>()))
                tap(panel_, key);
        });
    }

    void take_signals() {
        while (const auto signal = signals_.take()) {
            const int number = signal->number;
            if (number == SIGTSTP) {
                if (console_)
                    console_->give_back();
                raise(SIGSTOP);
            } else if (number == SIGWINCH || number == SIGCONT) {
                if (console_)
                    console_->take();
                listen_to_keyboard();
            } else if (job_ ? job_->status().has_value() : number != SIGCHLD) {
                runner_.stop();
            } else if (job_ && number != SIGCHLD && !signal->from_terminal) {
                job_->send(number);
            }
        }
    }

    void finish() {
        // So that the layers of a command that has ended are gone. What it left running may go on.
        constexpr int most_rounds = 100;
        for (int round = 0; round < most_rounds && shared_.serve(); ++round) {
        }
        const Snapshot last = panel_.snapshot();
        draw(last, true);
        if (!console_)
            session_.draw(last);
        console_.reset();
        if (!arguments_.has("record"))
            return;
        const Moment end = full_.value_or(Clock::now());
        recording_.add(picture_of(last), end);
        replace_file(arguments_.text("record"), recording_.to_gif(session_.scale(), end));
    }

    const Arguments& arguments_;
    Session& session_;
    SignalQueue signals_;
    SharedPanel shared_;
    Display panel_;
    KeyPlayer player_;
    std::uint64_t untouched_;
    std::optional<Console> console_;
    std::optional<Job> job_;
    Recording recording_;
    std::optional<Moment> full_; ///< when the recording filled up
    Runner runner_;
};

} // namespace

Command preview_command() {
    return {
        .name = "preview",
        .operands = "[-- COMMAND...]",
        .summary = "Run programs on a live panel in the terminal",
        .description =
            "Shows a panel that needs no hardware, no module and no root, and that all your "
            "programs share. The arrow keys, Enter and Esc are its keys. It runs the command on "
            "it and ends with that command's status; with none, it prints the LCDCTL_DEVICE for "
            "other terminals. Off a terminal it prints only the last screen.",
        .options =
            {
                {"size", "COLUMNSxROWS",
                 "The default is 16x2. The options of a sim: panel may follow"},
                {"record", "FILE", "Also write a GIF with the real timing, of up to 5000 frames"},
                {"keys", "LIST",
                 "Press these, as in down,select, once a program takes keys. The word timeout skips one, and end ends the preview"},
                {"key-interval", "SECONDS", "The time before each of those; the default is 1"},
            },
        .examples = {"lcdctl preview --size 20x4 --keys down,select -- lcdctl menu Reboot Halt"},
        .run = [](const Arguments& arguments,
                  Session& session) { return Preview(arguments, session).run(); },
    };
}

} // namespace lcdctl::cli
