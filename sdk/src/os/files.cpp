// SPDX-License-Identifier: MIT
#include "os/files.hpp"

#include "os/strings.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <memory>
#include <system_error>

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

namespace lcdctl {

std::optional<std::string> read_file(const std::string& path, std::size_t limit) {
    const Descriptor file(path, O_RDONLY);
    return file ? read_rest(file.get(), limit) : std::nullopt;
}

std::optional<std::string> read_rest(int descriptor, std::size_t limit) {
    std::string bytes;
    std::array<char, 4096> block{};
    while (bytes.size() <= limit) {
        const auto count = TEMP_FAILURE_RETRY(read(descriptor, block.data(), block.size()));
        if (count <= 0)
            return count == 0 ? std::optional(bytes) : std::nullopt;
        bytes.append(block.data(), count);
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

std::vector<std::string> numbered_entries(const std::string& directory, std::string_view prefix) {
    const auto number = [&](std::string_view name) {
        return name.starts_with(prefix) ? to_number(name.substr(prefix.size()), 10) : std::nullopt;
    };
    auto names = list_directory(directory);
    std::erase_if(names, [&](const std::string& name) { return !number(name); });
    std::ranges::sort(names, {}, number);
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

std::string environment(const char* variable) {
    const char* value = ::secure_getenv(variable);
    return value != nullptr ? value : "";
}

std::string reason(int error) {
    return lower(std::generic_category().message(error));
}

} // namespace lcdctl
