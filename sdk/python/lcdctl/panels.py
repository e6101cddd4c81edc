# SPDX-License-Identifier: MIT
"""Which panels there are and how they are doing, and what can befall a simulated one."""

import ctypes
import os
from typing import NamedTuple

from ._binding import Handle, call, call_for_text
from ._waiting import wait


class PanelStatus(NamedTuple):
    """`bus_device` is "1-0027" at 0x27 on I2C bus 1. `status` is "ok", "away" and so on."""

    rows: int
    columns: int
    wiring: str
    rom: str
    bus_device: str
    status: str
    bytes_sent: int
    bus_errors: int
    repairs: int
    repair_period_ms: int


class _Status(ctypes.Structure):
    _fields_ = list(zip(PanelStatus._fields, [
        *[ctypes.c_int] * 2, *[ctypes.c_char * size for size in (32, 32, 64, 32)],
        *[ctypes.c_uint64] * 4]))


def default_device() -> str:
    """$LCDCTL_DEVICE, or else "/dev/lcd0"."""
    return call_for_text("default_device")


def list_panels() -> list[str]:
    """The node of every panel that the driver has."""
    return call_for_text("list_panels").splitlines()


def panel_status(device: str | os.PathLike[str] = "") -> PanelStatus:
    """What sysfs says of a panel. It needs no access to the node."""
    status = _Status()
    call("get_panel_status", os.fspath(device), ctypes.byref(status))
    values = (getattr(status, name) for name in PanelStatus._fields)
    return PanelStatus._make(os.fsdecode(each) if isinstance(each, bytes) else each
                             for each in values)


def wait_for_panel(device: str | os.PathLike[str] = "", timeout: float | None = None) -> bool:
    """Waits until a Display can be opened on it; False if time runs out."""
    return bool(wait(timeout, lambda left: call("wait_for_panel", os.fspath(device), left)))


class Simulation(Handle):
    """For tests: what befalls a "sim:" panel. The panel's clock stands still from now on."""

    def __init__(self, device: str = "") -> None:
        self._open("simulation_open", device)

    def advance(self, seconds: float) -> None:
        """Moves the clock by which alerts end, the light times out and pages return."""
        self._call("simulation_advance", round(seconds * 1000))

    def set_away(self, away: bool) -> None:
        """While it is away, text is kept and Display.sync() fails with EIO."""
        self._call("simulation_set_away", away)

    def detach(self) -> None:
        """From now on its handles fail with ENODEV, and so does opening it."""
        self._call("simulation_detach")

    def attach(self) -> None:
        """Puts a blank panel in its place, for Display.reconnect() to find."""
        self._call("simulation_attach")
