import re

import pytest
from harness import ROOT, run


@pytest.mark.parametrize("target", sorted(path.stem for path in ROOT.glob("tests/fuzz/*.c")))
def test_a_short_seeded_fuzz_run_finds_nothing(target):
    # One input of the first may run for hours, and one of the others is dozens of frames.
    runs = {"beacon": 2000, "dsc": 3000, "receiver": 5000, "ubx": 5000}.get(target, 20000)
    log = run(ROOT / "tests/fuzz/run", target, "-seed=1", f"-runs={runs}").stderr
    assert f"Done {runs} runs" in log
    if target == "ubx":
        assert int(re.search(r"(\d+) fuzzed fixes", log)[1]) > runs
    if target == "dsc":
        counts = re.search(r"(\d+) clean, (\d+) mended, (\d+) rebuilt", log).groups()
        assert min(map(int, counts)) > runs / 100
