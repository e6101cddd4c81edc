// SPDX-License-Identifier: MIT
#include "doctor/checks.hpp"
#include "program/output.hpp"

#include <algorithm>
#include <sys/utsname.h>

namespace lcdctl::cli {
namespace {

constexpr const char* modules = "/lib/modules/";

bool installed_for(const std::string& release) {
    return read_value(modules + release + "/modules.dep").find("/lcdctl.ko") != std::string::npos;
}

bool secure_boot() {
    // Four bytes of attributes come before the value.
    const auto variable =
        read_value("/sys/firmware/efi/efivars/SecureBoot-8be4df61-93ca-11d2-aa0d-00e098032b8c");
    return variable.size() == 5 && variable.back() == 1;
}

/// The key with which DKMS signs.
std::string signing_key() {
    const std::string ubuntu = "/var/lib/shim-signed/mok/MOK.der";
    return exists(ubuntu) ? ubuntu : "/var/lib/dkms/mok.pub";
}

void explain_absence(Report& report, const std::string& release) {
    const auto kernels = list_directory(modules);
    const auto other = std::find_if(kernels.begin(), kernels.end(), installed_for);
    if (other != kernels.end())
        report.problem("the module is built for the kernel " + *other + ", but not for " + release +
                       ", which is running; install this kernel's headers and run "
                       "'sudo dkms autoinstall'");
    else
        report.problem(
            "the module is not installed for the kernel " + release +
            "; install the lcdctl-dkms package, or run './run install' in the source tree");
}

} // namespace

bool sees_sysfs() {
    return exists("/sys/class");
}

bool check_module(Report& report) {
    if (exists("/sys/class/lcdctl")) {
        report.ok("the module is loaded");
        return true;
    }
    utsname system{};
    uname(&system);
    if (!installed_for(system.release))
        explain_absence(report, system.release);
    else if (secure_boot())
        report.problem("the module is not loaded, and Secure Boot is on; if 'sudo modprobe lcdctl' "
                       "says that the key was rejected, enrol it with 'sudo mokutil --import " +
                       signing_key() + "' and reboot");
    else if (read_value("/sys/module/module/parameters/sig_enforce") == "Y")
        report.problem("the module is not loaded, and this kernel takes only signed modules; sign "
                       "it with a key that the kernel trusts");
    else
        report.problem("the module is installed but not loaded; it loads with the first panel, and "
                       "'sudo modprobe lcdctl' shows whether it can");
    return false;
}

} // namespace lcdctl::cli
