"""aissart radar check on captures as instruments make them: noisy, and with more than a reply."""
import json

import numpy as np
import pytest
from harness import aissart
from test_radar import FAULTS as PLAIN_FAULTS

STEPS_US = [0.001, 0.005, 0.02, 0.05]
RESTS = ["none", "zero", "band", "wide", 9510, 9350, 9190, 9495]
FAULTS = [
    *PLAIN_FAULTS,
    ({"leads": False}, "first sweep"),
    ({"kink": 32, "only": 4}, "linearity"),
    ({"forward": 8.6, "only": 3}, "forward sweep"),
    ({"forward": 9, "only": 11}, "forward sweep"),
    ({"back": 0.6, "only": 0}, "return sweep"),
    ({"back": 0.2, "only": 7}, "return sweep"),
    ({"low": 9215, "only": 5}, "band, bottom"),
    ({"high": 9470, "only": 11}, "band, top"),
]


def reply(delay=0.3, sweeps=12, leads=True, falls=False, only=None, **changes):
    """Turning points and bends of IEC 61097-1's sawtooth. Changes are to all sweeps, or to one."""
    usual = dict(forward=7.5, back=0.4, low=9190, high=9510, bend=0, kink=0)
    times, levels = [delay], [changes.get("high", 9510) if only is None else 9510]
    place = np.linspace(0, 1, 201)
    for k in range(sweeps):
        sweep = {**usual, **changes} if only in (None, k) else usual
        times += list(times[-1] + sweep["back"] + place * sweep["forward"])
        levels += list(
            sweep["low"]
            + (sweep["high"] - sweep["low"]) * place
            + sweep["bend"] * np.sin(np.pi * place)
            + sweep["kink"] * (abs(place - 0.6) < 0.028)
        )
    times, levels = np.array(times), np.array(levels)
    if not leads:
        times, levels = times[1:] - times[1] + delay, levels[1:]
    return times, 2 * 9350 - levels if falls else levels


def capture(replies, step=0.02, rest="none", noise=0, seed=0, span=None):
    """Rows of time and frequency. Between replies there are none, or rows of the kind `rest`."""
    random = np.random.default_rng(seed)
    first, last = span or (replies[0][0][0], replies[-1][0][-1])
    if span is None and rest != "none":
        first, last = -4 - random.uniform(0, step), last + 6
    us = first + np.arange(int((last - first) / step + 1e-6) + 1) * step
    kinds = {
        "none": np.nan,
        "zero": 0,
        "band": random.uniform(9150, 9550, len(us)),
        "wide": random.uniform(0, 20000, len(us)),
    }
    mhz = np.zeros(len(us)) + kinds.get(rest, rest)
    for times, levels in replies:
        within = (us > times[0] - 1e-9) & (us < times[-1] + 1e-9)
        mhz[within] = np.interp(us[within], times, levels)
    mhz += random.normal(0, noise, len(us)) * (mhz != 0)
    return np.column_stack([us, mhz])[~np.isnan(mhz)]


def check(rows, *options, heading="time_us,frequency_mhz\n"):
    text = heading + "%.10g,%.7g\n" * len(rows) % tuple(rows.flat)
    result = aissart("radar", "check", "-", "--format", "json", *options, stdin=text, status=None)
    report = json.loads(result.stdout or '{"results": []}')
    report.update(status=result.returncode, stderr=result.stderr)
    for verdict in "fail", "not judged":
        report[verdict] = [r["subject"] for r in report["results"] if r["verdict"] == verdict]
    return report


def assert_passes(report):
    assert (report["status"], report["fail"], report["not judged"]) == (0, [], []), report


def assert_fails_just(report, subject):
    assert (report["status"], report["fail"]) == (1, [subject]), report


@pytest.mark.parametrize("step", STEPS_US)
@pytest.mark.parametrize("low, high", [(9180, 9520), (9190, 9510), (9200, 9500)])
def test_a_perfect_reply_passes_in_3_mhz_of_noise(step, low, high):
    for seed in range(2 if step < 0.01 else 15):
        report = check(capture([reply(low=low, high=high)], step, noise=3, seed=seed))
        assert_passes(report)
        assert report["stderr"] == "" and len(report["dots_m"]) == 12


