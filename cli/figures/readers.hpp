// SPDX-License-Identifier: MIT
// The functions behind the table's rows.
#pragma once

#include "figures/table.hpp"

namespace lcdctl::cli::figure {

Value host(Probe& probe);
Value time(Probe& probe);
Value uptime(Probe& probe);
Value load(Probe& probe);
Value cpu(Probe& probe);
Value memory(Probe& probe);
Value memory_used(Probe& probe);
Value memory_free(Probe& probe);
Value swap(Probe& probe);

Value ip(Probe& probe);
Value received(Probe& probe);
Value sent(Probe& probe);
Value wifi(Probe& probe);
Value wifi_signal(Probe& probe);

Value temp(Probe& probe);
Value sensor(Probe& probe);
Value undervoltage(Probe& probe);

Value disk(Probe& probe);
Value disk_used(Probe& probe);
Value disk_free(Probe& probe);
Value md(Probe& probe);

// What they share.

/// The first word of a file.
std::optional<double> number_in(const std::string& path);
Value percentage(double part, double whole);
/// The number as a template's `form`, bytes or rate, shows it. Its bar is full at `most`.
Value in_form(double number, const std::string& form, double most);

} // namespace lcdctl::cli::figure
