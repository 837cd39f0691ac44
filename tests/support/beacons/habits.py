"""The choices that the standards leave to a beacon's maker."""
import enum
from dataclasses import dataclass
from random import Random

from .air import MINUTE

# IEC 61097-14 4.3.3.2 allows 312 us, and a log rounds to 1 us.
LARGEST_TIMING_ERROR = 310e-6
# IEC 61097-14 8.2.8 applies from 5 minutes after the loss, and a burst may be under way.
LONGEST_LOSS_DELAY = 240
OLDEST_FIX = 40
GPS_AHEAD_OF_UTC = 18


class Device(enum.Enum):
    """Each with the first three digits of its identity."""

    SART = 970
    MOB = 972
    EPIRB = 974

    @property
    def deadline(self) -> int:
        """For the first position: IEC 61097-14 3.7.1, EN 303 098 5.2.2.1."""
        return (5 if self is Device.MOB else 15) * MINUTE


class OnUtc(enum.Enum):
    """What becomes of an unsynchronised schedule when UTC arrives."""

    NEAREST_SLOT = enum.auto()
    NEW_SLOTS = enum.auto()
    NEW_CYCLE = enum.auto()


class BlindSubMessages(enum.Enum):
    """What stands for the slot number and UTC in sync state 3."""

    OWN_COUNT = enum.auto()
    ZERO = enum.auto()
    ARBITRARY = enum.auto()


class Raim(enum.Enum):
    NONE = enum.auto()
    ACCURATE = enum.auto()
    VARYING = enum.auto()


class Padding(enum.Enum):
    TO_A_BYTE = enum.auto()
    WITH_AT_SIGNS = enum.auto()
    NONE = enum.auto()


@dataclass(frozen=True)
class Habits:
    device: Device
    mmsi: int
    first_channel: int
    early_burst: bool
    utc_before_fix: int
    on_utc: OnUtc
    takes_new_slots_at_once: bool
    # When its clock is corrected it keeps its slot numbers, rather than take the nearest slot.
    keeps_slot_numbers: bool
    crystal_ppm: float
    utc_error: int
    timing_bias: float
    timing_jitter: float
    no_first_sog: bool
    fix_for_each_message: bool
    fix_age: float
    raim: Raim
    blind_sub_messages: BlindSubMessages
    loss_delay: int
    keeps_unsent_fix: bool
    padding: Padding
    newer_texts: bool
    # M.1371-6 gives the last spare bit a meaning.
    sets_bit_147: bool


def chance(rng: Random, probability: float) -> bool:
    return rng.random() < probability


def _timing(rng: Random) -> tuple[float, float]:
    worst = rng.choice([0, 20e-6, 100e-6, LARGEST_TIMING_ERROR])
    bias = rng.uniform(-worst, worst)
    return bias, worst - abs(bias)


def draw_habits(rng: Random, device: Device) -> Habits:
    has_wrong_utc = device is Device.SART and chance(rng, 0.3)
    utc_error = rng.choice([-2, -1, 1, 2, 2, 3, GPS_AHEAD_OF_UTC]) if has_wrong_utc else 0
    bias, jitter = _timing(rng)
    return Habits(
        device=device,
        mmsi=device.value * 1_000_000 + rng.randrange(10_000),
        first_channel=rng.randrange(2),
        early_burst=device is Device.MOB and chance(rng, 0.3),
        utc_before_fix=rng.choice([0, 0, 0, rng.randint(1, 90)]),
        on_utc=rng.choice(list(OnUtc)),
        takes_new_slots_at_once=chance(rng, 0.3),
        keeps_slot_numbers=utc_error != GPS_AHEAD_OF_UTC and chance(rng, 0.5),
        crystal_ppm=rng.choice([2, 20, 100]) * rng.uniform(-1, 1),
        utc_error=utc_error,
        timing_bias=bias,
        timing_jitter=jitter,
        no_first_sog=chance(rng, 0.2),
        fix_for_each_message=chance(rng, 0.5),
        fix_age=rng.uniform(0, rng.choice([1, 1, 5, OLDEST_FIX])),
        raim=rng.choice([Raim.NONE, *Raim]),
        blind_sub_messages=rng.choice(list(BlindSubMessages)),
        loss_delay=rng.randint(0, rng.choice([0, 10, MINUTE, LONGEST_LOSS_DELAY])),
        keeps_unsent_fix=chance(rng, 0.5),
        padding=rng.choices(list(Padding), [6, 3, 1])[0],
        newer_texts=device is not Device.MOB and chance(rng, 0.15),
        sets_bit_147=chance(rng, 0.05),
    )
