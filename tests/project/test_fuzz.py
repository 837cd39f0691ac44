import pytest
from harness import ROOT, run


@pytest.mark.parametrize("target", sorted(path.stem for path in ROOT.glob("tests/fuzz/*.c")))
def test_a_short_seeded_fuzz_run_finds_nothing(target):
    runs = 2000 if target == "beacon" else 20000  # One of its inputs may run for hours.
    log = run(ROOT / "tests/fuzz/run", target, "-seed=1", f"-runs={runs}").stderr
    assert f"Done {runs} runs" in log
