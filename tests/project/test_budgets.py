from harness import ROOT, run


def test_sizes_and_instruction_counts_are_within_their_budgets():
    assert "Whole beacon" in run(ROOT / "tests/bench/run").stdout
