# SPDX-License-Identifier: MIT
"""The parts of "./run bench". Each module but report is one, and has a function measure()."""
