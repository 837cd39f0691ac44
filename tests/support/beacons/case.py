"""What the generator hands to a test."""
import enum
from collections.abc import Iterable
from dataclasses import dataclass, fields, is_dataclass
from random import Random

from .air import DAY, NEVER, Transmission, iso
from .habits import Habits
from .plan import Mode, Plan
from .track import Track

FIRST_DAY = 1_780_272_000  # 2026-06-01
# --position allows 1 NM; the rest is for noise and rounding.
NEAR_MILES = 0.9


@dataclass(frozen=True)
class Run:
    """The truth about a run that reached the air, whether or not it was recorded."""

    mode: Mode
    activated: float
    first: float
    last: float
    first_fix: float | None
    gnss_lost: float | None
    gnss_back: float | None
    after_reset: bool


@dataclass(frozen=True)
class Case:
    log: str
    options: tuple[str, ...]
    description: str
    runs: tuple[Run, ...]
    habits: Habits
    # The items that a planted fault concerns, by the standard that applies to the device.
    clauses: tuple[str, ...] = ()


def draw_start(rng: Random) -> int:
    """One in ten is shortly before midnight, where the hour and the minute wrap."""
    second = rng.choices([rng.randrange(DAY), DAY - rng.randrange(1800)], [9, 1])[0]
    return FIRST_DAY + rng.randrange(365) * DAY + second


def truth(plan: Plan, sent: list[Transmission]) -> Run:
    fix, lost, back = (
        moment if moment < plan.off else None
        for moment in (plan.first_fix, plan.gnss_lost, plan.gnss_back)
    )
    first, last = sent[0].time, sent[-1].time
    return Run(plan.mode, plan.activated, first, last, fix, lost, back, plan.after_reset)


def position_option(track: Track, until: float) -> list[str]:
    if track.miles_within(until) > NEAR_MILES:
        return []
    return ["--position", f"{track.latitude:.5f},{track.longitude:.5f}"]


def _show(value: object) -> str:
    if isinstance(value, enum.Enum):
        return value.name
    if isinstance(value, tuple):
        return " + ".join(map(_show, value))
    if is_dataclass(value):
        members = ((field.name, getattr(value, field.name)) for field in fields(value))
        shown = (f"{name}={_show(each)}" for name, each in members if each not in (0, None, NEVER))
        return f"{type(value).__name__}({', '.join(shown)})"
    if isinstance(value, (int, float)) and value >= FIRST_DAY:
        return iso(value)
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def describe(title: str, parts: Iterable[object]) -> str:
    """Whatever is zero, false or never is left out."""
    return "\n  ".join([title, *map(_show, parts)])
