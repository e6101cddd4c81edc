// SPDX-License-Identifier: MIT
#include "dashboard/sources.hpp"

#include "dashboard/process.hpp"
#include "figures/table.hpp"
#include "os/signals.hpp"
#include "pages/posts.hpp"
#include "program/failure.hpp"

#include <atomic>
#include <fcntl.h>
#include <thread>

namespace lcdctl::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t longest_output = 1 << 16;

/// Short periods end together, so that the program wakes once for all of them.
Moment next_reading(Moment now, Clock::duration every) {
    const bool shared = every <= 5s && every % 1s == 0s;
    return now + every - (shared ? now.time_since_epoch() % every : 0s);
}

Reading read_figure(const Figure& figure, Probe& probe) try {
    probe.next = Probe().next;
    probe.too_early = false;
    Reading reading{figure.read(probe)};
    reading.provisional = probe.too_early;
    return reading;
} catch (const std::exception& failure) {
    return {.trouble = failure.what()};
}

Reading read_value_file(const std::string& path) {
    const Descriptor input(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
    struct stat file {};
    const auto bytes = input && fstat(input.get(), &file) == 0
                           ? read_rest(input.get(), longest_output)
                           : std::nullopt;
    if (!bytes)
        return {.trouble = "cannot read " + path + ": " + reason(errno)};
    return {.value = {*bytes}, .age = age_of(file)};
}

class QuickFigure final : public Source {
public:
    explicit QuickFigure(const std::string& name)
        : figure_(*figure_named(name)), probe_(probe_for(name)) {}

    Moment update(Moment now, std::vector<Reading>& readings) override {
        if (now >= due_) {
            probe_.now = now;
            readings.push_back(read_figure(figure_, probe_));
            due_ = probe_.too_early ? now + 500ms : next_reading(now, probe_.next);
        }
        return due_;
    }

private:
    const Figure& figure_;
    Probe probe_;
};

/// A file or a figure that may block is read by a thread, which is left behind if it hangs.
class SlowReading final : public Source {
public:
    SlowReading(const SourcePlan& plan, Runner& runner)
        : runner_(runner), job_(std::make_shared<Job>()) {
        job_->plan = plan;
        job_->probe = probe_for(plan.what);
        job_->probe.next = plan.every;
        runner.on_readable(job_->finished.descriptor(), [this] { job_->finished.lower(); });
    }
    SlowReading(const SlowReading&) = delete;
    SlowReading& operator=(const SlowReading&) = delete;
    ~SlowReading() override { runner_.on_readable(job_->finished.descriptor(), {}); }

    Moment update(Moment now, std::vector<Reading>& readings) override {
        if (running_ && job_->done.exchange(false)) {
            running_ = false;
            readings.push_back(std::move(job_->reading));
            due_ = std::min(due_, next_reading(now, job_->probe.next));
        }
        if (running_ && now >= overdue_) {
            overdue_ = never;
            readings.push_back({.trouble = "no answer comes"});
        }
        if (!running_ && now >= due_)
            start(now, readings);
        return running_ ? overdue_ : due_;
    }

private:
    /// The thread's alone, from its start until `done`.
    struct Job {
        SourcePlan plan;
        Probe probe;
        Reading reading;
        std::atomic<bool> done = false;
        Flag finished;
    };

    void start(Moment now, std::vector<Reading>& readings) try {
        std::thread([job = job_] {
            job->reading = job->plan.kind == SourcePlan::Kind::file
                               ? read_value_file(job->plan.what)
                               : read_figure(*figure_named(job->plan.what), job->probe);
            job->done = true;
            job->finished.raise();
        }).detach();
        running_ = true;
        due_ = never;
        overdue_ = now + job_->plan.timeout;
    } catch (const std::system_error& error) {
        readings.push_back({.trouble = error.what()});
        due_ = now + job_->plan.every;
    }

    Runner& runner_;
    std::shared_ptr<Job> job_;
    bool running_ = false;
    Moment overdue_ = never;
};

class PostedValue final : public Source {
public:
    PostedValue(const std::string& name, std::string live)
        : file_(name.empty() ? "" : name + std::string(value_suffix)), live_(std::move(live)) {}

    Moment update(Moment now, std::vector<Reading>& readings) override {
        if (now >= std::exchange(due_, never)) {
            const auto text = read_post(live_, file_);
            const std::string stamp = text ? text->stamp : "";
            if (std::exchange(stamp_, stamp) != stamp)
                readings.push_back(text ? Reading{{text->text}, "", text->age, text->life}
                                        : Reading());
        }
        return never;
    }

private:
    std::string file_;
    std::string live_;
    std::optional<std::string> stamp_;
};

/// A command that is run at intervals, or one whose lines are followed.
class CommandOutput final : public Source {
public:
    CommandOutput(SourcePlan plan, const Surroundings& around, std::string argument = {})
        : plan_(std::move(plan)), around_(around), argument_(std::move(argument)) {}

    Moment update(Moment now, std::vector<Reading>& readings) override {
        if (process_) {
            const Moment more = process_->read(now, output_);
            if (follows())
                take_lines(now, readings);
            if (output_.size() > longest_output)
                give_up("the command prints over 64 KiB", readings);
            else if (now >= overdue_)
                give_up("the command takes too long", readings);
            // No second one starts beside one that cannot be killed.
            if (!process_->ended())
                return std::min(more, overdue_);
            finish(now, readings);
        }
        if (now >= due_)
            start(now, readings);
        return process_ ? overdue_ : due_;
    }

private:
    [[nodiscard]] bool follows() const { return plan_.kind == SourcePlan::Kind::follow; }

    void start(Moment now, std::vector<Reading>& readings) try {
        due_ = next_reading(now, plan_.every);
        auto variables = around_.variables();
        variables.push_back("VALUE=" + argument_);
        process_.emplace(around_.runner, plan_.what, plan_.folder, variables);
        started_ = now;
        overdue_ = follows() ? never : now + plan_.timeout;
        given_up_ = false;
    } catch (const Failure& failure) {
        readings.push_back({.trouble = failure.what()});
    }

    void give_up(const char* trouble, std::vector<Reading>& readings) {
        if (!std::exchange(given_up_, true))
            readings.push_back({.trouble = trouble});
        process_->stop();
        output_.clear();
        overdue_ = never;
    }

    void finish(Moment now, std::vector<Reading>& readings) {
        const std::string failure = process_->failure();
        if (!given_up_)
            readings.push_back(!failure.empty() ? Reading{.trouble = failure}
                               : follows()      ? Reading{.trouble = "the command has ended"}
                                                : Reading{{output_}});
        output_ = {};
        process_.reset();
        if (follows())
            due_ = now + plan_.every;
    }

    /// Of a flood, only the last few.
    void take_lines(Moment now, std::vector<Reading>& readings) {
        constexpr int most_lines = 16;
        const auto end = output_.rfind('\n');
        if (end == std::string::npos || given_up_)
            return;
        const auto first = std::ssize(readings);
        std::string_view rest(output_.data(), end);
        for (int count = 0; count < most_lines; ++count) {
            const std::size_t start = rest.rfind('\n') + 1;
            // A broker repeats its last message at once. What comes later has just happened.
            readings.insert(readings.begin() + first, {.value = {std::string(rest.substr(start))},
                                                       .is_news = now > started_ + 1s});
            if (start == 0)
                break;
            rest = rest.substr(0, start - 1);
        }
        output_.erase(0, end + 1);
    }

    SourcePlan plan_;
    const Surroundings& around_;
    std::string argument_;
    std::optional<Process> process_;
    std::string output_;
    Moment started_{};
    Moment overdue_ = never;
    bool given_up_ = false;
};

} // namespace

std::unique_ptr<Source> make_source(const SourcePlan& plan, const Surroundings& around) {
    using enum SourcePlan::Kind;
    if (plan.kind == posted)
        return std::make_unique<PostedValue>(plan.what, around.live);
    if (plan.kind == run || plan.kind == follow)
        return std::make_unique<CommandOutput>(plan, around);
    const Figure* row = plan.kind == figure ? figure_named(plan.what) : nullptr;
    if (row != nullptr && !row->command.empty())
        return std::make_unique<CommandOutput>(SourcePlan{run, std::string(row->command), 15s},
                                               around, probe_for(plan.what).argument);
    if (row != nullptr && row->speed == Figure::Speed::quick)
        return std::make_unique<QuickFigure>(plan.what);
    return std::make_unique<SlowReading>(plan, around.runner);
}

} // namespace lcdctl::cli
