"""Legal stories: the runs that one recording may hold."""
import math
from collections.abc import Callable
from dataclasses import replace
from random import Random

from .air import BURST_SECONDS, DAY, HOUR, MINUTE, NEVER
from .habits import Device, Habits, chance
from .plan import (
    FASTEST_COLD_START,
    LONGEST_WAIT_FOR_A_BURST,
    Mode,
    Plan,
    draw_time_to_fix,
    plan_blind_test,
    plan_distress,
    plan_resumption,
    plan_test,
)

# By then a whole burst has had a position with SOG and COG.
SETTLED_AFTER_FIX = 2 * LONGEST_WAIT_FOR_A_BURST + BURST_SECONDS
# Five tests at a steady interval are taken for a beacon that repeats them by itself.
MOST_TESTS_IN_A_ROW = 4

Story = Callable[[Random, Habits, int], list[Plan]]


def _with_outage(rng: Random, habits: Habits, plan: Plan) -> Plan:
    earliest = max(plan.first_fix + SETTLED_AFTER_FIX, plan.utc_corrected + SETTLED_AFTER_FIX)
    if earliest >= plan.off:
        return plan
    lost = math.ceil(rng.uniform(earliest, (earliest + plan.off) / 2))
    shortest = habits.loss_delay + LONGEST_WAIT_FOR_A_BURST
    outage = rng.choice([NEVER, NEVER, rng.randint(shortest, 10 * MINUTE), 20 * MINUTE])
    off = plan.off
    if outage != NEVER and chance(rng, 0.7):
        off = max(off, lost + outage + rng.uniform(2, 10) * MINUTE)
    return replace(plan, off=off, gnss_lost=lost, gnss_back=lost + outage)


def _distress(rng: Random, habits: Habits, activated: int, minutes: float) -> Plan:
    time_to_fix = NEVER if chance(rng, 0.08) else draw_time_to_fix(rng, habits)
    duration = rng.uniform(max(1.1, minutes / 4), minutes) * MINUTE
    plan = plan_distress(rng, habits, activated, duration, time_to_fix)
    return _with_outage(rng, habits, plan) if chance(rng, 0.5) else plan


def _test(rng: Random, habits: Habits, activated: int) -> Plan:
    # A MOB with no GNSS abandons its test in silence.
    if habits.device is not Device.MOB and chance(rng, 0.3):
        return plan_blind_test(rng, habits, activated)
    return plan_test(rng, activated, draw_time_to_fix(rng, habits))


def _after(plan: Plan, seconds: float) -> int:
    return math.ceil(plan.off + seconds)


def one_distress(rng: Random, habits: Habits, start: int) -> list[Plan]:
    return [_distress(rng, habits, start, rng.choices([5, 30, 60, 150], [3, 8, 8, 1])[0])]


def one_test(rng: Random, habits: Habits, start: int) -> list[Plan]:
    return [_test(rng, habits, start)]


def tests_a_minute_apart(rng: Random, habits: Habits, start: int) -> list[Plan]:
    plans = [_test(rng, habits, start)]
    for _ in range(rng.randrange(1, MOST_TESTS_IN_A_ROW)):
        time_to_fix = FASTEST_COLD_START + rng.randint(5, 15)
        plans.append(plan_test(rng, _after(plans[-1], rng.uniform(5, 15)), time_to_fix))
    return plans


def tests_an_hour_apart(rng: Random, habits: Habits, start: int) -> list[Plan]:
    count = rng.randint(2, MOST_TESTS_IN_A_ROW)
    return [_test(rng, habits, start + number * HOUR) for number in range(count)]


def test_cut_short(rng: Random, habits: Habits, start: int) -> list[Plan]:
    test = _test(rng, habits, start)
    activated = math.ceil(test.first_burst + rng.uniform(0.1, BURST_SECONDS - 1))
    return [replace(test, off=activated), _distress(rng, habits, activated, 30)]


def test_just_before(rng: Random, habits: Habits, start: int) -> list[Plan]:
    test = _test(rng, habits, start)
    return [test, _distress(rng, habits, _after(test, rng.choice([0, BURST_SECONDS])), 30)]


def test_after_a_distress(rng: Random, habits: Habits, start: int) -> list[Plan]:
    distress = _distress(rng, habits, start, 30)
    return [distress, _test(rng, habits, _after(distress, rng.choice([5, MINUTE, HOUR])))]


def off_and_on(rng: Random, habits: Habits, start: int) -> list[Plan]:
    first = _distress(rng, habits, start, 30)
    pause = rng.choice([2 * MINUTE, DAY, rng.uniform(5, 20 * MINUTE)])
    return [first, _distress(rng, habits, _after(first, pause), 30)]


def resets(rng: Random, habits: Habits, start: int) -> list[Plan]:
    plans = [_distress(rng, habits, start, 30)]
    for _ in range(rng.choice([1, 1, 2, 3])):
        duration = rng.uniform(0.2, rng.choice([3, 25])) * MINUTE
        plan = plan_resumption(rng, habits, plans[-1], duration)
        plans.append(_with_outage(rng, habits, plan) if chance(rng, 0.2) else plan)
    return plans


def lab_day(rng: Random, habits: Habits, start: int) -> list[Plan]:
    """IEC 61097-14 8.2.1 between two tests."""
    test = _test(rng, habits, start)
    activated = _after(test, rng.uniform(MINUTE, 2 * HOUR))
    distress = plan_distress(rng, habits, activated, HOUR, draw_time_to_fix(rng, habits))
    distress = replace(distress, gnss_lost=activated + 40 * MINUTE)
    return [test, distress, _test(rng, habits, _after(distress, rng.uniform(MINUTE, HOUR)))]


WEIGHTS: dict[Story, int] = {
    one_distress: 8,
    one_test: 2,
    tests_a_minute_apart: 1,
    tests_an_hour_apart: 1,
    test_cut_short: 1,
    test_just_before: 1,
    test_after_a_distress: 1,
    off_and_on: 2,
    resets: 4,
    lab_day: 1,
}


def _says_off(habits: Habits, plan: Plan, next_activation: float) -> bool:
    has_the_text = habits.newer_texts and habits.device is Device.SART
    return has_the_text and plan.mode is Mode.DISTRESS and next_activation > plan.off + MINUTE


def draw_story(rng: Random, habits: Habits, start: int) -> tuple[str, list[Plan]]:
    [story] = rng.choices(list(WEIGHTS), list(WEIGHTS.values()))
    plans = story(rng, habits, start)
    next_activations = [*(plan.activated for plan in plans[1:]), NEVER]
    return story.__name__.replace("_", " "), [
        replace(plan, says_off=_says_off(habits, plan, following))
        for plan, following in zip(plans, next_activations)
    ]
