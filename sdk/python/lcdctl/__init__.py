# SPDX-License-Identifier: MIT
"""HD44780 character LCDs, through the lcdctl driver.

    with lcdctl.Display() as lcd:
        lcd.set_row(0, "Hello", align="centre")

Rows and columns count from 0, and times are seconds. A failure raises OSError.
"""

from ._binding import version as _version
from .display import Display, Field
from .keypad import KeyEvent, Keypad
from .widgets import Marquee, big_text, ellipsis, progress_bar, sparkline, wrap

__all__ = ["Display", "Field", "KeyEvent", "Keypad", "Marquee", "big_text", "ellipsis",
           "progress_bar", "sparkline", "wrap"]
__version__ = _version()
