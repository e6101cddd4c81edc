// SPDX-License-Identifier: MIT
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

/// A folder that lasts as long as this object.
class Scratch {
public:
    Scratch() : path(std::filesystem::temp_directory_path() / "lcdctl-XXXXXX") {
        if (mkdtemp(path.data()) == nullptr)
            std::abort();
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }

    std::string write(const std::string& name, const std::string& text) {
        const std::filesystem::path file = path + '/' + name;
        std::filesystem::create_directories(file.parent_path());
        std::ofstream(file) << text;
        std::filesystem::permissions(file, static_cast<std::filesystem::perms>(0644));
        return file;
    }

    std::string path;
};
