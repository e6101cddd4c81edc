# SPDX-License-Identifier: MIT
"""The manual's four dashboards. With LCDCTL_REDRAW=1 this also draws their pictures anew."""

import os
import shutil
import socket
import subprocess
import time

from command import SOURCE
from running import Running
from test_pictures import Png

EXAMPLES = SOURCE / "docs/examples"

MPC = """#!/bin/sh
case $1 in
current) test -e skipped && echo 'So What' || echo 'Blue in Green' ;;
idle) until test -e skipped && ! test -e told; do sleep 0.1; done; touch told ;;
next) touch skipped ;;
volume) echo "$2" > volume ;;
status) test "$2" = %volume% && echo " $(cat volume)%" || echo ' 40%' ;;
esac
"""


class Examples(Running):
    def example(self, name: str) -> str:
        text = (EXAMPLES / f"{name}.toml").read_text()
        self.assertLess(len(text.splitlines()), 30)
        path = self.write(f"{name}.toml", text)
        self.sh(f"lcdctl pages --check {path}")
        return path

    def looks_like(self, name: str) -> None:
        self.sh("lcdctl show --scale 3 --png made.png")
        made, kept = self.scratch / "made.png", EXAMPLES / f"{name}.png"
        if os.environ.get("LCDCTL_REDRAW"):
            shutil.copy(made, kept)
        self.assertTrue(Png(made.read_bytes()).rows == Png(kept.read_bytes()).rows)

    def test_a_home_server(self) -> None:
        self.write("bin/systemctl", '#!/bin/sh\necho "$@" >> log\n', 0o755)
        self.panel("20x4")
        path = self.example("server")
        self.write("server.toml", (self.scratch / path).read_text().replace("> 90", "> 100")
                   .replace('night = "23:00-07:00"', ""))
        self.pages(path, "--turn", "0.5", "--keypad", "sim:select,select,down,select")
        self.until("reboot", self.log.read_text)
        self.shows(socket.gethostname().split(".")[0][:10])
        self.sh("lcdctl set backup ok")
        self.shows("Backup ok")

    def test_a_music_player(self) -> None:
        self.write("bin/mpc", MPC, 0o755)
        self.write("volume", "70")
        self.panel()
        pages = self.pages(self.example("music"))
        self.shows(" Blue in Green  ")
        self.shows("70%")
        self.looks_like("music")
        pages.terminate()
        self.pages("music.toml", "--keypad", "sim:right")
        self.shows("So What")
        self.write("volume", "75")
        self.shows("Volume 75%")

    def test_a_weather_station(self) -> None:
        forecast = ('{"current": {"temperature_2m": %s, "relative_humidity_2m": 81,\n'
                    '"wind_speed_10m": 14.2}}')
        self.write("weather.json", forecast % 12.4)
        self.panel("20x4")
        self.pages(self.example("weather"))
        self.shows("Wind 14 km/h")
        self.looks_like("weather")
        self.write("weather.json", forecast % -1.5)
        self.shows("Frost: -1.5°C")
        os.utime(self.scratch / "weather.json", (0, 0))
        self.shows("Wind - km/h")

    def test_home_assistant(self) -> None:
        if not shutil.which("mosquitto", path=self.environment["PATH"]):
            self.skipTest("mosquitto is not installed")
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.start("mosquitto", "-c",
                   self.write("broker", f"listener {port} 127.0.0.1\nallow_anonymous true\n"
                                        "log_type all\n"))
        self.until(" running", self.log.read_text)
        self.environment["XDG_CONFIG_HOME"] = str(self.scratch)
        for client in ("mosquitto_sub", "mosquitto_pub"):
            self.write(client, f"-h 127.0.0.1\n-p {port}\n")
        self.sh("""mosquitto_pub -r -t lcd/state -m '{"temperature": 21.46, "power": 1840}'""")
        keys: subprocess.Popen[bytes] = self.start("mosquitto_sub", "-t", "lcd/key", "-C", "1",
                                                   "-W", "30")
        self.until("Sending SUBACK", self.log.read_text)
        self.panel()
        self.pages(self.example("home-assistant"), "--keypad", "sim:right")
        self.shows("Lounge    21.5°C")
        self.looks_like("home-assistant")
        self.assertEqual(keys.communicate()[0], b"right\n")
        self.until("lcd/alert", self.log.read_text)
        time.sleep(1)  # A line in a command's first second is its first reading, and no change.
        self.sh("mosquitto_pub -t lcd/alert -m 'Door is open'")
        self.shows("Door is open")
