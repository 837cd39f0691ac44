"""Recordings of beacons that are legal but for one planted fault."""
import enum
from dataclasses import replace
from random import Random

from .air import INCREMENTS, MINUTE, SLOT, SLOTS_IN_A_FRAME, iso
from .beacon import Beacon
from .case import Case, describe, draw_start, position_option, truth
from .faults import FAULTS
from .faults.fault import Fault, Need, Scene
from .forms import Form
from .habits import Device, Habits, chance, draw_habits
from .plan import (
    LONGEST_WAIT_FOR_A_BURST,
    Plan,
    draw_time_to_fix,
    plan_blind_test,
    plan_distress,
    plan_test,
)
from .recorder import USUAL_LOSS, Recorder, draw_receiver, record, with_second_receiver, write
from .schedule import Rules
from .track import Track, draw_track

# Two whole bursts go out before such a fix.
SLOW_FIX = 170
# New slots are well away from the old, or a time stamp that ignores them might not show.
SMALLEST_MOVE = 3 / SLOT
PLAIN_MOVES = Rules(
    increments=[each for each in INCREMENTS if abs(each - SLOTS_IN_A_FRAME) > SMALLEST_MOVE]
)


class Reception(enum.Enum):
    LOSSLESS = "lossless"
    LOSSY = "lossy"
    MERGED = "merged"


def _time_to_fix(rng: Random, scene: Scene, habits: Habits) -> int:
    deadline = habits.device.deadline
    if scene is Scene.SLOW_FIX:
        return rng.randint(SLOW_FIX, deadline - LONGEST_WAIT_FOR_A_BURST)
    if scene is Scene.LATE_FIX:
        return deadline + rng.randint(2 * MINUTE, 8 * MINUTE)
    return draw_time_to_fix(rng, habits)


def _plan(rng: Random, scene: Scene, habits: Habits, start: int) -> Plan:
    time_to_fix = _time_to_fix(rng, scene, habits)
    if scene is Scene.TEST:
        return plan_test(rng, start, time_to_fix)
    if scene is Scene.BLIND_TEST:
        return plan_blind_test(rng, habits, start)
    # As long as the lab's run, which holds five changes of slots after minute 15.
    minutes = 25 if scene is Scene.SLOW_FIX else 60
    plan = plan_distress(rng, habits, start, (minutes + rng.random()) * MINUTE, time_to_fix)
    if scene in (Scene.LOSS, Scene.LATE_FIX):
        return replace(plan, gnss_lost=start + rng.randint(32 * MINUTE, 38 * MINUTE))
    return plan


def _recorder(rng: Random, fault: Fault, form: Form, reception: Reception) -> Recorder:
    # --complete would be a lie with any loss.
    is_lossy = reception is not Reception.LOSSLESS and Need.COMPLETE not in fault.needs
    losses = [rng.uniform(0.05, USUAL_LOSS) if is_lossy else 0 for _ in range(2)]
    first, second = (draw_receiver(rng, form, loss) for loss in losses)
    recorder = Recorder(form, (first,), hears_ships=Need.COMPLETE in fault.needs)
    if reception is not Reception.MERGED:
        return recorder
    merged = with_second_receiver(rng, recorder, second)
    if form is Form.SLOT and Need.SLOT_TIMES in fault.needs:
        # So would --times slot with a clock that is out.
        return replace(merged, receivers=(first, second))
    return merged


def _options(
    rng: Random, fault: Fault, habits: Habits, track: Track, plan: Plan, form: Form
) -> list[str]:
    """Those that the fault needs, and at random some others that are true."""
    has_loss = plan.gnss_lost < plan.off
    true_options = {
        Need.ACTIVATED: ["--activated", iso(plan.activated)],
        Need.GNSS_LOST: ["--gnss-lost", iso(plan.gnss_lost)] if has_loss else [],
        Need.POSITION: position_option(track, plan.off),
        Need.COMPLETE: ["--complete"],
        Need.MMSI: ["--mmsi", str(habits.mmsi)],
        Need.SLOT_TIMES: ["--times", "slot"] if form is Form.SLOT else [],
    }
    given = fault.needs
    for extra in Need.ACTIVATED, Need.GNSS_LOST, Need.POSITION:
        given |= extra if chance(rng, 0.5) else Need.NOTHING
    return [word for need, words in true_options.items() if need in given for word in words]


def faulty_case(
    name: str, form: Form, seed: int, reception: Reception = Reception.LOSSLESS
) -> Case:
    """A fault and a seed give the same beacon in every form and with every reception."""
    fault, rng = FAULTS[name], Random(f"{name} {seed}")
    habits = replace(draw_habits(rng, rng.choice(fault.devices)), **fault.habits)
    track = replace(draw_track(rng, draw_start(rng)), **fault.track)
    plan = fault.replan(_plan(rng, fault.scene, habits, track.start))
    options = _options(rng, fault, habits, track, plan, form)
    rules = replace(PLAIN_MOVES, **fault.rules)
    sent = Beacon(rng, habits, track).run(plan, rules, replace(rules, **fault.rules_after_loss))
    sent = fault.spoil(sent, plan)

    # Ships show that the recording went on to the end of the run.
    recorder = _recorder(rng, fault, form, reception)
    if recorder.hears_ships:
        recorder = replace(recorder, ships_run_on_for=max(0, plan.off - sent[-1].time))
    title = f"{name} {seed}, {reception.value}"
    return Case(
        log=write(recorder, record(rng, recorder, sent)),
        options=tuple(options),
        description=describe(title, [plan, habits, track, recorder]),
        runs=(truth(plan, sent),),
        habits=habits,
        clauses=fault.en if habits.device is Device.MOB else fault.iec,
    )
