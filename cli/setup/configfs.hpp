// SPDX-License-Identifier: MIT
// Attaching and detaching through lcdctl-attach.ko, whose files docs/attach.md describes.
#pragma once

#include "program/failure.hpp"
#include "program/output.hpp"
#include "setup/settings.hpp"

namespace lcdctl::cli {

/// A description that the kernel did not take.
class Refusal : public Failure {
public:
    Refusal(const std::string& message, std::size_t at_line, bool may_pass_later)
        : Failure(message), line(at_line), may_pass(may_pass_later) {}

    std::size_t line; ///< of the setting at fault, or else of the panel
    bool may_pass;    ///< each setting was taken, so a bus that is yet to appear could be the cause
};

struct Attachment {
    Description description; ///< its settings that are set
    std::string node;        ///< such as lcd0; empty if it is not live
};

/// While it lasts, no other lcdctl of root's attaches, detaches or saves a panel. So it is never
/// held across a question.
class AttachLock {
public:
    AttachLock();

private:
    Descriptor lock_;
};

/// Makes /dev/i2c-BUS appear, if the caller is root. Says nothing if it fails.
void load_i2c_dev(const std::string& bus);

/// Mounts configfs and loads the module where needed. Throws unless the caller is root.
void prepare_configfs();

std::vector<Attachment> attachments();

/// Gives the node's name. If it throws, nothing is left behind.
std::string attach_panel(const Description& panel);
void detach_panel(const std::string& name);

/// Starts the bridge of each attached panel that needs one and has lost it.
void revive_bridges();

} // namespace lcdctl::cli
