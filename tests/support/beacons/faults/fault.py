"""What a planted fault is, and the tools to write one."""
import enum
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..air import Phase, Transmission
from ..encoding import Report, Text
from ..habits import Device
from ..plan import Plan

Spoiler = Callable[[list[Transmission], Plan], list[Transmission]]

IEC_DEVICES = (Device.SART, Device.EPIRB)
# Fast enough that a track shows its speed and course through any noise.
MOVING = {"knots": 5.0}
AT_REST = {"knots": 0.0}

_EN_CLAUSES = {
    "3.7.1": "B.1",
    "3.7.2": "5.2.2.2",
    "4.1.6.2": "5.2.3.0",
    "4.1.6.3": "B.3",
    "4.3.2": "5.2.1",
    "4.3.3.1": "5.2.2.0",
    "4.3.4": "5.2.6.1",
    "8.1.2": "8.7.3",
    **{f"8.2.{number}": f"9.1.{number}" for number in range(2, 9)},
    "8.3.2.2": "9.2.2",
    "8.3.3.2": "9.3.2",
}


def en_clause(iec_clause: str) -> str:
    number, space, letter = iec_clause.partition(" ")
    return _EN_CLAUSES[number] + space + letter


class Scene(enum.Enum):
    """The run in which a fault is planted."""

    DISTRESS = enum.auto()
    SLOW_FIX = enum.auto()
    LATE_FIX = enum.auto()
    LOSS = enum.auto()
    TEST = enum.auto()
    BLIND_TEST = enum.auto()


class Need(enum.Flag):
    """The options without which a log cannot show a fault."""

    NOTHING = 0
    ACTIVATED = enum.auto()
    GNSS_LOST = enum.auto()
    POSITION = enum.auto()
    COMPLETE = enum.auto()
    MMSI = enum.auto()
    # A beacon whose clock is steadily wrong looks like a recorder whose clock is.
    SLOT_TIMES = enum.auto()


@dataclass(frozen=True)
class Fault:
    name: str
    # Every one of these items of IEC 61097-14 is violated.
    iec: tuple[str, ...]
    scene: Scene
    spoil: Spoiler = lambda sent, plan: sent
    needs: Need = Need.NOTHING
    devices: tuple[Device, ...] = tuple(Device)
    replan: Callable[[Plan], Plan] = lambda plan: plan
    # Members of Habits, Track and Rules that are set rather than drawn.
    habits: Mapping[str, Any] = field(default_factory=dict)
    track: Mapping[str, Any] = field(default_factory=dict)
    rules: Mapping[str, Any] = field(default_factory=dict)
    rules_after_loss: Mapping[str, Any] = field(default_factory=dict)

    @property
    def en(self) -> tuple[str, ...]:
        """The same items in EN 303 098."""
        return tuple(map(en_clause, self.iec))


def fault(name: str, clauses: str, scene: Scene, *spoil: Spoiler, **details: Any) -> Fault:
    """The clauses are separated by commas, and the spoilers are applied in turn."""

    def spoil_in_turn(sent: list[Transmission], plan: Plan) -> list[Transmission]:
        for spoiler in spoil:
            sent = spoiler(sent, plan)
        return sent

    return Fault(name, tuple(clauses.split(", ")), scene, spoil_in_turn, **details)


def first_fix(sent: list[Transmission]) -> Report:
    fixed = (each.message for each in sent if each.phase is Phase.FIXED)
    return next(report for report in fixed if isinstance(report, Report))


def each_report(phase: Phase | None, **fields: Callable[[Report, Transmission], int]) -> Spoiler:
    """Compute fields anew in the reports of one phase, or of all."""

    def spoiled(each: Transmission) -> Transmission:
        report = each.message
        if not isinstance(report, Report) or phase not in (None, each.phase):
            return each
        values = {name: compute(report, each) for name, compute in fields.items()}
        return each._replace(message=report._replace(**values))

    return lambda sent, plan: [spoiled(each) for each in sent]


def reports(phase: Phase | None = None, **fields: int) -> Spoiler:
    """Set fields in the reports of one phase, or of all."""

    def constant(value: int) -> Callable[[Report, Transmission], int]:
        return lambda report, each: value

    return each_report(phase, **{name: constant(value) for name, value in fields.items()})


def texts(**fields: Any) -> Spoiler:
    def spoiled(each: Transmission) -> Transmission:
        if not isinstance(each.message, Text):
            return each
        return each._replace(message=each.message._replace(**fields))

    return lambda sent, plan: [spoiled(each) for each in sent]


def reworded(old: str, new: str) -> Spoiler:
    def spoil(sent: list[Transmission], plan: Plan) -> list[Transmission]:
        wordings = (each.message.text for each in sent if isinstance(each.message, Text))
        wording = next(wording for wording in wordings if old in wording)
        return texts(text=wording.rstrip("@").replace(old, new))(sent, plan)

    return spoil


def only(is_sent: Callable[[Transmission, Plan], bool]) -> Spoiler:
    return lambda sent, plan: [each for each in sent if is_sent(each, plan)]


def delayed(delay: Callable[[Transmission, Plan], float]) -> Spoiler:
    return lambda sent, plan: [each._replace(time=each.time + delay(each, plan)) for each in sent]
