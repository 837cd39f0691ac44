"""Faults in when a distress transmits, and in what its communication state says of that."""
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..air import (
    MINUTE,
    NEVER,
    SLOT,
    SLOTS_BETWEEN_MESSAGES,
    SLOTS_IN_A_FRAME,
    Phase,
    Transmission,
)
from ..encoding import SYNC_NONE, Report, Text
from ..habits import GPS_AHEAD_OF_UTC
from ..plan import Plan
from .fault import Fault, Need, Scene, Spoiler, delayed, each_report, fault, only, reports

FRAME = SLOTS_IN_A_FRAME
STATIONS_HEARD, SLOT_NUMBER, UTC, OFFSET = (3, 5, 7), (2, 4, 6), (1,), (0,)
ONE_HOUR = 1 << 9
EXACT = {"timing_bias": 0.0, "timing_jitter": 0.0}


def _fault(name: str, clauses: str, *spoil: Spoiler, **details: Any) -> Fault:
    return fault(name, clauses, Scene.DISTRESS, *spoil, **details)


def _rules(name: str, clauses: str, **rules: Any) -> Fault:
    return _fault(name, clauses, rules=rules)


def _sub(timeouts: tuple[int, ...], wrong: Callable[[int, int], int]) -> Spoiler:
    """The wrong sub-message is made from the right one and the place in the burst."""

    def sub(report: Report, each: Transmission) -> int:
        return wrong(report.sub, each.place) if report.timeout in timeouts else report.sub

    return each_report(None, sub=sub)


def _wrong_utc(name: str, clauses: str, seconds: int) -> Fault:
    return _fault(
        name,
        clauses,
        needs=Need.SLOT_TIMES,
        habits={"utc_error": seconds},
        replan=lambda plan: replace(plan, utc_corrected=NEVER),
    )


def _texts_beside_the_reports(sent: list[Transmission], plan: Plan) -> list[Transmission]:
    """The report stays in its slot, and Message 14 follows it."""
    spoiled: list[Transmission] = []
    report = None
    for each in sent:
        if isinstance(each.message, Text) and report:
            spoiled += [each._replace(message=report), each._replace(time=each.time + 30 * SLOT)]
        else:
            report = each.message
            spoiled.append(each)
    return spoiled


SYNCHRONISATION_FAULTS = [
    _fault("late-by-400-us", "8.1.2", delayed(lambda each, plan: 400e-6), habits=EXACT),
    _fault("early-by-400-us", "8.1.2", delayed(lambda each, plan: -400e-6), habits=EXACT),
    _fault("jitter-of-600-us", "8.1.2", habits={**EXACT, "timing_jitter": 600e-6}),
    _fault("creep-within-burst", "8.1.2", delayed(lambda each, plan: each.place * 150e-6)),
    _fault("late-by-5-ms", "8.1.2", delayed(lambda each, plan: 5e-3), needs=Need.SLOT_TIMES),
    _fault(
        "free-running-with-sync-0",
        "8.1.2",
        delayed(lambda each, plan: (each.time - plan.activated) * 5e-6),
        needs=Need.SLOT_TIMES,
    ),
    _wrong_utc("utc-1-s-wrong", "8.1.2", 1),
    _wrong_utc("gps-time-for-utc", "8.2.6 g", GPS_AHEAD_OF_UTC),
    _fault("sync-3-with-fix", "8.2.5 a, 8.2.6 b", reports(sync=SYNC_NONE)),
    _fault("sync-1", "8.2.5 a, 8.2.6 b", reports(Phase.FIXED, sync=1)),
]

