"""aissart dsc decode, on real audio and on tones that are made here from ITU-R M.493."""
import functools
import gzip
import io
import operator

import numpy as np
import pytest
from harness import ROOT, aissart, objects, outside, rows, run
from live_sources import start
from scipy.io import wavfile

VECTORS = {row["call"]: row for row in rows(ROOT / "tests/data/dsc/vectors.tsv")}
RATE = 16000
DOTS = [0, 1] * 10


def numbers(text):
    return None if text == "-" else [int(word) for word in text.split()]


def bits_of(air):
    words = (f"{symbol:07b}"[::-1] + f"{7 - bin(symbol).count('1'):03b}" for symbol in air)
    return DOTS + [int(bit) for bit in "".join(words)]


def vector(name):
    return bits_of(numbers(VECTORS[name]["air_symbols_dx_rx"]))


def call(text, expansion=None):
    def checked(symbols):
        return [*symbols, functools.reduce(operator.xor, symbols)]

    symbols = numbers(text)
    dx = [125] * 6 + symbols[:1] + checked(symbols) + symbols[-1:] * 2
    rx = [*range(111, 103, -1)] + symbols[:1] + checked(symbols)
    if expansion:
        dx += checked(expansion) + expansion[-1:] * 2
        rx += [126, 126] + checked(expansion)
    return bits_of(symbol for pair in zip(dx, rx) for symbol in pair)


