"""The other stations on the air: a repeater, and ships."""
import enum
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from .air import CHANNELS, INCREMENTS, MINUTE, SLOT, Transmission, nearest_slot, sub_message
from .encoding import SYNC_UTC, UNITS_IN_A_DEGREE, Report
from .habits import chance

SHORTEST_REPEATER_DELAY = 0.1
# 200 is no country's maritime identification digits.
FIRST_SHIP = 200_000_001
SHIPS = 3
SECONDS_BETWEEN_SHIPS = (5, 55)
# Long silences between runs are left empty, to keep logs small.
LONGEST_STRETCH_OF_SHIPS = 20 * MINUTE


class Originals(enum.Enum):
    """Which of the beacon's own transmissions reach the recorder."""

    ALL = enum.auto()
    THOSE_NOT_REPEATED = enum.auto()
    NONE = enum.auto()


@dataclass(frozen=True)
class Repeater:
    # It repeats at least one message, even with a share of 0.
    share: float
    originals: Originals
    longest_delay: float
    indicator: int
    rewrites_state: bool

    def relay(self, rng: Random, sent: list[Transmission]) -> list[Transmission]:
        count = max(1, round(self.share * len(sent)))
        chosen = set(rng.sample(range(len(sent)), count))
        taken = {nearest_slot(original.time) for original in sent}
        copies = [self._copy(rng, sent[index], taken) for index in sorted(chosen)]
        if self.originals is Originals.THOSE_NOT_REPEATED:
            return copies + [each for index, each in enumerate(sent) if index not in chosen]
        return copies + sent if self.originals is Originals.ALL else copies

    def _copy(self, rng: Random, original: Transmission, taken: set[int]) -> Transmission:
        delay = rng.uniform(SHORTEST_REPEATER_DELAY, self.longest_delay)
        slot = nearest_slot(original.time + delay)
        while slot in taken:
            slot += 1
        taken.add(slot)
        message = original.message._replace(repeat=self.indicator)
        if self.rewrites_state and isinstance(message, Report):
            timeout = rng.randrange(8)
            sub = sub_message(timeout, slot, rng.choice(INCREMENTS))
            message = message._replace(sync=SYNC_UTC, timeout=timeout, sub=sub)
        return Transmission(slot * SLOT, original.channel, message)


def draw_repeater(rng: Random) -> Repeater:
    return Repeater(
        share=rng.choice([0, rng.uniform(0.1, 0.9), 1, 1]),
        originals=rng.choices(list(Originals), [4, 1, 1])[0],
        longest_delay=rng.choice([0.5, 1.5, 4, 10]),
        indicator=rng.choice([1, 1, 2, 3]),
        rewrites_state=chance(rng, 0.5),
    )


def _ship(rng: Random, moment: float) -> Transmission:
    number, slot = rng.randrange(SHIPS), nearest_slot(moment)
    report = Report(
        FIRST_SHIP + number,
        status=1,
        sync=SYNC_UTC,
        timeout=2,
        sub=sub_message(2, slot, 0),
        lon=(10 + number) * UNITS_IN_A_DEGREE,
        lat=55 * UNITS_IN_A_DEGREE,
        sog=0,
        stamp=int(moment) % MINUTE,
    )
    return Transmission(slot * SLOT, rng.choice(CHANNELS), report)


def ships(rng: Random, sent: list[Transmission], until: float) -> Iterator[Transmission]:
    """Traffic from a little before the first of the beacon's transmissions."""
    moment = sent[0].time - 2 * MINUTE
    for each in sent:
        moment = max(moment, each.time - LONGEST_STRETCH_OF_SHIPS)
        end = until if each is sent[-1] else each.time
        while moment < end - SLOT:
            yield _ship(rng, moment)
            moment += rng.uniform(*SECONDS_BETWEEN_SHIPS)
