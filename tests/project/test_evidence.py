"""Budgets, proofs, fuzzing and coverage."""
import json

import pytest
from harness import ROOT, library_sources, run

# How many states Eva keeps apart in the loops that it has to follow step by step.
UNROLLED = {
    "aissart_layout_clear": 600,
    "aissart_layout_import": 600,
    "aissart_layout_export": 600,
    "aissart_message_encode_text": 30000,
    "aissart_aivdm_encode": 2000,
    "aissart_aivdm_append": 1000,
    "put_payload": 200,
    "put_sentence_tail": 200,
}


WHOLE_BEACON = [
    "-eva-precision",
    0,
    "-eva-auto-loop-unroll",
    40,
    "-eva-widening-delay",
    12,
    "-eva-use-spec",
    "aissart_message_encode14,aissart_packet_encode",
]


def test_sizes_and_instruction_counts_are_within_their_budgets():
    assert "Whole beacon" in run(ROOT / "tests/bench/run").stdout


@pytest.mark.parametrize("machine", ["x86_16", "x86_32"])
@pytest.mark.parametrize("proof", sorted(path.stem for path in ROOT.glob("tests/proof/*.c")))
def test_eva_finds_no_run_time_error(proof, machine):
    # The one `volatile` only restrains the optimiser, and would mean to Eva that memory changes.
    log = run(
        "frama-c",
        "-machdep",
        machine,
        f"-cpp-extra-args=-I{ROOT}/include -Dvolatile=",
        "-eva",
        "-eva-warn-key",
        "alarm=error",
        *(WHOLE_BEACON if proof == "beacon" else ["-eva-precision", 3]),
        "-eva-split-limit",
        200,
        "-eva-split-return",
        "auto",
        "-eva-slevel-function",
        ",".join(f"{name}:{states}" for name, states in UNROLLED.items()),
        ROOT / f"tests/proof/{proof}.c",
        *library_sources(),
    ).stdout
    assert " 0 alarms generated" in log and "NON TERMINATING FUNCTION" not in log


@pytest.mark.parametrize("target", sorted(path.stem for path in ROOT.glob("tests/fuzz/*.c")))
def test_a_short_seeded_fuzz_run_finds_nothing(target):
    runs = 2000 if target == "beacon" else 20000  # One of its inputs may run for hours.
    log = run(ROOT / "tests/fuzz/run", target, "-seed=1", f"-runs={runs}").stderr
    assert f"Done {runs} runs" in log


def test_the_tests_take_95_percent_of_the_libraries_branches(tmp_path):
    run("meson", "setup", tmp_path, ROOT, "-Db_coverage=true", "--buildtype=debug")
    run("meson", "test", "-C", tmp_path, "--suite", "library")
    summary = json.loads(
        run(
            "gcovr", "-r", ROOT, tmp_path, "--filter", f"{ROOT}/src/(?!tool/)", "--json-summary"
        ).stdout
    )
    print(summary["branch_percent"], "% of", summary["branch_total"])
    assert summary["branch_percent"] >= 95