@pytest.mark.parametrize("rate", [2500000, 3000000, 4000000, 5000000, 10000000, 200000000])
def test_the_simulated_reply_is_not_failed_by_noise_or_by_holding_its_steps(rate):
    rows = np.loadtxt(
        aissart("radar", "simulate", "--rate", rate).stdout.splitlines()[1:], delimiter=","
    )
    for seed in range(5):
        report = check(rows + np.random.default_rng(seed).normal(0, [0, 3], rows.shape))
        assert report["status"] == 0 and (rate < 10e6 or not report["not judged"]), report
    if rate >= 4e6:
        us = np.arange(0.201, rows[-1, 0], 0.004)
        assert_passes(check(np.column_stack([us, rows[np.searchsorted(rows[:, 0], us) - 1, 1]])))


@pytest.mark.parametrize("fault, subject", FAULTS)
def test_each_fault_fails_just_its_item_in_noise_and_among_idle_rows(fault, subject):
    for seed, rest in enumerate(RESTS):
        step = [0.05, 0.02, 0.01][seed % 3]
        assert_fails_just(check(capture([reply(**fault)], step, rest, 3, seed)), subject)


def test_a_curved_return_sweep_is_timed_between_its_turning_points():
    for back, verdict in (0.36, []), (0.56, ["return sweep"]):
        for curve in lambda x: np.cos(np.pi * x / 2) ** 2, lambda x: (1 - x) ** 2:
            rows = capture([reply(back=back)], 0.01)
            phase = (rows[:, 0] - 0.3 + 1e-9) % (7.5 + back) / back
            rows[phase < 1, 1] = 9190 + 320 * curve(phase[phase < 1])
            report = check(rows)
            assert (report["fail"], report["not judged"]) == (verdict, []), report


@pytest.mark.parametrize("value", [0, np.nan, 9.9e37, 9.3, 8200, 9270, 9440, 9700])
@pytest.mark.parametrize("noise", [0, 3])
def test_one_bad_row_is_ignored_and_named(value, noise):
    for row in 0, 1, 10, 20, 21, 394, 395, 396, 405, 415, 1000, 4739, 4740:
        rows = capture([reply()], noise=noise, seed=row)
        is_plain = not abs(rows[row, 1] - value) < 50
        rows[row, 1] = value
        report = check(rows)
        assert_passes(report)
        assert f"line {row + 2}:" in report["stderr"] or not is_plain, row


@pytest.mark.parametrize("rest", ["none", "band"])
def test_a_bad_row_in_a_return_sweep_of_few_rows_is_ignored(rest):
    for us in 0.5, 0.55, 8.25, 8.3, 8.35, 8.65, 8.7:
        for value in 9100, 10500:
            rows = capture([reply()], 0.05, rest, span=None if rest == "none" else (-1, 99))
            rows[np.argmin(abs(rows[:, 0] - us)), 1] = value
            assert_passes(check(rows))


@pytest.mark.parametrize("us", [1.7, 2.1, 93.6, 94.0])
def test_a_kink_near_an_end_of_the_reply_is_not_taken_for_the_end(us):
    for mhz in -40, 40:
        rows = capture([reply()], 0.02, "band", 3)
        rows[abs(rows[:, 0] - us) < 0.2, 1] += mhz
        assert_fails_just(check(rows), "linearity")


def test_one_row_with_a_wrong_time_is_ignored_and_named():
    for row, us in (0, 9.9e37), (700, 0), (700, 9.9e37), (4740, 0):
        rows = capture([reply()])
        rows[row, 0] = us
        report = check(rows)
        assert_passes(report)
        assert f"line {row + 2}:" in report["stderr"]


