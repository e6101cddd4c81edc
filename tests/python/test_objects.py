# SPDX-License-Identifier: MIT
"""Menus, front panels, templates, alerts and snapshots, as a user's own tests would drive them."""

import asyncio
import contextlib
import errno
import gc
import io
import os
import runpy
import signal
import sys
import threading
import unittest
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from unittest import mock

import lcdctl


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.lcd = self.enterContext(lcdctl.Display(f"sim:16x2,rgb,dimmable,name={self.id()}"))
        self.keys = self.enterContext(lcdctl.Keypad(self.lcd))
        self.changes: list[tuple[str, Any]] = []
        self.menu = lcdctl.Menu(on_change=lambda *change: self.changes.append(change))

    def front_panel(self) -> lcdctl.FrontPanel:
        return self.enterContext(lcdctl.FrontPanel(self.lcd, self.keys, self.menu,
                                                   lambda lcd: lcd.set_rows(["Home"])))

    @contextlib.contextmanager
    def fails(self, number: int) -> Iterator[None]:
        with self.assertRaises(OSError) as caught:
            yield
        self.assertEqual(caught.exception.errno, number)


class Menus(Case):
    def test_values_are_pythons_own_and_can_be_saved(self) -> None:
        self.menu.add_toggle("on", "On")
        self.menu.add_choice("mode", "Mode", ["Day", "Night"], "Night")
        setup = self.menu.add_submenu("Setup")
        setup.add_number("boost", "Boost", 30, 10, 120, 10, "min")
        setup.add_number("target", "Target", -1, -5, 30, 0.5)
        setup.add_text("room", "Room", "Hall", 8)
        saved = self.menu.values
        self.assertEqual(repr([*saved.values()]), "[False, 'Night', 30, -1.0, 'Hall']")
        self.menu.set(on=True, mode="Day", boost=40, room="Attic")
        self.assertEqual([self.menu.shown(name) for name in saved],
                         ["on", "Day", "40min", "-1.0", "Attic"])
        self.menu.set(**saved)
        self.assertEqual((self.menu.values, self.changes), (saved, []))

        self.assertRaises(KeyError, self.menu.set, nothing=1)
        self.assertRaises(ValueError, self.menu.set, mode="Noon")
        self.assertRaises(ValueError, self.menu.set, boost=10.5)
        self.assertRaises(TypeError, self.menu.set, boost="10")
        self.assertRaisesRegex(OSError, "use 10 to 120", self.menu.set, boost=0)
        self.assertRaisesRegex(OSError, "no names", self.menu.add_choice, "none", "None", [])
        self.assertRaises(FileExistsError, setup.add_toggle, "on", "Again")

    def test_an_action_may_fill_its_own_menu_again(self) -> None:
        def fill(label: str) -> lcdctl.Submenu:
            self.menu.clear()
            self.menu.add_action(label, lambda: fill(label + "!"))
            below = self.menu.add_submenu("More")
            below.add_toggle(label, "On")
            return below

        gone = fill("Scan")
        self.assertTrue(self.menu.press("select"))
        self.menu.draw(self.lcd)
        self.assertIn("Scan!", self.lcd.text())
        self.assertEqual((self.menu.values, "Scan" in self.menu), ({"Scan!": False}, False))
        with self.fails(errno.EBADF):
            gone.add_toggle("late", "Late")
        self.assertFalse(self.menu.press("back"))

    def test_an_exception_in_a_callback_comes_out_of_the_call(self) -> None:
        async def later() -> None:
            pass

        for action, error in ((lambda: 1 / 0, ZeroDivisionError), (sys.exit, SystemExit),
                              (lambda: next(iter(())), StopIteration), (later, TypeError),
                              (lambda: self.menu.press("up"), RuntimeError)):
            self.menu.clear()
            self.menu.add_action("Fail", action)
            self.assertRaises(error, self.menu.press, "select")


