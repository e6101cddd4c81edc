# SPDX-License-Identifier: MIT
"""A front panel with a home screen and a menu."""

import lcdctl

menu = lcdctl.Menu(on_change=lambda name, value: print(f"{name}: {value}"))
menu.add_number("target", "Target", 21, 5, 30, 0.5, "°C")
menu.add_toggle("heating", "Heating", True)
menu.add_choice("mode", "Mode", ["Day", "Night", "Away"])
setup = menu.add_submenu("Setup")
setup.add_number("boost", "Boost", 30, 10, 120, 10, "min")
setup.add_text("room", "Room", "Hall", 8)
setup.add_action("Reset", lambda: menu.set(target=21), confirm=True)
screen = lcdctl.Template("{room} {measured|.1}°C\n{goal}")


def home(lcd: lcdctl.Display) -> None:
    goal = f"Heat to {menu.shown('target')}" if menu["heating"] else "Off"
    screen.draw(lcd, room=menu["room"], measured=19.6, goal=goal)


with lcdctl.Display() as lcd, lcdctl.Keypad() as keys:
    lcdctl.FrontPanel(lcd, keys, menu, home).run()
    print(lcd.snapshot())
