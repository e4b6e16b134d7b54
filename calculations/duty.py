"""What a drive asks of the clutch. Matching knows only this, so a new kind of drive touches no matching code."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from calculations.expression import Expr, variable

Half = Literal["hub", "flange"]
MARGIN = 1.2


@dataclass(frozen=True, slots=True)
class Start:
    """A start at full motor torque, at the clutch shaft. The inertias leave the clutch out."""

    steady_torque_nm: float
    drive_inertia_kgm2: float
    load_inertia_kgm2: float


@dataclass(frozen=True, slots=True)
class Duty:
    speed_rpm: float
    setting_nm: float
    running_torque_nm: float
    peak_torque_nm: float | None = None
    start: Start | None = None
    load_half: Half = "flange"
    gravity_load: bool = False
    # Set when the clutch slips as part of the work.
    slip_power_w: float | None = None


def load_share(drive_side: Expr, load_side: Expr) -> Expr:
    """k: the part of an accelerating torque that passes through the clutch."""
    return load_side / (drive_side + load_side)


def acceleration_torque(peak: Expr, steady: Expr, share: Expr) -> Expr:
    """M_A, Guide (13) and (14), without the factor 1.2."""
    return (peak - steady) * share + steady


def critical_share(setting: Expr, peak: Expr, steady: Expr) -> Expr:
    """k*: the share at which 1.2·M_A reaches the setting."""
    return (setting / MARGIN - steady) / (peak - steady)


def allowed_clutch_inertia(drive_side: Expr, load_side: Expr, critical: Expr) -> Expr:
    return drive_side * critical / (1 - critical) - load_side


def start_torque(start: Start, peak_nm: float, clutch_drive_side: Any, clutch_load_side: Any) -> Any:
    """1.2·M_A with a clutch's own inertias, which may be arrays over a catalogue."""
    share = load_share(
        variable("I_1", start.drive_inertia_kgm2 + clutch_drive_side),
        variable("I_2", start.load_inertia_kgm2 + clutch_load_side),
    )
    return (
        MARGIN * acceleration_torque(variable("M_p", peak_nm), variable("M_s", start.steady_torque_nm), share)
    ).value
