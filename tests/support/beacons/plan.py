"""What befalls a beacon in one run, from switching on to switching off."""
import enum
from dataclasses import dataclass, replace
from random import Random

from .air import BURST_SECONDS, MINUTE, NEVER
from .habits import Device, Habits, chance

# The first message is due within a minute, and may yet move to the nearest slot.
LATEST_FIRST_BURST = MINUTE - 0.05
# From the start of one burst to the earliest start of another.
BURST_AND_PAUSE = BURST_SECONDS + 2
# The longest increment is 66 s, and a correction of UTC may lengthen it.
LONGEST_WAIT_FOR_A_BURST = 72
FASTEST_COLD_START = 20
# EN 303 098 5.2.2.1
EARLY_BURST_WINDOW = (10, 30)
# How long "as soon as there is a fix" may take.
PROMPTLY = (0.5, 10)
# BSH passed a SART whose test without GNSS began 2 s after minute 15.
LATEST_BLIND_TEST = 15 * MINUTE + 4
RESUMES_WITHIN = (2, LATEST_FIRST_BURST)


class Mode(enum.Enum):
    DISTRESS = enum.auto()
    TEST = enum.auto()


@dataclass(frozen=True)
class Plan:
    mode: Mode
    activated: float
    first_burst: float
    off: float
    first_fix: float = NEVER
    utc_corrected: float = NEVER
    early_burst: float = NEVER
    gnss_lost: float = NEVER
    gnss_back: float = NEVER
    after_reset: bool = False
    has_stored_position: bool = False
    says_off: bool = False


def _latest_fix(habits: Habits) -> int:
    return habits.device.deadline - LONGEST_WAIT_FOR_A_BURST


def draw_time_to_fix(rng: Random, habits: Habits) -> int:
    return rng.randint(FASTEST_COLD_START, rng.choice([MINUTE, 3 * MINUTE, _latest_fix(habits)]))


def plan_distress(
    rng: Random, habits: Habits, activated: float, duration: float, time_to_fix: float
) -> Plan:
    first_burst = rng.uniform(0.5, LATEST_FIRST_BURST)
    early_burst = rng.uniform(*EARLY_BURST_WINDOW) if habits.early_burst else NEVER
    if habits.device is Device.MOB:
        first_burst = min(first_burst, time_to_fix + rng.uniform(*PROMPTLY))
    if habits.early_burst:
        time_to_fix = max(time_to_fix, int(early_burst) + BURST_AND_PAUSE)
        first_burst = max(first_burst, early_burst + BURST_AND_PAUSE)
    corrected = rng.uniform(min(time_to_fix, _latest_fix(habits)), _latest_fix(habits))
    return Plan(
        Mode.DISTRESS,
        activated,
        first_burst=activated + first_burst,
        off=activated + duration,
        first_fix=int(activated) + time_to_fix,
        utc_corrected=activated + (corrected if habits.utc_error else 0),
        early_burst=activated + early_burst,
    )


def plan_resumption(rng: Random, habits: Habits, before: Plan, duration: float) -> Plan:
    """The run that a reset begins. Its receiver may still be hot."""
    time_to_fix = rng.choice([rng.randint(2, 10), draw_time_to_fix(rng, habits)])
    is_blind = before.first_fix == NEVER or before.gnss_lost < before.off < before.gnss_back
    plan = plan_distress(rng, habits, before.off, duration, NEVER if is_blind else time_to_fix)
    if not habits.early_burst:
        plan = replace(plan, first_burst=before.off + rng.uniform(*RESUMES_WITHIN))
    return replace(plan, after_reset=True, has_stored_position=chance(rng, 0.5))


def _plan_test_at(activated: int, burst: float, first_fix: float) -> Plan:
    return Plan(Mode.TEST, activated, burst, burst + BURST_SECONDS + 1, first_fix)


def plan_test(rng: Random, activated: int, time_to_fix: int) -> Plan:
    first_fix = activated + time_to_fix
    return _plan_test_at(activated, first_fix + rng.uniform(*PROMPTLY), first_fix)


def plan_blind_test(rng: Random, habits: Habits, activated: int) -> Plan:
    deadline = habits.device.deadline
    latest = LATEST_BLIND_TEST if habits.device is Device.SART else deadline - 1
    earliest = rng.choice([deadline // 3, deadline - MINUTE, latest - 4, latest - 4])
    return _plan_test_at(activated, activated + rng.uniform(earliest, latest), NEVER)
