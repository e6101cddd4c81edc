# SPDX-License-Identifier: MIT
"""The Python package, and LCDproc's daemon, on the real modules."""

import os
import unittest

import lcdctl
from emulated import Backpack, Lcdd
from lcdctl.rplcd import CharLCD


class OnTheModules(unittest.TestCase):
    def setUp(self) -> None:
        self.panel = Backpack(self.id()[-12:], 16, 2)
        self.enterContext(self.panel.attached())

    def test_a_script_for_rplcd_draws_under_a_layer(self) -> None:
        with CharLCD("PCF8574", 0x27, cols=16, rows=2) as script, lcdctl.Display() as lcd:
            with lcd.layer(row=1, columns=2) as layer:
                layer.print("##")
                script.write_string("Sixteen columns!\r\nBelow")
                lcd.sync()
                self.assertTrue(self.panel.comes_to(["Sixteen columns!", "##low"], 0))
            self.assertTrue(self.panel.comes_to(["Sixteen columns!", "Below"]))
        self.assertEqual(self.panel.state("breaches"), 0)

    def test_stock_lcdd_draws_through_rawserial(self) -> None:
        server = Lcdd(os.environ["LCDD_CONF"], 2)
        self.addCleanup(server.close)
        for rows in (["Now playing", "0123456789abcdef"], ["Next", "track"]):
            server.show(rows)
            self.assertTrue(self.panel.comes_to(rows), self.panel.glass())
        (self.panel.home / "control").write_text("mark")
        self.assertFalse(self.panel.comes_to(["", ""], 3))
        self.assertEqual(self.panel.state("cells_changed"), 0)
