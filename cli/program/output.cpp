// SPDX-License-Identifier: MIT
#include "program/output.hpp"

#include "program/failure.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr const char* draft_suffix = ".lcdctl-";

Failure cannot_write(const std::string& path, int error) {
    const char* cure = error == EACCES || error == EPERM ? "use sudo, or choose another file"
                       : error == ENOENT                 ? "make its directory first"
                       : error == ENOSPC                 ? "free some space"
                                                         : "choose another file";
    return Failure{"cannot write " + path + ": " + reason(error) + "; " + cure};
}

mode_t mode_of_new_files() {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

} // namespace

void output(std::string_view text) {
    if (!write_all(STDOUT_FILENO, text))
        throw Failure("cannot write the output: " + reason(errno) + "; send it elsewhere");
}

void announce(std::string_view text) {
    if (!write_all(STDOUT_FILENO, text))
        complain("warning: cannot write the output: " + reason(errno) + "; the work is done");
}

void complain(std::string_view message) {
    write_all(STDERR_FILENO, "lcdctl: " + printable(message) + '\n');
}

void require_writable(const std::string& path) {
    const auto target = real_path(path);
    struct stat old {};
    const bool found = stat(target.c_str(), &old) == 0;
    if (found && S_ISDIR(old.st_mode))
        throw cannot_write(path, EISDIR);
    if (found && access(target.c_str(), W_OK) != 0)
        throw cannot_write(path, errno);
    if ((!found || S_ISREG(old.st_mode)) && access(directory_of(target).c_str(), W_OK) != 0)
        throw cannot_write(path, errno);
}

void replace_file(const std::string& path, std::string_view bytes) {
    const auto target = real_path(path);
    struct stat old {};
    const bool found = stat(target.c_str(), &old) == 0;
    if (found && !S_ISREG(old.st_mode)) {
        // Renaming over a pipe or /dev/null would destroy it.
        const Descriptor stream(target, O_WRONLY);
        if (!stream || !write_all(stream.get(), bytes))
            throw cannot_write(path, errno);
        return;
    }

    auto draft = target + draft_suffix + "XXXXXX";
    const Descriptor file(mkostemp(draft.data(), O_CLOEXEC));
    if (!file)
        throw cannot_write(path, errno);
    // Only root can give a file away; anyone else becomes its owner, as with an editor.
    const bool owned = !found || fchown(file.get(), old.st_uid, old.st_gid) == 0 || errno == EPERM;
    const mode_t mode = found ? old.st_mode & 0777 : mode_of_new_files();
    // FAT has no modes to keep.
    const bool permitted = owned && (fchmod(file.get(), mode) == 0 || errno == EPERM);
    if (!permitted || !write_all(file.get(), bytes) || fsync(file.get()) != 0 ||
        rename(draft.c_str(), target.c_str()) != 0) {
        const int error = errno;
        unlink(draft.c_str());
        throw cannot_write(path, error);
    }
    if (const Descriptor directory(directory_of(target), O_RDONLY | O_DIRECTORY); directory)
        fsync(directory.get());
}

void remove_drafts(const std::string& path) {
    const auto target = real_path(path);
    const auto start = base_name(target) + draft_suffix;
    for (const auto& name : list_directory(directory_of(target))) {
        if (name.starts_with(start) && name.size() == start.size() + std::size("XXXXXX") - 1)
            unlink((directory_of(target) + '/' + name).c_str());
    }
}

} // namespace lcdctl::cli