class FrontPanels(Case):
    def test_a_test_drives_one_with_no_sleeping(self) -> None:
        self.menu.add_number("volume", "Volume", 5, 0, 9)
        panel = self.front_panel()
        panel.set_times(home=600, dark=3600)
        self.keys.simulate("select", "select", "clockwise", "clockwise", "select")
        self.assertTrue(panel.update())
        self.assertEqual((self.changes, panel.in_menu), ([("volume", 7)], True))
        self.assertRegex(self.lcd.text(), "Volume +7")
        panel.update(skip=600)
        self.assertEqual((self.lcd.text(), self.lcd.backlight), ("Home", True))
        panel.update(skip=3000)
        self.assertFalse(self.lcd.backlight)

    def test_it_goes_on_after_an_exception_and_its_menu_goes_with_its_block(self) -> None:
        self.menu.add_action("Fail", lambda: 1 / 0)
        with self.assertRaises(ZeroDivisionError) as _, self.front_panel() as panel:
            self.keys.simulate("select", "select")
            self.assertRaises(ZeroDivisionError, panel.run)
            self.keys.simulate("select")
            panel.run()
        self.assertEqual(self.lcd.text(), "Home")

    def test_ctrl_c_is_never_lost_in_a_callback(self) -> None:
        self.addCleanup(signal.signal, signal.SIGALRM,
                        signal.signal(signal.SIGALRM, signal.default_int_handler))
        panel = lcdctl.FrontPanel(self.lcd, self.keys, self.menu, lambda lcd: None)
        for _ in range(500):
            with self.assertRaises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.0003)
                for _ in range(10000):
                    panel.update(skip=1)

    def test_another_thread_may_stop_or_close_it(self) -> None:
        panel = self.front_panel()
        panel.set_times(refresh=None, dark=None)
        for end in (panel.stop, panel.close):
            threading.Timer(0.02, end).start()
            panel.run()
        self.assertEqual(self.lcd.text(), "Home")

    def test_other_threads_draw_while_an_action_runs(self) -> None:
        other = threading.Thread(target=self.lcd.set_row, args=(1, "Meanwhile"))

        def slow() -> None:
            other.start()
            other.join(30)
            self.assertFalse(other.is_alive())
            panel.go_home()

        self.menu.add_action("Slow", slow)
        panel = lcdctl.FrontPanel(self.lcd, self.keys, self.menu)
        self.keys.simulate("select", "select")
        panel.update()
        self.assertEqual(self.lcd.text(), "\nMeanwhile")

    def test_the_collector_may_take_its_parts_in_any_order(self) -> None:
        lcd = lcdctl.Display("sim:8x1")
        circle: list[object] = [lcdctl.FrontPanel(lcd, lcdctl.Keypad(lcd), lcdctl.Menu())]
        lcd.print("left")
        circle.append(circle)
        del lcd, circle
        gc.collect()
        self.assertEqual(lcdctl.Display("sim:8x1").text(), "")

    def test_it_carries_on_when_its_panel_is_back(self) -> None:
        world, panel = lcdctl.Simulation(self.lcd.device), self.front_panel()
        self.keys.simulate("select")
        panel.update()
        world.detach()
        with self.fails(errno.ENODEV):
            panel.update(skip=1)
        world.attach()
        self.assertTrue(self.lcd.reconnect(0) and panel.update())
        self.assertEqual((self.lcd.text(), panel.in_menu), ("Home", False))

    def test_the_thermostat(self) -> None:
        example = Path(os.environ["LCDCTL_SOURCE_DIR"], "sdk/examples/thermostat.py")
        with mock.patch.dict(os.environ, LCDCTL_DEVICE=self.lcd.device,
                             LCDCTL_KEYPAD="sim:select,select,clockwise,select,back,end"), \
                contextlib.redirect_stdout(io.StringIO()) as said:
            runpy.run_path(str(example))
        self.assertTrue(said.getvalue().startswith("target: 21.5\n"))
        self.assertEqual(self.lcd.text(), "Hall 19.6°C\nHeat to 21.5°C")


class InAnEventLoop(Case, unittest.IsolatedAsyncioTestCase):
    async def test_keys_come_until_another_task_closes_the_keypad(self) -> None:
        loop, seen = asyncio.get_running_loop(), []
        loop.call_soon(self.keys.simulate, "up", "clockwise", "anticlockwise", "select")
        with self.fails(errno.EBADF):
            async for key in self.keys:
                seen.append((key, key.knob, key.step))
                if key == "select":
                    loop.call_soon(self.keys.close)
        self.assertEqual(seen, [("up", 0, 1), ("down", 1, 1), ("up", -1, -1), ("select", 0, 0)])
        self.assertEqual([key async for key in lcdctl.Keypad("sim:back,end")], ["back"])

    async def test_a_front_panel_is_awaited_and_its_actions_may_be_too(self) -> None:
        async def quit_() -> None:
            await asyncio.sleep(0)
            panel.stop()

        async def fail() -> None:
            raise LookupError

        self.menu.add_action("Quit", quit_)
        self.menu.add_action("Fail", fail)
        panel = self.front_panel()
        asyncio.get_running_loop().call_soon(self.keys.simulate, "select", "select")
        await panel.run()
        self.assertIn("Quit", self.lcd.text())
        self.keys.simulate("down", "select")
        with self.assertRaises(LookupError):
            await panel.run()