def tones(bits, rate=RATE):
    sent = np.array(bits)[np.arange(len(bits) * rate // 1200) * 1200 // rate]
    return np.sin(2 * np.pi * np.cumsum(np.where(sent, 1300, 2100)) / rate) / 2


def spaced(*calls, rate=RATE):
    """Call n begins at n + 0.25 s."""
    audio = np.zeros(rate * len(calls) + rate // 4)
    for index, bits in enumerate(calls):
        audio[index * rate + rate // 4 :][: len(bits) * rate // 1200] = tones(bits, rate)
    return audio


def wav(audio, rate=RATE):
    file = io.BytesIO()
    wavfile.write(file, rate, np.asarray(audio, "f4"))
    return file.getvalue()


def decode(data, source="-"):
    result = aissart("dsc", "decode", source, "--format", "json", stdin=data, text=False)
    assert result.stderr == b""
    return objects(result.stdout)


def lines(*calls):
    text = aissart("dsc", "decode", "-", stdin=wav(spaced(*calls)), text=False).stdout.decode()
    return [line.split(" s  ")[1] for line in text.splitlines()]


def spoil(bits, *places):
    """Places count symbols on the air. The sender's first has its copies in 16 and 21."""
    return [bit ^ ((index - 20) / 10 in places) for index, bit in enumerate(bits)]


ALERT = vector("alert")
ALERT_OBJECT = {
    "time_s": pytest.approx(0.25, abs=0.002),
    "kind": "distress alert",
    "mmsi": 972011234,
    "to_mmsi": None,
    "distress_mmsi": 972011234,
    "nature": "man overboard",
    "lat": pytest.approx(50 + 47.1234 / 60, abs=1e-7),
    "lon": pytest.approx(-1 - 17.8765 / 60, abs=1e-7),
    "utc": "14:05",
    "symbols": numbers(VECTORS["alert"]["information_symbols"]),
    "ecc": 8,
    "expansion": [100, 12, 34, 87, 65, 127],
    "damage": "none",
}


def test_every_listed_call_from_the_air_is_found():
    listed = rows(outside("dsc/air/calls.tsv"))
    clips = {row["clip"] for row in listed}
    found = {clip: decode(None, outside("dsc/air") / clip) for clip in clips}
    assert len(listed) > 100
    for row in listed:
        start_s = pytest.approx(float(row["start_s"]) - len(DOTS) / 1200, abs=0.015)
        [one] = [one for one in found[row["clip"]] if one["time_s"] == start_s]
        assert one["symbols"] == numbers(row["information_symbols"])
        assert one["ecc"] == int(row["ecc"]) and one["kind"] != "other"


def test_every_vector_is_found():
    found = decode(wav(spaced(*map(vector, VECTORS))))
    assert [(one["time_s"], one["symbols"], one["ecc"], one["expansion"]) for one in found] == [
        (
            pytest.approx(index + 0.25, abs=0.002),
            numbers(row["information_symbols"]),
            int(row["ecc"]),
            numbers(row["expansion_symbols"]),
        )
        for index, row in enumerate(VECTORS.values())
    ]


def test_minimodems_tones_are_understood(tmp_path):
    options = "--tx 1200 -M 1300 -S 2100 --startbits 0 --stopbits 0 -f".split()
    data = np.packbits(ALERT, bitorder="little").tobytes()
    run("minimodem", *options, tmp_path / "a.wav", stdin=data, text=False)
    [one] = decode(None, tmp_path / "a.wav")
    assert one == ALERT_OBJECT | {"time_s": pytest.approx(0, abs=0.005)}


def test_a_mobs_calls_are_put_into_words():
    mob, nowhere = "from 972011234", "man overboard, position unknown"
    there = "man overboard at 50°47.1234'N 001°17.8765'W, 14:05 UTC"
    answer = "distress relay acknowledgement from 235012345 to"
    expected = {
        "alert, no fix": f"distress alert {mob}: {nowhere}",
        "alert": f"distress alert {mob}: {there}",
        "alert SE": f"distress alert {mob}: man overboard at 33°51.0001'S 151°12.9999'E, 00:00 UTC",
        "self-cancel": f"distress self-cancel {mob} to all ships: {there}",
        "distress ack (rx)": "distress acknowledgement from 002320014 to all ships "
        f"for 972011234: {there}",
        "individual relay": f"distress relay {mob} to 235012345: {there}",
        "group relay, no fix": f"distress relay {mob} to group 023501234: {nowhere}",
        "individual relay ack, comm 100 (rx)": f"{answer} 972011234 for 972011234: "
        "man overboard at 50°47'N 001°17'W, 14:05 UTC",
        "group relay ack (rx)": f"{answer} group 023501234 for 972011234: {there}",
        "test": f"test call {mob} to 235012345",
        "test ack (rx)": "test acknowledgement from 235012345 to 972011234",
    }
    assert lines(*map(vector, expected)) == list(expected.values())


SHIP, COAST, NONE = "23 50 12 34 50", "0 23 20 1 40", "126 126 126"


def test_other_stations_calls_are_put_into_words():
    expected = {
        f"120 {SHIP} 100 {COAST} 100 126 90 0 6 {NONE} 117": "routine call from 002320014 "
        "to 235012345: channel 06",
        f"120 {COAST} 108 {SHIP} 100 126 90 10 19 {NONE} 122": "safety acknowledgement "
        "from 235012345 to 002320014: channel 1019",
        f"116 110 {COAST} 100 126 90 0 16 90 0 16 127": "urgency call from 002320014 "
        "to all ships: channel 16",
        f"102 15 10 2 3 4 108 {COAST} 100 126 90 0 67 {NONE} 127": "safety call from 002320014 "
        "to an area: channel 67",
        f"116 112 {COAST} 112 {NONE} 126 126 105 15 4 70 1 17 88 88 100 127": "distress relay from "
        "002320014 to all ships for an unknown vessel: sinking at 50°47'N 001°17'W",
    }
    assert lines(*map(call, expected)) == list(expected.values())


def test_a_call_that_is_not_understood_is_given_as_symbols():
    expected = {
        f"120 {COAST} 100 {SHIP} 104 102 90 0 6 {NONE} 122": "routine acknowledgement "
        "from 235012345 to 002320014",
        f"123 {COAST} 100 {SHIP} 100 126 90 0 6 {NONE} 117": "call of format 123",
        f"120 {COAST} 101 {SHIP} 100 126 90 0 6 {NONE} 117": "call of format 120",
        f"112 {SHIP} 111 15 4 70 1 17 14 5 100 127": "call of format 112",
        f"112 {NONE} 0 0 110 15 4 70 1 17 14 5 100 127": "call of format 112",
        "116 112 127": "call of format 116",
    }
    assert lines(*map(call, expected)) == [f"{to}: symbols {of}" for of, to in expected.items()]


def test_what_a_call_lacks_is_null():
    test, other = decode(wav(spaced(vector("test"), call("116 112 127"))))
    assert test.keys() == other.keys() == ALERT_OBJECT.keys()
    assert (test["mmsi"], test["to_mmsi"], other["kind"]) == (972011234, 235012345, "other")
    absent = "distress_mmsi", "nature", "lat", "lon", "utc", "expansion"
    assert {test[key] for key in absent} | {other[key] for key in (*absent, "mmsi")} == {None}


def test_damage_is_told():
    calls = spoil(ALERT, 16), spoil(ALERT, 16, 21)
    assert [one["damage"] for one in decode(wav(spaced(*calls)))] == ["mended", "rebuilt"]
    assert ["rebuilt" in line for line in lines(*calls)] == [False, True]


def test_the_longest_expansion_is_awaited():
    expansion = [100, 12, 34, 87, 65, 104, *range(15), 127]
    [one] = decode(wav(spaced(call(VECTORS["alert"]["information_symbols"], expansion))))
    assert one == ALERT_OBJECT | {"expansion": expansion}


def test_calls_in_a_row_are_all_found_though_the_file_ends_within_the_last():
    found = decode(wav(tones((vector("alert, no fix") * 5)[:-40])))
    assert [one["time_s"] for one in found] == pytest.approx(np.arange(5) * 0.45, abs=0.002)


@pytest.mark.parametrize("rate", [8000, 11025, 44100, 384000])
def test_any_rate_of_the_modem_is_taken(rate):
    assert decode(wav(spaced(ALERT, rate=rate), rate)) == [ALERT_OBJECT]


@pytest.mark.parametrize("gain, offset", [(1e-30, 0), (1e30, 0), (1e-4, 0.5), (-40000, 0)])
def test_the_level_does_not_matter(gain, offset):
    assert decode(wav(spaced(ALERT) * gain + offset)) == [ALERT_OBJECT]


@pytest.mark.parametrize("value", [np.nan, np.inf, -3e38])
def test_a_wild_sample_loses_no_call(value):
    audio = spaced(ALERT)
    audio[[100, RATE // 2]] = value
    assert [one | {"damage": "none"} for one in decode(wav(audio))] == [ALERT_OBJECT]


def test_every_channel_is_heard_and_the_best_copy_of_a_call_is_printed():
    worse, late = spaced(spoil(ALERT, 16, 21)), np.roll(spaced(vector("test")), RATE // 5)
    channels = [worse, spaced(ALERT[:540]), 0 * late, spaced(ALERT), late, worse]
    alert, test = decode(wav(np.transpose(channels)))
    assert alert == ALERT_OBJECT and test["kind"] == "test call"


def test_the_same_call_at_another_moment_is_another_call():
    audio = spaced(vector("test"))
    assert len(decode(wav(np.transpose([audio, np.roll(audio, RATE // 5)])))) == 2


@pytest.mark.parametrize("container", "wav rf64 w64 aif au caf flac ogg opus mp3".split())
def test_what_libsndfile_writes_is_read_from_a_file_a_pipe_and_gzip(tmp_path, container):
    wavfile.write(tmp_path / "a.wav", RATE, (spaced(ALERT, [], []) * 30000).astype("i2"))
    path = tmp_path / f"b.{container}"
    run("sndfile-convert", tmp_path / "a.wav", path)
    data = path.read_bytes()
    assert decode(None, path) == decode(data) == decode(gzip.compress(data)) == [ALERT_OBJECT]


def test_a_live_pipe_gives_each_call_at_once_and_the_last_at_ctrl_c(stack):
    def samples(audio):
        return (audio * 30000).astype(">i2").tobytes()

    command = start(stack, "dsc", "decode", "-")
    command.write(b".snd" + np.array([24, -1, 3, 8000, 1], ">i4").tobytes())
    command.write(samples(spaced(vector("test"), rate=8000)))
    command.wait_for("0.250 s  test call", "stdout")
    command.write(samples(tones(ALERT + DOTS * 3, 8000)))
    command.wait_for("1.250 s  distress alert", "stdout")
    command.write(samples(tones(vector("test ack (rx)"), 8000)))
    assert "test acknowledgement" in command.finish(0)


@pytest.mark.parametrize(
    "cause, data",
    [
        ("no DSC call in 20.0 s", wav(np.random.default_rng(1).normal(size=20 * RATE))),
        ("no DSC call in 0.0 s", wav([])),
        ("7999 samples a second", wav([0], 7999)),
        ("384001 samples a second", wav([0], 384001)),
        ("as sound", b"!AIVDM,1,1,,B,13aI8e?P00PGpU:NR6s00?vT2000,0*7B\n"),
        ("as sound", wav([0])[:20]),
        ("as sound", b"ID3\3\0\0\x7F\x7F\x7F\x7F"),
        ("unpack it", b"BZh91AY&SY"),
        ("is empty", b""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_with_no_call_is_refused_with_the_cause(tmp_path, cause, data):
    (tmp_path / "a.wav").write_bytes(data)
    for source in tmp_path / "a.wav", "-":
        result = aissart("dsc", "decode", source, stdin=data, text=False, status=2)
        assert cause in result.stderr.decode() and result.stdout == b""


def test_what_is_not_a_file_is_refused(tmp_path):
    assert "Is a directory" in aissart("dsc", "decode", tmp_path, status=2).stderr
    assert "No such file" in aissart("dsc", "decode", tmp_path / "a.wav", status=2).stderr
