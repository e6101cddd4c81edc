# SPDX-License-Identifier: MIT
"""HD44780 character LCDs, through the lcdctl driver.

    with lcdctl.Display() as lcd:
        lcd.set_row(0, "Hello", align="centre")

Rows and columns count from 0, and times are seconds. A failure raises OSError.
"""

from ._binding import call_for_text as _call_for_text
from .alert import HeldAlert
from .display import Display, Field
from .events import KeyEvent, Press
from .front_panel import FrontPanel
from .keypad import Keypad
from .menu import Menu, Submenu
from .panels import (PanelStatus, Simulation, default_device, list_panels, panel_status,
                     wait_for_panel)
from .snapshot import Snapshot
from .template import Template
from .widgets import Marquee, big_text, ellipsis, progress_bar, sparkline, wrap

__all__ = ["Display", "Field", "FrontPanel", "HeldAlert", "KeyEvent", "Keypad", "Marquee", "Menu",
           "PanelStatus", "Press", "Simulation", "Snapshot", "Submenu", "Template", "big_text",
           "default_device", "ellipsis", "list_panels", "panel_status", "progress_bar", "sparkline",
           "wait_for_panel", "wrap"]
__version__ = _call_for_text("version")
