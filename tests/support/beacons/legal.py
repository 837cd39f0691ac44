"""Recordings of legal beacons, in which nothing may fail."""
from random import Random

from .air import MINUTE, Transmission, iso
from .beacon import Beacon
from .case import Case, describe, draw_start, position_option, truth
from .forms import Form
from .habits import Device, Habits, chance, draw_habits
from .plan import Plan
from .recorder import Line, Recorder, draw_recorder, record, write
from .story import draw_story
from .track import draw_track

# --gnss-lost promises an outage that outlasts the 5 minutes that a beacon has to show it.
SHORTEST_DECLARED_OUTAGE = 6 * MINUTE


def _record_something(
    rng: Random, form: Form, sent: list[Transmission], mmsi: int
) -> tuple[Recorder, list[Line]]:
    while True:
        recorder = draw_recorder(rng, form)
        lines = record(rng, recorder, sent)
        if any(line.transmission.message.mmsi == mmsi for line in lines):
            return recorder, lines


def _was_heard(plan: Plan, lines: list[Line], mmsi: int) -> bool:
    return any(
        plan.activated <= each.time < plan.off and each.message.mmsi == mmsi
        for _, _, each in lines
    )


def _may_declare_loss(habits: Habits, plan: Plan) -> bool:
    latest = min(plan.gnss_back, plan.off) - SHORTEST_DECLARED_OUTAGE
    return plan.activated + habits.device.deadline <= plan.gnss_lost <= latest


def _time_options(rng: Random, habits: Habits, heard: list[Plan], recorder_on: float) -> list[str]:
    """--activated also tells that the recorder was running by the run's first burst."""
    witnessed = [plan for plan in heard if plan.first_burst >= recorder_on]
    moments = {
        "--activated": [plan.activated for plan in witnessed if not plan.after_reset],
        "--gnss-lost": [plan.gnss_lost for plan in heard if _may_declare_loss(habits, plan)],
    }
    return [
        word
        for option, candidates in moments.items()
        if candidates and chance(rng, 0.6)
        for word in (option, iso(rng.choice(candidates)))
    ]


def _is_complete(recorder: Recorder) -> bool:
    return recorder.loses_nothing and not (recorder.hears_ships and recorder.ships_run_on_for)


def legal_case(seed: int, form: Form | None = None) -> Case:
    """A seed tells the same story in every form. With no form, the seed chooses one."""
    rng = Random(f"legal {seed}")
    drawn_form = rng.choice([Form.SLOT, Form.SLOT, *Form])
    habits = draw_habits(rng, rng.choices(list(Device), [5, 4, 2])[0])
    track = draw_track(rng, draw_start(rng))
    story, plans = draw_story(rng, habits, track.start)
    beacon = Beacon(rng, habits, track)
    runs = [(plan, sent) for plan in plans if (sent := beacon.run(plan))]
    everything = [each for _, sent in runs for each in sent]
    recorder, lines = _record_something(rng, form or drawn_form, everything, habits.mmsi)

    heard = [plan for plan, _ in runs if _was_heard(plan, lines, habits.mmsi)]
    missed = everything[: int(recorder.misses_start * len(everything))]
    options = _time_options(rng, habits, heard, missed[-1].time + 1 if missed else 0)
    if chance(rng, 0.5):
        options += position_option(track, plans[-1].off)
    if _is_complete(recorder) and chance(rng, 0.7):
        options.append("--complete")
    return Case(
        log=write(recorder, lines),
        options=tuple(options),
        description=describe(f"legal {seed}: {story}", [*plans, habits, track, recorder]),
        runs=tuple(truth(plan, sent) for plan, sent in runs),
        habits=habits,
    )
