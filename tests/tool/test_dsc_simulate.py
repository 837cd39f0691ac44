"""aissart dsc simulate, against the vectors, minimodem and the checker."""
import wave
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from harness import BUILD, aissart, objects, run
from test_dsc_decode import VECTORS, numbers, vector

AS_IN_THE_VECTORS = [
    *("--mmsi", 972011234, "--start", "2026-06-01T14:05:00Z", "--fix-after", "20s"),
    *("--position", f"{50 + 47.1234 / 60},{-1 - 17.8765 / 60}"),
]
LOOPS = {
    "alert": [],
    "individual relay": ["--vessel", 235012345],
    "group relay": ["--vessel", "023501234"],
}


def calls(*options):
    result = aissart("dsc", "simulate", "--format", "json", *options)
    assert result.stderr == ""
    return objects(result.stdout)


def kinds(*options):
    return [call["kind"] for call in calls(*options)]


@pytest.mark.parametrize("loop", LOOPS)
def test_minimodem_reads_the_vectors_from_the_audio_bit_for_bit(tmp_path, loop):
    path = tmp_path / "calls.wav"
    options = [*LOOPS[loop], "--switch-off", "25s", "--duration", "30s", "--audio", path]
    found = calls(*AS_IN_THE_VECTORS, *options)
    names = [f"{loop}, no fix", loop] + ["self-cancel"] * (loop == "alert")
    assert [call["symbols"] for call in found] == [
        numbers(VECTORS[name]["information_symbols"]) for name in names
    ]
    line = "minimodem --rx 1200 -M 1300 -S 2100 --binary-raw 10 -q -f".split()
    bits = "".join(run(*line, path).stdout.split())
    for name in names:
        assert "".join(map(str, vector(name))) in bits, name
    heard = objects(aissart("dsc", "decode", path, "--format", "json").stdout)
    assert [call.pop("time_s") for call in heard] == pytest.approx(
        [call.pop("time_s") for call in found], abs=0.003
    )
    assert heard == found


def test_the_audio_is_mono_at_48_khz_with_equal_tones_and_silence_between(tmp_path):
    [call] = calls("--duration", "20s", "--audio", tmp_path / "call.wav")
    with wave.open(str(tmp_path / "call.wav")) as file:
        assert (file.getnchannels(), file.getframerate(), file.getnframes()) == (1, 48000, 960000)
        samples = np.frombuffer(file.readframes(960000), "<i2").astype(float)
    start = np.flatnonzero(samples)[0] - 1
    assert start == pytest.approx(call["time_s"] * 48000, abs=45)
    assert np.abs(samples[start:][: 540 * 40]).reshape(540, 40).max(1) == pytest.approx(24576, 0.01)
    assert not samples[start + 540 * 40 :].any()


def test_a_vessel_or_a_coast_station_answers_after_the_time_given():
    found = calls("--vessel", 999000001, "--vessel-answers", "2m")
    assert [call["kind"] for call in found] == ["distress relay"] * 2 + [
        "distress relay acknowledgement"
    ]
    assert found[2]["time_s"] - found[0]["time_s"] == pytest.approx(120.65, abs=0.01)
    late = ["--coast-answers", "6m", "--switch-off", "30m", "--duration", "1h"]
    assert kinds("--vessel", "099900001", *late) == (
        ["distress relay"] * 4 + ["distress alert"] * 2 + ["distress acknowledgement"]
    )
    assert kinds("--test", "--vessel", 999000001, "--vessel-answers", "3s") == [
        "test call",
        "test acknowledgement",
    ]


def test_without_gnss_the_calls_go_on_with_no_position_and_the_seed_moves_them():
    one, same, other = (calls("--no-gnss", "--seed", seed) for seed in (1, 1, 2))
    assert one == same != other and len(one) == 3
    assert all(call["lat"] is None and call["expansion"] is None for call in one)


def test_the_checker_fails_nothing_on_the_ais_side_in_12_hours_with_200_seeds():
    def check(seed):
        options = [*list(LOOPS.values())[seed % 3], "--fix-after", f"{10 + seed % 50}s"]
        options += ["--duration", "12h", "--seed", seed, "--ais", "-"]
        log = aissart("dsc", "simulate", *options)
        assert log.stdout.count("!AIVDM") > 12 * 59 * 8
        report = aissart("check", "-", "--activated", "2026-06-01T12:00:00Z", stdin=log.stdout)
        assert "active mode        passed: " in report.stdout

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(check, range(200)))


@pytest.mark.parametrize(
    "options, cause",
    [
        ("--mmsi 970001234", "972 and six digits"),
        ("--vessel 1000000000", "--vessel"),
        ("--vessel 12", "--vessel"),
        ("--vessel 972001234", "a beacon's identity"),
        ("--vessel-answers 5s", "needs --vessel"),
        ("--test", "needs --vessel"),
        ("--audio calls.flac", "does not end in .wav"),
        ("--audio calls.wav --duration 13h", "12 hours at most"),
        ("--audio calls.wav --ais calls.wav", "also the output"),
        ("--audio calls.wav --position 91,0", "--position"),
        ("--no-gnss --fix-after 1s", "--no-gnss"),
    ],
)
def test_a_bad_option_is_named_and_leaves_no_file(tmp_path, options, cause):
    result = aissart("dsc", "simulate", *options.split(), status=2, cwd=tmp_path)
    assert cause in result.stderr and not result.stdout and not list(tmp_path.iterdir())


def test_a_run_with_no_call_says_why_and_the_help_warns():
    assert "15 s after" in aissart("dsc", "simulate", "--duration", "10s").stderr
    assert "Never radiate" in aissart("dsc", "simulate", "--help").stdout


def test_the_example_calls_its_vessel_and_all_ships_and_is_answered_and_cancels():
    *lines, last = run(BUILD / "examples/mob_with_dsc").stdout.splitlines()
    assert [" ".join(line.split()[2:4]) for line in lines] == (
        ["DSC 120"] * 4 + ["DSC 112", "acknowledged", "DSC 116", "cancelled"]
    )
    assert int(last.split()[0]) >= 13 * 8 and " 0 skipped" in last
