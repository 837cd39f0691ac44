"""Faults between activation and the first fix."""
from dataclasses import replace

from ..air import MINUTE, SLOT, Phase, Transmission, nearest_slot
from ..encoding import SYNC_UTC, UNITS_IN_A_DEGREE
from ..habits import OnUtc
from ..plan import Plan
from .fault import Fault, Need, Scene, Spoiler, delayed, fault, first_fix, only, reports

NULL_ISLAND = reports(Phase.SEARCHING, lon=0, lat=0)
NO_EARLY_BURST = {"early_burst": False}


def old_position(sent: list[Transmission], plan: Plan) -> list[Transmission]:
    """Where it was last switched on: near enough that --position does not give it away."""
    first = first_fix(sent)
    lat = first.lat + UNITS_IN_A_DEGREE // 1000
    return reports(Phase.SEARCHING, lon=first.lon, lat=lat, sog=0, cog=0)(sent, plan)


def _off_the_slots(each: Transmission, plan: Plan) -> float:
    """A free clock could be on the slots by chance."""
    if each.phase is not Phase.SEARCHING:
        return 0
    return (nearest_slot(plan.first_burst) + 0.4) * SLOT - plan.first_burst


def _start_late(plan: Plan) -> Plan:
    return replace(plan, first_burst=plan.first_burst % 40 + plan.activated + MINUTE + 10)


def _start_early(plan: Plan) -> Plan:
    """So early that no burst can have gone unheard before it."""
    return replace(plan, first_burst=plan.activated + 1 + plan.first_burst % 10)


def _before_fix(name: str, clauses: str, *spoil: Spoiler) -> Fault:
    habits = {"utc_before_fix": 0, "crystal_ppm": 15.0}
    return fault(
        f"{name}-before-fix", clauses, Scene.SLOW_FIX, *spoil, needs=Need.ACTIVATED, habits=habits
    )


def _late_fix(name: str, *spoil: Spoiler) -> Fault:
    return fault(name, "8.2.2 b", Scene.LATE_FIX, *spoil, needs=Need.ACTIVATED | Need.GNSS_LOST)


def _first_timeout(timeout: int) -> Fault:
    return fault(
        f"first-timeout-{timeout}",
        "3.7.1",
        Scene.SLOW_FIX,
        needs=Need.ACTIVATED,
        replan=_start_early,
        habits={**NO_EARLY_BURST, "on_utc": OnUtc.NEAREST_SLOT},
        rules={"first_of_cycle": 7 - timeout},
    )


FAULTS = [
    _before_fix("null-island", "4.1.6.3", NULL_ISLAND),
    _before_fix("old-position", "4.1.6.2", old_position),
    _before_fix("sog-0", "4.1.6.3", reports(Phase.SEARCHING, sog=0)),
    _before_fix("cog-0", "4.1.6.3", reports(Phase.SEARCHING, cog=0)),
    _before_fix("accuracy", "4.1.6.3", reports(Phase.SEARCHING, accuracy=1)),
    _before_fix("raim", "4.1.6.3", reports(Phase.SEARCHING, raim=1)),
    _before_fix("stamp-60", "4.1.6.3", reports(Phase.SEARCHING, stamp=60)),
    _before_fix("stamp-0", "4.1.6.3", reports(Phase.SEARCHING, stamp=0)),
    _before_fix(
        "sync-0", "4.3.3.1", reports(Phase.SEARCHING, sync=SYNC_UTC), delayed(_off_the_slots)
    ),
    _late_fix("late-fix"),
    _late_fix("late-fix-behind-null-island", NULL_ISLAND),
    _late_fix("late-fix-behind-old-position", old_position),
    _first_timeout(6),
    _first_timeout(3),
    _first_timeout(0),
    fault(
        "late-first-message",
        "8.2.2 a",
        Scene.SLOW_FIX,
        needs=Need.ACTIVATED | Need.COMPLETE,
        replan=_start_late,
        habits=NO_EARLY_BURST,
    ),
    fault(
        "silent-before-fix",
        "8.2.2 a",
        Scene.SLOW_FIX,
        only(lambda each, plan: each.phase is not Phase.SEARCHING),
        needs=Need.ACTIVATED | Need.COMPLETE,
    ),
    fault(
        "one-message-a-minute-before-fix",
        "8.2.5 d",
        Scene.SLOW_FIX,
        only(lambda each, plan: each.phase is not Phase.SEARCHING or each.place == 0),
        needs=Need.COMPLETE,
    ),
]
