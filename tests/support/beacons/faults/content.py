"""Faults in what the messages of a distress say."""
from collections.abc import Callable
from typing import Any

from ..air import Phase, Transmission
from ..encoding import (
    NO_COG,
    NO_FIX_STAMP,
    NO_LATITUDE,
    NO_LONGITUDE,
    NO_SOG,
    STATUS_TEST,
    SYNC_NONE,
    UNITS_IN_A_DEGREE,
    Report,
)
from ..habits import Device
from ..plan import Plan
from .fault import (
    AT_REST,
    MOVING,
    Fault,
    Need,
    Scene,
    Spoiler,
    each_report,
    fault,
    reports,
    reworded,
    texts,
)

FIXED = Phase.FIXED
KILOMETRES_IN_A_MILE = 1.852
# 971 is no kind of beacon, so the checker must be told to judge it.
WRONG_IDENTITY = {"habits": {"mmsi": 971_001_234}, "needs": Need.MMSI, "devices": (Device.SART,)}
ELSEWHERE = each_report(FIXED, lat=lambda report, each: report.lat + UNITS_IN_A_DEGREE // 12)
PLAIN_TEXTS = {"newer_texts": False}


def _held_position(period_of: Callable[[Transmission], int]) -> Spoiler:
    """The first position of each period is sent throughout it."""

    def spoil(sent: list[Transmission], plan: Plan) -> list[Transmission]:
        held: dict[int, Report] = {}
        return each_report(
            FIXED,
            lon=lambda report, each: held.setdefault(period_of(each), report).lon,
            lat=lambda report, each: held.setdefault(period_of(each), report).lat,
        )(sent, plan)

    return spoil


def _scaled_sog(factor: float) -> Spoiler:
    def scaled(report: Report, each: Transmission) -> int:
        return NO_SOG if report.sog == NO_SOG else round(report.sog * factor)

    return each_report(FIXED, sog=scaled)


def _turned_cog(tenths: int) -> Spoiler:
    return each_report(FIXED, cog=lambda report, each: (report.cog + tenths) % NO_COG)


def _fault(name: str, clauses: str, *spoil: Spoiler, **details: Any) -> Fault:
    return fault(name, clauses, Scene.DISTRESS, *spoil, **details)


FORMAT_FAULTS = [
    _fault("report-of-160-bits", "4.3.2", reports(length=160)),
    _fault("report-of-176-bits", "4.3.2", reports(length=176)),
    _fault("spare-bit-145", "4.3.2", reports(spare=4)),
    _fault("spare-bit-146", "4.3.2", reports(spare=2)),
    _fault("manoeuvre", "4.3.2", reports(manoeuvre=1)),
    _fault("message-2", "8.2.3 a", reports(message_id=2)),
    _fault("message-3", "8.2.3 a, 8.2.6 a", reports(message_id=3)),
    _fault("repeat-in-reports", "8.2.3 b", reports(repeat=1)),
    _fault("repeat-in-all", "8.2.3 b, 8.2.4 b", reports(repeat=3), texts(repeat=3)),
    _fault("wrong-identity", "8.2.3 c, 8.2.4 c", **WRONG_IDENTITY),
    _fault("status-0", "8.2.3 d", reports(status=0)),
    _fault("status-15", "8.2.3 d", reports(status=STATUS_TEST)),
    _fault("turn-0", "8.2.3 e", reports(turn=0)),
    _fault("heading-0", "8.2.3 k", reports(heading=0)),
]

NAVIGATION_FAULTS = [
    _fault("sog-always-0", "8.2.3 f", reports(FIXED, sog=0), track=MOVING),
    _fault("sog-unknown", "8.2.3 f", reports(FIXED, sog=NO_SOG), track=MOVING),
    _fault("sog-in-km-h", "8.2.3 f", _scaled_sog(KILOMETRES_IN_A_MILE), track=MOVING),
    _fault("sog-in-whole-knots", "8.2.3 f", _scaled_sog(0.1), track=MOVING),
    _fault("accuracy-without-raim", "8.2.3 g", reports(FIXED, accuracy=1, raim=0)),
    _fault("no-position-with-stamp", "8.2.3 h", reports(FIXED, lon=NO_LONGITUDE, lat=NO_LATITUDE)),
    _fault("latitude-95", "8.2.3 h", reports(FIXED, lat=95 * UNITS_IN_A_DEGREE)),
    _fault("position-5-miles-off", "8.2.3 h", ELSEWHERE, needs=Need.POSITION, track=AT_REST),
    _fault("position-frozen", "8.2.3 i", _held_position(lambda each: 0), track=MOVING),
    _fault(
        "position-once-in-8-bursts",
        "8.2.3 i",
        _held_position(lambda each: each.burst // 8),
        track=MOVING,
    ),
    _fault("cog-reversed", "8.2.3 j", _turned_cog(NO_COG // 2), track=MOVING),
    _fault("cog-90-degrees-off", "8.2.3 j", _turned_cog(NO_COG // 4), track=MOVING),
    _fault("cog-unknown-under-way", "8.2.3 j", reports(FIXED, cog=NO_COG), track=MOVING),
    _fault("cog-out-of-range", "8.2.3 j", reports(FIXED, cog=4095)),
    _fault("stamp-60", "8.2.3 l", reports(FIXED, stamp=60)),
    _fault("stamp-62", "8.2.3 l", reports(FIXED, stamp=62)),
    _fault("stamp-62-and-sync-3", "8.2.3 l", reports(FIXED, stamp=62, sync=SYNC_NONE)),
    _fault("stamp-stands-still", "8.2.3 l", reports(FIXED, stamp=0), track=MOVING),
    _fault(
        "moves-with-stamp-63",
        "8.2.8 f",
        reports(stamp=NO_FIX_STAMP, sync=SYNC_NONE, accuracy=0, raim=0),
        track=MOVING,
    ),
]

TEXT_FAULTS = [
    _fault("text-as-message-12", "8.2.4 a", texts(message_id=12)),
    _fault("repeat-in-texts", "8.2.4 b", texts(repeat=1)),
    _fault("text-cut-short", "8.2.4 d", reworded("ACTIVE", "ACTIV"), habits=PLAIN_TEXTS),
    _fault("test-text-in-distress", "8.2.4 d", reworded("ACTIVE", "TEST"), habits=PLAIN_TEXTS),
    _fault("text-mayday", "8.2.4 d", texts(text="MAYDAY")),
]

FAULTS = FORMAT_FAULTS + NAVIGATION_FAULTS + TEXT_FAULTS