SCHEDULE_FAULTS = [
    _rules("burst-every-2-minutes", "8.2.5 b", periods=(2 * FRAME,)),
    _rules("burst-every-30-s", "8.2.5 b", periods=(FRAME // 2,)),
    _fault(
        "skips-bursts", "8.2.5 b", only(lambda each, plan: each.burst % 5 < 4), needs=Need.COMPLETE
    ),
    _fault(
        "stops",
        "8.2.5 b",
        only(lambda each, plan: each.time < plan.activated + 27 * MINUTE),
        needs=Need.COMPLETE,
    ),
    _rules("messages-1-s-apart", "8.2.5 c, 8.2.5 f", spacing=38),
    _rules("messages-4-s-apart", "8.2.5 c, 8.2.5 f", spacing=2 * SLOTS_BETWEEN_MESSAGES),
    _rules("messages-76-slots-apart", "8.2.5 f", spacing=76),
    _rules("bursts-of-15-s", "8.2.5 c, 8.2.5 f", spacing=81),
    _rules("bursts-of-6", "8.2.5 d", messages=6),
    _rules("bursts-of-10", "8.2.5 c, 8.2.5 d", messages=10),
    _fault(
        "some-bursts-of-7",
        "8.2.5 d",
        only(lambda each, plan: each.burst % 3 > 0 or each.place != 2),
        needs=Need.COMPLETE,
    ),
    _rules("one-channel", "8.2.5 e, 8.2.7 b", channels=(0,)),
    _rules("channels-in-pairs", "8.2.5 e", channels=(0, 0, 1, 1)),
    _rules("slots-creep-by-30", "8.2.5 g", periods=(FRAME + 30,)),
    _rules("slots-creep-by-1", "8.2.5 g", periods=(FRAME + 1,)),
    _rules("slots-jump-in-mid-cycle", "8.2.5 g", periods=(FRAME,) * 3 + (FRAME + 120,)),
    _rules("never-new-slots", "8.2.5 h", increments=(FRAME,)),
    _rules("always-the-same-increment", "8.2.5 h", increments=(FRAME + 100,)),
    _rules("increment-too-long", "8.2.5 i", increments=range(2550, 2700)),
    _rules("increment-too-short", "8.2.5 i", increments=range(1800, 1950)),
]

STATE_FAULTS = [
    _rules("cycle-of-7-bursts", "8.2.6 c, 8.2.6 e", timeouts=(6, 5, 4, 3, 2, 1, 0)),
    _rules("timeout-skips-4", "8.2.6 d", timeouts=(7, 6, 5, 3, 2, 1, 0)),
    _rules("timeout-stuck-at-7", "8.2.6 d", timeouts=(7,) * 8),
    _rules("timeout-stuck-at-5", "8.2.6 d", timeouts=(5,) * 8),
    _rules("timeout-counts-up", "8.2.6 d", timeouts=(7, 0, 1, 2, 3, 4, 5, 6)),
    _fault("stations-heard", "8.2.6 f", _sub(STATIONS_HEARD, lambda sub, place: 1)),
    _fault("slot-number-0", "8.2.6 g", _sub(SLOT_NUMBER, lambda sub, place: 0)),
    _fault(
        "slot-number-of-first-message",
        "8.2.6 g",
        _sub(SLOT_NUMBER, lambda sub, place: (sub - place * SLOTS_BETWEEN_MESSAGES) % FRAME),
    ),
    _fault(
        "slot-number-off-by-1",
        "8.2.6 g",
        _sub(SLOT_NUMBER, lambda sub, place: (sub + 1) % FRAME),
        needs=Need.SLOT_TIMES,
    ),
    _fault("utc-always-0", "8.2.6 h", _sub(UTC, lambda sub, place: 0)),
    _fault("utc-not-shifted", "8.2.6 h", _sub(UTC, lambda sub, place: sub >> 2)),
    _fault(
        "moscow-time-for-utc",
        "8.2.6 h",
        _sub(UTC, lambda sub, place: (sub + 3 * ONE_HOUR) % (24 * ONE_HOUR)),
        needs=Need.SLOT_TIMES,
    ),
    _fault("offset-0", "8.2.6 i", _sub(OFFSET, lambda sub, place: 0)),
    _fault("offset-less-a-frame", "8.2.6 i", _sub(OFFSET, lambda sub, place: abs(sub - FRAME))),
    _rules("offset-not-followed", "8.2.6 i", increments=range(2050, 2150), misses_offset_by=300),
    _rules("offset-missed-by-1", "8.2.6 i", increments=range(2050, 2450), misses_offset_by=1),
]

TEXT_FAULTS = [
    _rules("no-texts", "8.2.7 a", text_timeouts=()),
    _rules("texts-every-8-minutes", "8.2.7 a", text_timeouts=(7,)),
    _rules("texts-in-every-burst", "8.2.7 a, 8.2.7 d, 4.3.4", text_timeouts=range(8)),
    _rules("texts-5th-and-7th", "8.2.7 b, 4.3.4", text_places=(4, 6)),
    _rules("one-text", "8.2.7 b", text_places=(4,)),
    _fault("texts-beside-the-reports", "8.2.7 c", _texts_beside_the_reports),
    _rules("texts-at-timeouts-4-and-0", "8.2.7 d, 4.3.4", text_timeouts=(4, 0)),
    _rules("texts-at-timeouts-6-and-2", "4.3.4", text_timeouts=(6, 2)),
    _rules("texts-1st-and-2nd", "4.3.4", text_places=(0, 1)),
    _rules("texts-7th-and-8th", "4.3.4", text_places=(6, 7)),
    _rules("four-texts", "4.3.4", text_places=(2, 3, 4, 5)),
]

FAULTS = SYNCHRONISATION_FAULTS + SCHEDULE_FAULTS + STATE_FAULTS + TEXT_FAULTS
