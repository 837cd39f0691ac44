"""aissart radar."""
import json

import numpy as np
import pytest
from harness import aissart, saved_variants

FAULTS = [
    ({"sweeps": 11}, "count"),
    ({"sweeps": 13}, "count"),
    ({"forward": 8.6}, "forward sweep"),
    ({"forward": 6.4}, "forward sweep"),
    ({"back": 0.56}, "return sweep"),
    ({"back": 0.2}, "return sweep"),
    ({"low": 9210}, "band, bottom"),
    ({"high": 9490}, "band, top"),
    ({"high": 9580}, "band, top"),
    ({"bend": 26}, "linearity"),
    ({"delay": 0.6}, "delay"),
]


def reply(sweeps=12, forward=7.5, back=0.4, low=9190, high=9510, bend=0, delay=0.3, noise=0):
    time = np.arange(round(sweeps * (forward + back) / 0.02) + 1) * 0.02
    phase = (time + 1e-9) % (forward + back)
    rise = np.where(phase < back, 1 - phase / back, (phase - back) / forward)
    mhz = (
        low
        + (high - low) * rise
        + bend * np.sin(np.pi * rise)
        + np.random.default_rng(1).uniform(-noise, noise, len(time))
    )
    return "time_us,frequency_mhz\n" + "".join(
        f"{t + delay:.3f},{f:.2f}\n" for t, f in zip(time, mhz)
    )


def judge(table, *options, status=None):
    return json.loads(
        aissart(
            "radar", "check", "-", "--format", "json", *options, stdin=table, status=status
        ).stdout
    )


@pytest.mark.parametrize(
    "fault, subject",
    [
        ({}, None),
        ({"noise": 2, "bend": 15}, None),
        *FAULTS,
    ],
)
def test_6_9_4_and_6_9_8_each_fault_of_a_reply_fails_just_its_item(fault, subject):
    results = judge(reply(**fault), status=1 if subject else 0)["results"]
    assert [item["subject"] for item in results if item["verdict"] == "fail"] == [subject] * bool(
        subject
    )
    assert subject or all(item["verdict"] == "pass" for item in results)


@pytest.mark.parametrize("mhz", [9200, 9375, 9500])
def test_3_1_5_4_and_5_13_the_simulated_reply_passes_and_gives_imos_dots(mhz):
    report = judge(
        aissart("radar", "simulate", "--delay", 0.5).stdout, "--frequency", mhz, status=0
    )
    place = (mhz - 9180) / 340
    assert report["dots_m"] == pytest.approx(
        [(0.9 + 7.9 * k + place * 7.5) * 149.896 for k in range(12)], abs=3
    )
    assert (
        round(np.diff(report["dots_m"]).mean() / 1852, 2) == 0.64
        and report["weak_dots_m"][0] <= 150
    )


def test_a_dac_that_is_too_slow_is_refused_with_the_reason():
    assert "return sweep" in aissart("radar", "simulate", "--rate", 3600000, status=2).stderr
    assert "20 MHz" in aissart("radar", "simulate", "--rate", 2000000, status=2).stderr


def test_csv_reads_the_same_as_instruments_and_spreadsheets_save_it():
    clean = reply()
    rows = [tuple(map(float, line.split(","))) for line in clean.splitlines()[1:]]
    forms = [
        "Scope 7, channel 2\n\nTime (s),Frequency (Hz)\n-1e-6,0\n"
        + "".join(f"{t * 1e-6:.6e},{f * 1e6:.6e}\n" for t, f in rows)
        + "1,NaN\nEnd\n",
        "Zeit µs;Frequenz MHz\n" + "".join(f"{t};{f}\n" for t, f in rows).replace(".", ","),
        "n\tfreq_GHz\ttime_ns\n"
        + "".join(f"{n}\t{f / 1000:.5f}\t{t * 1000:.0f}\n" for n, (t, f) in enumerate(rows)),
        "".join(f'"{t}","{f:,.2f}"\n' for t, f in rows),
        "".join(f"  {t}   {f}\n" for t, f in rows),
    ]
    due = aissart("radar", "check", "-", stdin=clean).stdout
    for variant in [*(form.encode() for form in forms), *saved_variants(clean)]:
        assert aissart("radar", "check", "-", stdin=variant, text=False).stdout.decode() == due


def test_bad_csv_names_its_line():
    for table, cause in (
        ("1,9300\n2,93x0\n", "line 2"),
        ("2,9300\n1,9400\n", "goes back"),
        ("time_us,frequency_mhz\nn/a,9300\n", "line 2"),
        ("hello\n", "no rows"),
    ):
        assert cause in aissart("radar", "check", "-", stdin=table, status=2).stderr
