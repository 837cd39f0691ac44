"""Our own beacon fails nothing, or else only what the conformance table says that it does."""
import re

import pytest
from harness import ROOT, START, aissart
from recordings import check, having

CALM = [
    "--waves 10",
    "--waves 30",
    "--jamming 30m,90m",
    "--hot-start 1s,15s",
    "--no-backup --hot-start 48s,70s",
    "--free-pulses",
    "--baud 4800",
    "--hang-at 30m",
    "--bad-backup-at 30m",
    "--sea --cold-water 2m",
    "--brown-out-every 80",
    "--brown-out-every 301",
    "--brown-out-every 80 --brown-out-loses-backup",
    "--test --pulse-delay 8s",
    "--test --waves 10",
]
LATE_FIX = "No fix in time"
NO_PULSES = "Fixes without pulses"
RESETS = "Resets in a row"
HARD = {
    "--waves 50": [LATE_FIX],
    "--jamming 0s,40m": [LATE_FIX],
    "--hang-at 0s": [LATE_FIX],
    "--pulse-delay 8s": [NO_PULSES],
    "--no-pulses": [NO_PULSES],
    "--no-pubx --leap-error 3": [NO_PULSES],
    "--brown-out-every 9 --brown-out-loses-backup": [RESETS],
    **{f"--brown-out-every {count}": [RESETS, NO_PULSES] for count in (1, 4, 8, 9, 16)},
}


def listed(causes):
    page = (ROOT / "doc/conformance.md").read_text()
    cells = [re.search(rf"^\| {cause}\b[^|]*\|(.*?\|.*?)\|", page, re.M)[1] for cause in causes]
    return set(re.findall(r"\d[\d.]+\d(?: [a-z]\b)?", " ".join(cells)))


def failures(log):
    return having(check("-", "--activated", START, "--complete", stdin=log), "fail")


def simulated(device, seed, *options):
    return aissart("simulate", "--device", device, "--seed", seed, "--sog", 2, *options).stdout


@pytest.mark.parametrize("device", ["sart", "mob"])
@pytest.mark.parametrize("options", [*CALM, *HARD])
def test_at_sea(device, options):
    allowed = listed(HARD.get(options, []))
    for seed in range(3):
        found = failures(simulated(device, seed, "--duration", "2h", *options.split()))
        assert not {clause: found[clause] for clause in found.keys() - allowed}, seed


@pytest.mark.parametrize("device", ["sart", "mob", "epirb"])
@pytest.mark.parametrize("pause_s", [1, 15, 120, 86400])
def test_switched_off_and_on_again_and_tested(device, pause_s):
    for seed in range(5):
        log, start = "", START
        for number, seconds in enumerate([1200 + 37 * seed, 0, 615, 0, 1800]):
            mode = ["--duration", f"{seconds}s"] if seconds else ["--test"]
            log += simulated(device, 10 * seed + number, "--start", start, *mode)
            start += (seconds or 70) + pause_s
        assert not failures(log), seed
