# SPDX-License-Identifier: MIT
"""The Python package on the real modules."""

import importlib.util
import os
import random
import time
import unittest

import lcdctl
from emulated import Backpack
from lcdctl.rplcd import CharLCD
from rplcd_calls import random_call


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

    def test_each_address_has_its_own_panel(self) -> None:
        second = Backpack("second", 16, 2, 0x26)
        node = self.enterContext(second.attached(("address", "0x26")))
        del os.environ["LCDCTL_DEVICE"]
        self.assertEqual(lcdctl.list_panels(), ["/dev/lcd0", node])
        self.assertEqual(lcdctl.panel_status(node).bus_device, f"{second.bus}-0026")
        with CharLCD("PCF8574", 0x26) as one, CharLCD("PCF8574", 0x27) as other:
            one.write_string("At 26")
            other.write_string("At 27")
            self.assertRaisesRegex(OSError, "two addresses", CharLCD, "PCF8574", 0x3f)
        self.assertTrue(second.comes_to(["At 26", ""]) and self.panel.comes_to(["At 27", ""]))

    def test_rplcd_itself_leaves_the_same_glass(self) -> None:
        if not importlib.util.find_spec("RPLCD"):
            self.skipTest("there is no copy of RPLCD")
        other = Backpack("theirs", 16, 2)
        theirs = importlib.import_module("RPLCD.i2c").CharLCD("PCF8574", 0x27, port=other.bus)
        ours = self.enterContext(CharLCD("PCF8574", 0x27))
        keys = {"codes0", "codes1", "cursor", "display", "lights"}
        created: set[int] = set()

        def seen(panel: Backpack) -> dict[str, str]:
            lines = (panel.home / "state").read_text().splitlines()
            state = {key: value for key, _, value in (line.partition(" ") for line in lines)}
            # Only glyphs that are in view: the driver need not send the others.
            for slot in created & set(bytes.fromhex(state["codes0"] + state["codes1"])):
                dots = bytes.fromhex(state["cgram0"])[slot * 8:][:8]
                state[f"glyph{slot}"] = str([row & 0x1f for row in dots])
            return {key: state[key] for key in state if key in keys or key.startswith("glyph")}

        chance = random.Random(2)
        for _ in range(100):
            name, *arguments = random_call(chance, 20, 2)
            for lcd in (ours, theirs):
                getattr(lcd, name)(*arguments)
            if name == "create_char":
                created.add(arguments[0])
            end = time.monotonic() + 10
            while (shown := seen(self.panel)) != seen(other) and time.monotonic() < end:
                time.sleep(0.01)
            self.assertEqual(shown, seen(other), (name, arguments))

    def test_a_menu_is_driven_through_the_driver(self) -> None:
        menu = lcdctl.Menu()
        menu.add_number("volume", "Volume", 5, 0, 9)
        with lcdctl.Display() as lcd, lcdctl.Keypad("sim:") as keys, \
                lcdctl.FrontPanel(lcd, keys, menu,
                                  lambda home: home.set_row(0, menu["volume"])) as panel:
            lcd.sync()  # A panel takes no key until it has started.
            before = lcd.snapshot()
            keys.simulate("select", "select", "clockwise", "select")
            panel.update()
            self.assertEqual((panel.in_menu, lcd.wait_for_change(before, 0)), (True, True))
            panel.update(skip=30)
            self.assertTrue(self.panel.comes_to(["6", ""]))