@pytest.mark.parametrize("rest", RESTS)
@pytest.mark.parametrize("noise", [0, 3])
@pytest.mark.parametrize("falls", [False, True])
def test_idle_rows_move_neither_the_delay_nor_the_dots(rest, noise, falls):
    place = (9300 - 9190) / 320
    place = 1 - place if falls else place
    for step in 0.005, 0.05:
        rows = capture([reply(delay=0.4, falls=falls)], step, rest, noise)
        report = check(rows, "--frequency", 9300)
        assert_passes(report)
        assert float(report["results"][6]["detail"].split()[0]) == pytest.approx(0.4, abs=0.02)
        starts = 0.4 + 7.9 * np.arange(12)
        assert report["dots_m"] == pytest.approx((starts + 0.4 + place * 7.5) * 149.896, abs=12)
        assert report["weak_dots_m"] == pytest.approx((starts + (1 - place) * 0.4) * 149.896, abs=3)


@pytest.mark.parametrize("period", [104.8, 333.3, 1000])
@pytest.mark.parametrize("rest", ["none", "zero", "band", 9510])
def test_each_of_several_replies_is_judged(period, rest):
    def three(**fault):
        replies = [reply(0.3), reply(0.3 + period), reply(0.3 + 2 * period, **fault)]
        return check(capture(replies, 0.05, rest, 3))

    report = three()
    assert_passes(report)
    assert report["replies"] == 3 and len(report["dots_m"]) == 12
    assert_fails_just(three(sweeps=11), "count")
    assert_fails_just(three(leads=False), "first sweep")


def test_each_segment_of_a_capture_has_its_own_delay():
    def segments(*delays):
        return check(np.vstack([capture([reply(delay)], noise=3) for delay in delays]))

    assert_passes(segments(0.3, 0.2, 0.4))
    report = segments(0.3, 0.6, 0.4)
    assert_fails_just(report, "delay")
    assert "line 4743" in report["results"][6]["detail"]


@pytest.mark.parametrize("rest", ["none", "band", 9510])
def test_a_reply_that_the_capture_cuts_is_no_fault(rest):
    replies = [reply(0.3 + 110 * k) for k in (-1, 0, 1)]
    for lost in 0.2, 0.5, 2, 5, 7.6, 8.1, 9, 15.5, 47, 60, 86, 91, 94:
        span = (-109.7 + lost, 205.1 - lost)
        assert_passes(check(capture(replies, 0.04, rest, 3, span=span)))


@pytest.mark.parametrize("sweeps", [3, 6, 10, 11])
def test_a_last_reply_that_stops_at_the_end_of_a_sweep_is_short_and_not_cut(sweeps):
    rows = capture([reply(), reply(1000.3)], span=(0.3, 1000.3 + sweeps * 7.9))
    assert check(rows)["fail"] == ["count"]


def test_the_delay_is_not_judged_if_no_reply_answers_time_0():
    report = check(capture([reply(-40), reply(293)], span=(0, 400)))
    assert (report["status"], report["not judged"]) == (0, ["delay"])


def test_a_lone_reply_that_is_cut_cannot_be_counted():
    report = check(capture([reply()], span=(0.3, 60)))
    assert (report["status"], report["not judged"]) == (2, ["count"])
    assert "no whole reply" in report["stderr"]


@pytest.mark.parametrize("rest", ["band", "wide", 9350])
def test_idle_rows_alone_are_nothing_to_judge(rest):
    report = check(capture([], 0.05, rest, 3, span=(0, 2000)))
    assert report["status"] == 2 and "no reply" in report["stderr"]


def test_rows_that_are_too_far_apart_to_count_the_sweeps_are_nothing_to_judge():
    report = check(capture([reply()], 1))
    assert report["status"] == 2 and "us apart" in report["stderr"]


@pytest.mark.parametrize("per_us", [1e-6, 1e-3, 1, 1e3])
def test_with_no_heading_the_sweeps_show_the_unit_of_time(per_us):
    for rows in capture([reply(), reply(20000.3)]), capture([reply()], 0.002, "band", 3):
        assert_passes(check(rows * [per_us, 1], heading=""))
