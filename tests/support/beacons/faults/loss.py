"""Faults that appear only once GNSS is lost."""
from typing import Any

from ..air import DAY, MINUTE, SLOTS_IN_A_FRAME, Phase, Transmission
from ..encoding import NO_COG, NO_LATITUDE, NO_LONGITUDE, NO_SOG, SYNC_UTC, Report
from ..plan import Plan
from .fault import MOVING, Fault, Need, Scene, Spoiler, each_report, fault, first_fix, only, reports

LOST = Phase.LOST
# In 1/10000 minute of latitude for each burst: 3 knots.
DEAD_RECKONING = 500


def _fault(name: str, clauses: str, *spoil: Spoiler, **details: Any) -> Fault:
    return fault(f"{name}-after-loss", clauses, Scene.LOSS, *spoil, **details)


def _schedule(name: str, needs: Need = Need.NOTHING, **rules: Any) -> Fault:
    return _fault(name, "8.2.8 b", needs=needs, rules_after_loss=rules)


def _stops(name: str, minutes: int) -> Fault:
    spoil = only(lambda each, plan: each.time < plan.gnss_lost + minutes * MINUTE)
    return _fault(name, "8.2.8 a", spoil, needs=Need.COMPLETE | Need.GNSS_LOST)


def _dead_reckoning(sent: list[Transmission], plan: Plan) -> list[Transmission]:
    first = next(each.burst for each in sent if each.phase is LOST)

    def reckoned(report: Report, each: Transmission) -> int:
        return report.lat + (each.burst - first) * DEAD_RECKONING

    return each_report(LOST, lat=reckoned)(sent, plan)


def _first_position(sent: list[Transmission], plan: Plan) -> list[Transmission]:
    first = first_fix(sent)
    return reports(LOST, lon=first.lon, lat=first.lat)(sent, plan)


FAULTS = [
    _stops("stops-at-once", 0),
    _stops("stops-7-minutes", 7),
    _schedule("burst-every-2-minutes", periods=(2 * SLOTS_IN_A_FRAME,)),
    _schedule("slots-creep", periods=(SLOTS_IN_A_FRAME + 75,)),
    _schedule("messages-1-s-apart", spacing=38),
    _schedule("one-channel", channels=(0,)),
    _schedule("timeout-stuck", timeouts=(5,) * 8),
    _schedule("no-texts", text_timeouts=()),
    _schedule("increment-too-long", increments=range(2550, 2700)),
    _schedule("bursts-of-6", Need.COMPLETE, messages=6),
    _fault("sync-0", "8.2.8 c", reports(LOST, sync=SYNC_UTC)),
    _fault("sog-unknown", "8.2.8 d", reports(LOST, sog=NO_SOG)),
    _fault("sog-changes", "8.2.8 d", each_report(LOST, sog=lambda report, each: each.burst)),
    _fault("accuracy", "8.2.8 e", reports(LOST, accuracy=1)),
    _fault("default-position", "8.2.8 f", reports(LOST, lon=NO_LONGITUDE, lat=NO_LATITUDE)),
    _fault(
        "all-defaults",
        "8.2.8 d, 8.2.8 f, 8.2.8 g",
        reports(LOST, lon=NO_LONGITUDE, lat=NO_LATITUDE, sog=NO_SOG, cog=NO_COG),
        track=MOVING,
    ),
    _fault("null-island", "8.2.8 f", reports(LOST, lon=0, lat=0)),
    _fault("dead-reckoning", "8.2.8 f", _dead_reckoning),
    _fault("first-position", "8.2.8 f", _first_position, track=MOVING),
    _fault("cog-unknown", "8.2.8 g", reports(LOST, cog=NO_COG), track=MOVING),
    _fault("cog-changes", "8.2.8 g", each_report(LOST, cog=lambda report, each: each.burst * 20)),
    _fault("stamp-60", "8.2.8 h", reports(LOST, stamp=60), needs=Need.GNSS_LOST),
    _fault("stamp-62", "8.2.8 h", reports(LOST, stamp=62), needs=Need.GNSS_LOST),
    _fault(
        "stamp-runs-on",
        "8.2.8 h",
        each_report(LOST, stamp=lambda report, each: int(each.time) % MINUTE),
        needs=Need.GNSS_LOST,
    ),
    _fault("no-sign", "8.2.8 c, 8.2.8 h", needs=Need.GNSS_LOST, habits={"loss_delay": DAY}),
    _fault("raim", "8.2.8 i", reports(LOST, raim=1)),
]
