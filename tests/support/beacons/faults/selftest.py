"""Faults in a test, with GNSS and without."""
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..air import HOUR, MINUTE, Transmission
from ..encoding import NO_COG, NO_SOG, STATUS_ACTIVE, UNITS_IN_A_DEGREE
from ..habits import Device
from ..plan import Plan
from .content import ELSEWHERE, PLAIN_TEXTS, WRONG_IDENTITY
from .fault import (
    AT_REST,
    IEC_DEVICES,
    MOVING,
    Fault,
    Need,
    Scene,
    Spoiler,
    fault,
    only,
    reports,
    reworded,
    texts,
)

STEADY_REPEATS = 6
MOB = (Device.MOB,)


def _repeated(interval: int) -> Spoiler:
    def spoil(sent: list[Transmission], plan: Plan) -> list[Transmission]:
        return [
            each._replace(time=each.time + number * interval)
            for number in range(STEADY_REPEATS)
            for each in sent
        ]

    return spoil


def _after(minutes: float) -> Callable[[Plan], Plan]:
    def replan(plan: Plan) -> Plan:
        delay = int(plan.activated + minutes * MINUTE - plan.first_burst)
        return replace(
            plan,
            first_burst=plan.first_burst + delay,
            first_fix=plan.first_fix + delay,
            off=plan.off + delay,
        )

    return replan


def _fix_in_mid_burst(plan: Plan) -> Plan:
    plan = _after(0.5)(plan)
    return replace(plan, first_fix=int(plan.first_burst) + 7)


def _with_gnss(name: str, letter: str, *spoil: Spoiler, **details: Any) -> Fault:
    return fault(f"test-{name}", f"8.3.2.2 {letter}", Scene.TEST, *spoil, **details)


def _blind(name: str, letter: str, *spoil: Spoiler, **details: Any) -> Fault:
    details = {"devices": IEC_DEVICES, **details}
    return fault(f"blind-test-{name}", f"8.3.3.2 {letter}", Scene.BLIND_TEST, *spoil, **details)


def _in_either(plant: Callable[..., Fault], stops: str, text: str) -> list[Fault]:
    """The two clauses give different letters to stopping and to the text."""
    return [
        plant("repeat", "b", reports(repeat=1), texts(repeat=1)),
        plant("repeat-in-reports", "b", reports(repeat=3)),
        plant("heading", "b", reports(heading=0)),
        plant("turn", "b", reports(turn=0)),
        plant("short", "b", only(lambda each, plan: each.place < 6), needs=Need.COMPLETE),
        plant("gap", "b", only(lambda each, plan: each.place != 3), needs=Need.COMPLETE),
        plant("texts-5th-and-6th", "b", rules={"test_text_places": (4, 5)}),
        plant("no-texts", "b", rules={"test_text_places": ()}),
        plant("one-channel", "b", rules={"channels": (0,)}),
        plant("wrong-identity", "c", **WRONG_IDENTITY),
        plant("status-0", "d", reports(status=0)),
        plant("status-14", "d", reports(status=STATUS_ACTIVE)),
        plant("timeout-7", "j", reports(timeout=7)),
        plant("offset", "j", reports(sub=2250)),
        plant("every-minute", stops, _repeated(MINUTE)),
        plant("every-2-minutes", stops, _repeated(2 * MINUTE)),
        plant("every-hour", stops, _repeated(HOUR)),
        plant("text-active", text, reworded("TEST", "ACTIVE"), habits=PLAIN_TEXTS),
        plant("text-cut-short", text, reworded("TEST", "TES"), habits=PLAIN_TEXTS),
    ]


def _late(name: str, minutes: float, devices: tuple[Device, ...]) -> Fault:
    return fault(
        name, "3.7.2", Scene.TEST, needs=Need.ACTIVATED, devices=devices, replan=_after(minutes)
    )


WITH_GNSS = [
    *_in_either(_with_gnss, stops="k", text="l"),
    _late("test-after-17-minutes", 17, IEC_DEVICES),
    _late("mob-test-after-6-minutes", 6, MOB),
    fault("test-spare-bit", "4.3.2", Scene.TEST, reports(spare=4)),
    _with_gnss(
        "before-the-fix",
        "a",
        needs=Need.ACTIVATED,
        replan=_fix_in_mid_burst,
        habits={"fix_for_each_message": True},
    ),
    _with_gnss("sog-unknown", "e", reports(sog=NO_SOG)),
    _with_gnss("accuracy-without-raim", "f", reports(accuracy=1, raim=0)),
    _with_gnss("latitude-95", "g", reports(lat=95 * UNITS_IN_A_DEGREE)),
    _with_gnss("5-miles-off", "g", ELSEWHERE, needs=Need.POSITION, track=AT_REST),
    _with_gnss("cog-out-of-range", "h", reports(cog=4095)),
    _with_gnss("cog-unknown-under-way", "h", reports(cog=NO_COG), track=MOVING),
    _with_gnss("stamp-60", "i", reports(stamp=60)),
]

WITHOUT_GNSS = [
    *_in_either(_blind, stops="l", text="m"),
    _blind("after-17-minutes", "a", needs=Need.ACTIVATED, replan=_after(17)),
    _blind("of-a-mob", "a", devices=MOB),
    _blind("sog-0", "e", reports(sog=0)),
    _blind("accuracy", "f", reports(accuracy=1)),
    _blind("null-island", "g", reports(lon=0, lat=0)),
    _blind("old-position", "g", reports(lon=8 * UNITS_IN_A_DEGREE, lat=54 * UNITS_IN_A_DEGREE)),
    _blind("cog-0", "h", reports(cog=0)),
    _blind("stamp-60", "i", reports(stamp=60)),
    _blind("raim", "k", reports(raim=1)),
]

FAULTS = WITH_GNSS + WITHOUT_GNSS
