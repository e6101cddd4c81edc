# SPDX-License-Identifier: MIT
"""The package as it is installed, on simulated panels."""

import contextlib
import errno
import io
import os
import re
import select
import signal
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path
from unittest import mock

import lcdctl


class Displays(unittest.TestCase):
    def setUp(self) -> None:
        self.lcd = self.enterContext(lcdctl.Display("sim:8x2,rgb,dimmable"))

    def test_the_wheel_brings_its_own_library(self) -> None:
        self.assertRegex(Path("/proc/self/maps").read_text(), r"site-packages/lcdctl/_library")
        self.assertTrue(Path(lcdctl.__file__).with_name("py.typed").exists())

    def test_text_of_every_kind_reads_back(self) -> None:
        self.lcd.define_glyph(0, [4, 14, 21, 4, 4, 4, 0, 0])
        self.lcd.set_rows(["Жук\0", 42], align="right")
        self.lcd.print("a\033[2J", at=(1, 0))
        self.assertEqual(self.lcd.read(), ["    Жук\0", "a[2J  42"])
        self.assertEqual(self.lcd.cursor, (1, 4))

    def test_a_layer_goes_with_its_block_even_after_an_error(self) -> None:
        self.lcd.set_row(1, "base")
        with self.assertRaises(OSError) as caught, self.lcd.layer(row=1, priority=7) as layer:
            layer.print("above")
            self.assertEqual((self.lcd.read()[1], self.lcd.cover), ("above   ", "partial"))
            layer.set_row(1, "no such row")
        self.assertEqual(self.lcd.read()[1], "base    ")
        self.assertIn("row 1 is out of range", str(caught.exception))

    def test_a_signal_handler_may_close_it_while_a_loop_draws(self) -> None:
        self.addCleanup(signal.signal, signal.SIGALRM, signal.SIG_DFL)
        for _ in range(300):
            lcd = lcdctl.Display("sim:16x2")
            signal.signal(signal.SIGALRM, lambda *_: lcd.close())
            with self.assertRaises(OSError) as caught:
                signal.setitimer(signal.ITIMER_REAL, 0.0003)
                while True:
                    lcd.set_row(0, lcd.device)
            self.assertEqual(caught.exception.errno, errno.EBADF)

    def test_ctrl_c_in_a_loop_of_layers_leaks_none(self) -> None:
        def loop() -> None:
            signal.setitimer(signal.ITIMER_REAL, 0.0003)
            while True:
                with self.lcd.layer() as layer:
                    layer.print("x")

        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        for _ in range(1000):
            with contextlib.suppress(KeyboardInterrupt):
                loop()
        self.assertEqual(len([self.lcd.layer() for _ in range(16)]), 16)

    def test_an_alert_keeps_keys_back_and_outlasts_its_handle(self) -> None:
        with lcdctl.Display(self.lcd.device) as other:
            other.alert("Fire", seconds=None)
            other.alert("Vol 69", name="volume", pass_keys=True)
            other.alert("Vol 70", name="volume", pass_keys=True)
        self.assertEqual(self.lcd.read()[0], " Vol 70 ")
        self.assertEqual((self.lcd.cancel_alert("volume"), self.lcd.read()[0]), (1, "  Fire  "))
        with lcdctl.Keypad(self.lcd) as keys:
            keys.simulate("select")
            self.assertIsNone(keys.read(0))
            self.lcd.cancel_alert()
            keys.simulate("up")
            self.assertEqual(keys.read(0), ("up", "press", 103))

    def test_light(self) -> None:
        self.assertEqual(self.lcd.features, {"backlight", "colour", "dimming"})
        self.lcd.backlight = False
        self.assertFalse(self.lcd.backlight)
        self.lcd.set_light((255, 128, 0))
        self.assertTrue(self.lcd.backlight)

    def test_mistakes_are_pythons_own_errors(self) -> None:
        self.assertRaises(FileNotFoundError, lcdctl.Display, "/dev/lcd63")
        self.assertRaises(OverflowError, self.lcd.set_row, 2**32, "")
        self.assertRaises(ValueError, self.lcd.set_cursor_style, "wobbly")
        self.assertRaises(ValueError, self.lcd.write_data, 256)
        self.assertRaises(TypeError, self.lcd.enter, b"bytes")
        self.assertRaises(TypeError, self.lcd.shift_text, "1")
        self.lcd.close()
        with self.assertRaises(OSError) as caught:
            self.lcd.clear()
        self.assertEqual(caught.exception.errno, errno.EBADF)

    def test_widgets(self) -> None:
        self.assertEqual(lcdctl.progress_bar(0.5, 4), "██  ")
        self.assertEqual(lcdctl.sparkline([0, 7]) + lcdctl.sparkline([7], (0, 7)), "▁██")
        self.assertEqual(lcdctl.wrap(self.lcd, "one two three"), ["one two", "three"])
        self.assertEqual(lcdctl.ellipsis(self.lcd, "Unfinished"), "Unfinis…")
        self.assertEqual(len(lcdctl.big_text(self.lcd, "21")), 2)
        with lcdctl.Marquee(self.lcd, "0123456789", row=1, column=4) as marquee:
            marquee.advance(3)
            self.assertEqual((self.lcd.read()[1], marquee.period), ("    3456", 14))

    def test_the_code_in_the_docs_runs(self) -> None:
        source = Path(os.environ["LCDCTL_SOURCE_DIR"])
        text = (source / "README.md").read_text() + (source / "docs/python.md").read_text()
        shown = []
        for block in re.findall(r"(?ms)^```python\n(.*?)^```", text):
            with mock.patch.dict(os.environ, LCDCTL_DEVICE="sim:16x2",
                                 LCDCTL_KEYPAD="sim:clockwise,select,end"), \
                    contextlib.redirect_stdout(io.StringIO()), lcdctl.Display() as watcher:
                exec(block, {})
                shown.append(watcher.read()[0].strip())
        self.assertEqual(shown, ["Hello", "Hello", "Volume 6", "Volume 5", "", "Hello"])

    def test_the_pytest_in_the_docs_passes(self) -> None:
        text = Path(os.environ["LCDCTL_SOURCE_DIR"], "docs/python.md").read_text()
        file = Path(self.enterContext(tempfile.TemporaryDirectory()), "test_docs.py")
        file.write_text(re.findall(r"(?ms)^## Testing.*?^```python\n(.*?)^```", text)[0])
        packages = str(Path(lcdctl.__file__).parents[1])
        result = subprocess.run(["/usr/bin/python3", "-B", "-m", "pytest", "-q"], cwd=file.parent,
                                env=os.environ | {"PYTHONPATH": packages},
                                capture_output=True, text=True, check=False)
        self.assertIn("1 passed", result.stdout, result.stderr)


