// SPDX-License-Identifier: MIT
#include "system/files.hpp"

#include "read/error.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <dirent.h>
#include <fcntl.h>
#include <memory>
#include <sys/stat.h>
#include <unistd.h>

namespace lcdctl::cli {
namespace {

constexpr const char* draft_suffix = ".lcdctl-";

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto count = TEMP_FAILURE_RETRY(write(descriptor, bytes.data(), bytes.size()));
        if (count < 0)
            return false;
        bytes.remove_prefix(count);
    }
    return true;
}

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

Descriptor::Descriptor(const std::string& path, int flags)
    : number_(open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY)) {}

Descriptor::~Descriptor() {
    const int error = errno;
    if (number_ >= 0)
        close(number_);
    errno = error;
}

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

std::optional<std::string> read_file(const std::string& path, std::size_t limit) {
    const Descriptor file(path, O_RDONLY);
    return file ? read_rest(file.get(), limit) : std::nullopt;
}

std::optional<std::string> read_rest(int descriptor, std::size_t limit) {
    std::string bytes;
    std::array<char, 4096> piece{};
    while (bytes.size() <= limit) {
        const auto count = TEMP_FAILURE_RETRY(read(descriptor, piece.data(), piece.size()));
        if (count <= 0)
            return count == 0 ? std::optional(bytes) : std::nullopt;
        bytes.append(piece.data(), count);
    }
    errno = EFBIG;
    return std::nullopt;
}

std::string read_value(const std::string& path) {
    auto value = read_file(path).value_or("");
    if (value.ends_with('\n'))
        value.pop_back();
    return value;
}

int write_value(const std::string& path, std::string_view value) {
    const Descriptor file(path, O_WRONLY);
    const auto line = std::string(value) + '\n';
    const auto count = file ? TEMP_FAILURE_RETRY(write(file.get(), line.data(), line.size())) : -1;
    return count < 0 ? errno : static_cast<std::size_t>(count) == line.size() ? 0 : E2BIG;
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

bool exists(const std::string& path) {
    return access(path.c_str(), F_OK) == 0;
}

std::vector<std::string> list_directory(const std::string& path) {
    const auto close_directory = [](DIR* directory) { closedir(directory); };
    const std::unique_ptr<DIR, decltype(close_directory)> directory(opendir(path.c_str()),
                                                                    close_directory);
    std::vector<std::string> names;
    while (const dirent* entry = directory ? readdir(directory.get()) : nullptr) {
        if (entry->d_name[0] != '.')
            names.emplace_back(entry->d_name);
    }
    std::sort(names.begin(), names.end());
    return names;
}

std::string real_path(const std::string& path) {
    std::array<char, PATH_MAX> resolved{};
    if (realpath(path.c_str(), resolved.data()) != nullptr)
        return resolved.data();
    const auto size =
        errno == ENOENT ? readlink(path.c_str(), resolved.data(), resolved.size()) : 0;
    if (size <= 0)
        return path;
    const std::string target(resolved.data(), size);
    return real_path(target.starts_with('/') ? target : directory_of(path) + '/' + target);
}

std::string base_name(const std::string& path) {
    return path.substr(path.rfind('/') + 1);
}

std::string directory_of(const std::string& path) {
    const auto slash = path.rfind('/');
    return slash == std::string::npos ? "." : path.substr(0, std::max<std::size_t>(slash, 1));
}

} // namespace lcdctl::cli