class Others(Case):
    def test_a_front_panel_can_be_given_to_asyncio_run(self) -> None:
        for how in ("run", "run_async"):
            with lcdctl.FrontPanel(self.lcd, lcdctl.Keypad("sim:end"), self.menu,
                                   lambda lcd: lcd.set_row(0, how, align="center")) as panel:
                asyncio.run(getattr(panel, how)())
            self.assertEqual(self.lcd.text(), how.rjust((16 + len(how)) // 2))

    def test_templates(self) -> None:
        screen = lcdctl.Template("{title}\n{elapsed|bar:4}{Size|9}{none|3}")
        self.assertEqual((screen.uses, screen.rows), (["title", "elapsed", "size", "none"], 2))
        screen.draw(self.lcd, title="Blue in Green, take 2", elapsed=50, size=12345678.0, none=None)
        self.assertEqual(self.lcd.text(), "Blue in Green, t\n██   12345678  -")
        screen.draw_at(self.lcd, 3)
        self.assertEqual(self.lcd.read()[0], "in Green, take 2")
        self.assertRaisesRegex(OSError, "line 2", lcdctl.Template, "fine\n{open")

    def test_a_held_alert_tells_how_it_ended(self) -> None:
        world = lcdctl.Simulation(self.lcd.device)
        with lcdctl.HeldAlert(self.lcd, "Door", seconds=5, align="left") as alert:
            self.assertEqual((alert.wait(0), self.lcd.text()), (None, "Door"))
            world.advance(5)
            self.assertEqual(alert.wait(), "expired")
        with lcdctl.HeldAlert(self.lcd, "Door", seconds=None) as alert:
            world.advance(1)
            self.lcd.send_key("select")
            self.assertEqual(alert.wait(), "dismissed")
        alert = lcdctl.HeldAlert(self.lcd, "Door")
        threading.Timer(0.02, alert.close).start()
        with self.fails(errno.EBADF):
            alert.wait()
        self.assertEqual(self.lcd.text(), "")

    def test_a_snapshot_stays_and_a_wait_lets_others_write(self) -> None:
        arrow = (4, 14, 21, 4, 4, 4, 0, 0)
        self.lcd.define_glyph(2, arrow)
        self.lcd.print("A\2")
        self.lcd.set_light((255, 64, 0))
        self.lcd.shift_text(1)
        before = self.lcd.snapshot()
        self.assertFalse(self.lcd.wait_for_change(before, 0))
        threading.Timer(0.02, self.lcd.clear).start()
        self.assertTrue(self.lcd.wait_for_change(before))
        self.assertGreater(self.lcd.snapshot().changes, before.changes)
        self.assertEqual((before.text(0)[:3], before.shown(0)[:3], str(before).split("\n")[1][:4]),
                         ("A\2 ", " A\2", "| A₂"))
        self.assertEqual((before.code(0, 1), before.picture(0, 2), before.user_glyph(2),
                          before.user_glyph(3)), (65, arrow, arrow, None))
        self.assertEqual((before.cursor, before.cursor_style, before.entry_mode, before.light,
                          before.shift), ((0, 3), "hidden", "increment", (255, 64, 0), 39))

    def test_a_layer_that_gives_way_returns(self) -> None:
        with self.lcd.layer(gives_way=True) as saver:
            saver.print("Clock")
            self.lcd.print("Note")
            self.assertEqual(self.lcd.text(), "Note")
            self.lcd.let_pages_return()
            self.assertEqual(self.lcd.text(), "Clock")

    def test_a_panels_status(self) -> None:
        lcdctl.Simulation(self.lcd.device).set_away(True)
        status = lcdctl.panel_status(self.lcd.device)
        self.assertEqual((status.columns, status.rom, status.status), (16, "a00", "away"))
        self.assertTrue(lcdctl.wait_for_panel(self.lcd.device))
        self.assertFalse(lcdctl.wait_for_panel("/dev/lcd63", 0))