class Keys(unittest.TestCase):
    def test_a_script_is_iterated_to_its_end(self) -> None:
        with lcdctl.Keypad("sim:timeout,down,clockwise,back,end") as keys:
            self.assertIsNone(keys.read())
            self.assertEqual(list(keys), ["down", "down", "back"])

    def test_they_can_be_selected_on_and_waiting_lets_other_threads_run(self) -> None:
        with lcdctl.Keypad("sim:") as keys:
            self.assertEqual(select.select([keys], [], [], 0)[0], [])
            threading.Timer(0.05, keys.simulate, ["select"]).start()
            self.assertEqual(keys.read(), ("select", "press", 28))
            self.assertEqual(select.select([keys], [], [], 30)[0], [keys])

    def test_closing_wakes_a_reader(self) -> None:
        keys = lcdctl.Keypad("sim:")
        threading.Timer(0.05, keys.close).start()
        with self.assertRaises(OSError) as caught:
            keys.read()
        self.assertEqual(caught.exception.errno, errno.EBADF)

    def test_ctrl_c_interrupts_a_wait(self) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with lcdctl.Keypad("sim:") as keys, self.assertRaises(KeyboardInterrupt):
            waiter = threading.get_ident()
            threading.Timer(0.05, signal.pthread_kill, [waiter, signal.SIGINT]).start()
            keys.read()
