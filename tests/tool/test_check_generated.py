"""The checker against generated beacons. `python3 -m beacons` prints any case that fails."""
import os

import pytest
from beacons import FAULTS, Form, Reception, faulty_case, legal_case
from recordings import check, having, judged

# Under the sanitizers each case takes ten times as long, and a sample finds what they look for.
IS_SAMPLE = "AISSART_SANITIZED" in os.environ
LEGAL_CASES = 300 if IS_SAMPLE else 2000
CHUNK = 100
RARE_CASES = {
    "merged receivers, and no slot numbers": [9499, 100078, 103204, 104876, 107145, 114387],
    "merged receivers a few milliseconds apart": [108456, 114764],
    "a clock half a day off": [4525, 108630],
    "a loss of GNSS before the recording": [111009],
    "an early burst that runs into the first": [103696, 108318],
}
SEEDS_WITH_SLOT_TIMES = 1 if IS_SAMPLE else 4


def judge(case):
    return check("-", *case.options, stdin=case.log)


def complaint(case, command, details):
    lines = [f"python3 -m beacons {command} | aissart check - {' '.join(case.options)}"]
    lines += [f"  {clause}: {detail}" for clause, detail in details.items()]
    return "\n".join([*lines, f"  {case.description}"])


def wrong_verdicts(name, form, seed, reception, allowed):
    case = faulty_case(name, form, seed, reception)
    results = judge(case)
    wrong = {
        clause: f"{results[clause]['verdict']}: {results[clause]['detail']}"
        for clause in case.clauses
        if results[clause]["verdict"] not in allowed
    }
    command = f"{name} {seed} --form {form.value} --reception {reception.value}"
    return [complaint(case, command, wrong)] if wrong else []


@pytest.mark.parametrize(
    "seeds",
    [*(range(at, at + CHUNK) for at in range(0, LEGAL_CASES, CHUNK)), *RARE_CASES.values()],
)
def test_legal_beacons_fail_nothing(seeds):
    complaints = {}
    for seed in seeds:
        case = legal_case(seed)
        if failures := having(judge(case), "fail"):
            complaints[seed] = complaint(case, f"legal {seed}", failures)
    if complaints:
        pytest.fail("\n".join([f"seeds {list(complaints)}", *complaints.values()]), pytrace=False)


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_fails_with_slot_times(name):
    complaints = []
    for seed in range(SEEDS_WITH_SLOT_TIMES):
        complaints += wrong_verdicts(name, Form.SLOT, seed, Reception.LOSSLESS, ["fail"])
    if complaints:
        pytest.fail("\n".join(complaints), pytrace=False)


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_never_passes(name):
    recorders = [(form, reception) for form in Form for reception in Reception]
    chosen = list(enumerate(recorders))
    complaints = []
    for seed, (form, reception) in [chosen[len(name) % len(chosen)]] if IS_SAMPLE else chosen:
        complaints += wrong_verdicts(name, form, seed, reception, ["fail", "not judged"])
    if complaints:
        pytest.fail("\n".join(complaints), pytrace=False)


def test_without_times_a_position_that_leaps_at_the_loss_does_not_pass():
    fault = "first-position-after-loss"
    assert not wrong_verdicts(fault, Form.BARE, 1225, Reception.LOSSY, ["fail", "not judged"])


def test_the_runs_that_are_found_are_those_that_there_were():
    """A reset is left out, since one that leaves no sign in the messages may go unnoticed."""
    cases = [legal_case(seed, Form.SLOT) for seed in range(LEGAL_CASES // 2)]
    whole = [case for case in cases if "--complete" in case.options]
    for case in (case for case in whole if not any(run.after_reset for run in case.runs)):
        runs = judged("-", *case.options, stdin=case.log)["runs"]
        found = [(run["kind"].split()[0], run["start"]) for run in runs if "off" not in run["kind"]]
        due = [(run.mode.name.lower(), pytest.approx(run.first, abs=4)) for run in case.runs]
        assert found == due, case.description
    assert whole
