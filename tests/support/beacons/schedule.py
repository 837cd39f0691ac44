"""When the bursts of a run begin: IEC 61097-14 3.7 and 4.3.4."""
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from .air import (
    INCREMENTS,
    MESSAGES_IN_A_BURST,
    NEVER,
    SLOT,
    SLOTS_BETWEEN_MESSAGES,
    SLOTS_IN_A_FRAME,
    nearest_slot,
)
from .habits import GPS_AHEAD_OF_UTC, Habits, OnUtc
from .plan import BURST_AND_PAUSE, FASTEST_COLD_START, PROMPTLY, Mode, Plan


@dataclass(frozen=True)
class Rules:
    """The pattern of transmissions. Any value but the default is a fault."""

    timeouts: Sequence[int] = (7, 6, 5, 4, 3, 2, 1, 0)
    first_of_cycle: int = 0
    # Slots from each burst of a cycle to the next, repeated as needed.
    periods: Sequence[int] = (SLOTS_IN_A_FRAME,)
    increments: Sequence[int] = INCREMENTS
    misses_offset_by: int = 0
    messages: int = MESSAGES_IN_A_BURST
    spacing: int = SLOTS_BETWEEN_MESSAGES
    channels: Sequence[int] = (0, 1)
    text_timeouts: Sequence[int] = (7, 3)
    text_places: Sequence[int] = (4, 5)
    test_text_places: Sequence[int] = (0, 7)


class Burst(NamedTuple):
    start: float
    # By the beacon's own count, which is true only if it is locked and has no error.
    slot: int
    slot_seconds: float
    is_locked: bool
    utc_error: int
    timeout: int
    offset: int
    rules: Rules


class _Clock:
    """The time of the next burst, as it is and as the beacon believes it to be."""

    def __init__(self, habits: Habits, plan: Plan, start: float) -> None:
        self._free_slot_seconds = SLOT * (1 + habits.crystal_ppm * 1e-6)
        self.start = start
        self.slot = nearest_slot(start - plan.activated)
        self.is_locked = False
        self.utc_error = 0

    def lock(self, utc_error: int, keeps_slot_number: bool = False) -> None:
        if not keeps_slot_number:
            self.slot = nearest_slot(self.start + utc_error)
        self.is_locked, self.utc_error = True, utc_error
        self.advance(0)

    def advance(self, slots: int) -> None:
        self.slot += slots
        if self.is_locked:
            self.start = self.slot * SLOT - self.utc_error
        else:
            self.start += slots * self._free_slot_seconds

    def burst(self, timeout: int, offset: int, rules: Rules) -> Burst:
        seconds = SLOT if self.is_locked else self._free_slot_seconds
        return Burst(
            self.start, self.slot, seconds, self.is_locked, self.utc_error, timeout, offset, rules
        )


class _Distress:
    def __init__(self, rng: Random, habits: Habits, plan: Plan, rules: Rules) -> None:
        self._rng, self._habits, self._plan = rng, habits, plan
        self._clock = _Clock(habits, plan, plan.first_burst)
        self._first_utc = min(
            plan.first_fix,
            max(plan.first_fix - habits.utc_before_fix, plan.activated + FASTEST_COLD_START),
        )
        self._has_had_utc = False
        self._previous_start: float | None = None
        self._place = rules.first_of_cycle

    def next_burst(self, rules: Rules, rules_after_loss: Rules) -> Burst:
        self._follow_gnss()
        if self._has_had_utc and not self._clock.is_locked:
            rules = rules_after_loss
        place = self._place % len(rules.timeouts)
        offset = self._rng.choice(rules.increments)
        burst = self._clock.burst(rules.timeouts[place], offset, rules)
        if place == len(rules.timeouts) - 1:
            self._clock.advance(offset + rules.misses_offset_by)
        else:
            self._clock.advance(rules.periods[place % len(rules.periods)])
        self._previous_start, self._place = burst.start, place + 1
        return burst

    def _follow_gnss(self) -> None:
        clock, habits, plan = self._clock, self._habits, self._plan
        is_lost = plan.gnss_lost + habits.loss_delay <= clock.start < plan.gnss_back
        utc_error = habits.utc_error if clock.start < plan.utc_corrected else 0
        if clock.start < self._first_utc or is_lost:
            clock.is_locked = False
        elif not self._has_had_utc:
            self._has_had_utc = True
            self._choose_slots()
            clock.lock(utc_error)
        elif not clock.is_locked or utc_error != clock.utc_error:
            clock.lock(utc_error, habits.keeps_slot_numbers)

    def _choose_slots(self) -> None:
        previous = self._previous_start
        if previous is None or self._habits.on_utc is OnUtc.NEAREST_SLOT:
            return
        if self._habits.takes_new_slots_at_once:
            ready = max(self._first_utc, previous + BURST_AND_PAUSE)
            start = min(ready + self._rng.uniform(*PROMPTLY), previous + INCREMENTS[-1] * SLOT)
        else:
            start = previous + self._rng.choice(INCREMENTS) * SLOT
        self._clock.start = max(start, self._first_utc + SLOT)
        if self._habits.on_utc is OnUtc.NEW_CYCLE:
            self._place = 0


def _test_burst(habits: Habits, plan: Plan, rules: Rules) -> Burst:
    clock = _Clock(habits, plan, plan.first_burst)
    if plan.first_fix < plan.first_burst:
        # A stale leap count is excusable in a test, but no count at all is not.
        clock.lock(0 if habits.utc_error == GPS_AHEAD_OF_UTC else habits.utc_error)
    return clock.burst(0, 0, rules)


def bursts(
    rng: Random, habits: Habits, plan: Plan, rules: Rules, rules_after_loss: Rules
) -> Iterator[Burst]:
    if plan.mode is Mode.TEST:
        yield _test_burst(habits, plan, rules)
        return
    if plan.early_burst != NEVER:
        yield _Clock(habits, plan, plan.early_burst).burst(rules.timeouts[0], 0, rules)
    distress = _Distress(rng, habits, plan, rules)
    while (burst := distress.next_burst(rules, rules_after_loss)).start < plan.off:
        yield burst
