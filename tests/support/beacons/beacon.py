"""A beacon: it fills the bursts of each run with messages."""
from collections.abc import Iterator
from random import Random

from .air import (
    CHANNELS,
    DAY,
    MESSAGES_IN_A_BURST,
    SLOT,
    SLOTS_BETWEEN_MESSAGES,
    Phase,
    Transmission,
    nearest_slot,
    sub_message,
)
from .encoding import (
    CHARACTERS_IN_A_SLOT,
    STATUS_ACTIVE,
    STATUS_TEST,
    SYNC_NONE,
    SYNC_UTC,
    Message,
    Report,
    Text,
)
from .habits import BlindSubMessages, Device, Habits, Padding
from .navigation import NO_FIX, Fix, Navigator
from .plan import Mode, Plan
from .schedule import Burst, Rules, bursts
from .track import Track

# The texts that are said to come from M.1371-6 and IEC 61097-2.
SART_SUFFIX = " A01"
EPIRB_HEX_IDENTITY = "0123456789ABCDE"


class Beacon:
    def __init__(self, rng: Random, habits: Habits, track: Track) -> None:
        self._rng, self._habits, self._track = rng, habits, track
        self._stored = NO_FIX
        self._arbitrary_slots = rng.randrange(nearest_slot(DAY))

    def run(
        self, plan: Plan, rules: Rules = Rules(), rules_after_loss: Rules = Rules()
    ) -> list[Transmission]:
        stored = self._stored if plan.has_stored_position else NO_FIX
        navigator = Navigator(self._rng, self._habits, self._track, plan, stored)
        schedule = bursts(self._rng, self._habits, plan, rules, rules_after_loss)
        sent = [
            transmission
            for number, burst in enumerate(schedule)
            for transmission in self._fill(plan, navigator, number, burst)
        ]
        self._stored = navigator.fix
        return sent + self._say_off(plan) if sent and plan.says_off else sent

    def _fill(
        self, plan: Plan, navigator: Navigator, number: int, burst: Burst
    ) -> Iterator[Transmission]:
        habits, rules = self._habits, burst.rules
        text_places = _text_places(plan, burst)
        message: Message
        for place in range(rules.messages):
            moment = burst.start + place * rules.spacing * burst.slot_seconds
            if moment >= plan.off:
                return
            if place == 0 or habits.fix_for_each_message:
                fix, phase = navigator.read(moment, burst)
            if place in text_places:
                message = self._text(self._wording(plan, place))
            else:
                message = self._report(plan, burst, place, fix, phase)
            channel = CHANNELS[habits.first_channel ^ rules.channels[place % len(rules.channels)]]
            error = habits.timing_bias + habits.timing_jitter * (2 * self._rng.random() - 1)
            yield Transmission(moment + error, channel, message, number, place, phase)

    def _report(self, plan: Plan, burst: Burst, place: int, fix: Fix, phase: Phase) -> Report:
        # A last known position always goes with sync state 3.
        is_synchronised = burst.is_locked and (phase is Phase.FIXED or fix == NO_FIX)
        slot = burst.slot + place * burst.rules.spacing
        if not is_synchronised:
            slot = self._blind_slot(slot)
        return Report(
            self._habits.mmsi,
            STATUS_TEST if plan.mode is Mode.TEST else STATUS_ACTIVE,
            SYNC_UTC if is_synchronised else SYNC_NONE,
            burst.timeout,
            sub_message(burst.timeout, slot, burst.offset),
            int(self._habits.sets_bit_147),
            *fix,
        )

    def _blind_slot(self, slot: int) -> int:
        if self._habits.blind_sub_messages is BlindSubMessages.ARBITRARY:
            return slot + self._arbitrary_slots
        return 0 if self._habits.blind_sub_messages is BlindSubMessages.ZERO else slot

    def _wording(self, plan: Plan, place: int) -> str:
        device, is_newer = self._habits.device, self._habits.newer_texts
        if is_newer and device is Device.EPIRB and place % 2 == 0:
            return EPIRB_HEX_IDENTITY
        if plan.mode is Mode.TEST:
            return f"{device.name} TEST"
        return f"{device.name} ACTIVE{SART_SUFFIX if is_newer and device is Device.SART else ''}"

    def _text(self, wording: str) -> Text:
        if self._habits.padding is Padding.WITH_AT_SIGNS:
            wording = wording.ljust(CHARACTERS_IN_A_SLOT, "@")
        return Text(self._habits.mmsi, wording, self._habits.padding is not Padding.NONE)

    def _say_off(self, plan: Plan) -> list[Transmission]:
        """The newer editions were not at hand, so this pattern is a guess."""
        first_slot = nearest_slot(plan.off + self._rng.uniform(2, 10))
        return [
            Transmission(
                (first_slot + place * SLOTS_BETWEEN_MESSAGES) * SLOT,
                CHANNELS[self._habits.first_channel ^ place % 2],
                self._text(f"SART OFF{SART_SUFFIX}"),
            )
            for place in range(self._rng.choice([2, MESSAGES_IN_A_BURST]))
        ]


def _text_places(plan: Plan, burst: Burst) -> frozenset[int]:
    rules = burst.rules
    if plan.mode is Mode.TEST:
        return frozenset(rules.test_text_places)
    return frozenset(rules.text_places if burst.timeout in rules.text_timeouts else ())
