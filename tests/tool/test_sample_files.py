"""Files of samples, as SDR programs and sound recorders write them."""
import gzip
import json
import os
import struct

import numpy as np
import pytest
from air import Air, record
from harness import START, aissart, objects, run
from recordings import A_BURST, check, having

OFF_CENTRE = Air(rate=192000, centre_hz=161950000)
TYPES = {
    "u8": lambda values: (values * 128 + 128).astype("u1"),
    "s16": lambda values: (values * 2**15).astype("<i2"),
    "s24": lambda values: (values * 2**31).astype("<i4").view("u1").reshape(-1, 4)[:, 1:],
    "s32": lambda values: (values * 2**31).astype("<i4"),
    "f32": lambda values: values.astype("<f4"),
    "f64": lambda values: values.astype("<f8"),
}


def take(air=OFF_CENTRE, kind="s16", seed=1):
    samples, sent = record(air, 4, seed)
    return TYPES[kind](samples.view(np.float32) / 4).tobytes(), sent


def chunk(name, body, size=None):
    return (
        name
        + struct.pack("<I", len(body) if size is None else size)
        + body
        + b"\0" * (len(body) % 2)
    )


def wav(data, kind="s16", rate=192000, before=b"", after=b"", size=None, channels=2):
    width = int(kind[1:]) // 8 * channels
    layout = 3 if kind[0] == "f" else 1, channels, rate, rate * width, width, int(kind[1:])
    body = chunk(b"fmt ", struct.pack("<HHIIHH", *layout)) + before + chunk(b"data", data, size)
    return chunk(b"RIFF", b"WAVE" + body + after, None if size is None else size and size + 36)


def auxi(centre_hz, milliseconds=620):
    start = struct.pack("<8H", 2026, 6, 1, 1, 12, 0, 0, milliseconds)
    return chunk(b"auxi", start + start + struct.pack("<I", centre_hz) + bytes(128))


def expect(sent, source, *options, start=None, **process):
    """Returns what was said on standard error."""
    result = aissart("decode", source, "--format", "json", *options, text=False, **process)
    found = objects(result.stdout)
    assert [(p["channel"], p["nmea"].split(",")[5]) for p in found] == [
        (p.channel, p.payload) for p in sent
    ]
    times = [p["offset"] if start is None else p["time"] - start for p in found]
    assert times == pytest.approx([p.time for p in sent], abs=10e-6)
    return result.stderr.decode()


def saved(path, data):
    path.write_bytes(data)
    return path


@pytest.mark.parametrize(
    "name",
    [
        "HDSDR_20260601_120036Z_161950kHz_RF.wav",
        "SDRSharp_20260601_120036Z_161950000Hz_IQ.wav",
        "baseband_161950000Hz_12-00-36_01-06-2026.wav",
        "01-Jun-2026 120036.000 161.950MHz.wav",
        "192kHz at 161950kHz.WAV",
    ],
)
def test_the_centre_is_taken_from_a_name(tmp_path, name):
    data, sent = take()
    assert "161950000 Hz (by its name)" in expect(sent, saved(tmp_path / name, wav(data)))


@pytest.mark.parametrize("name", ["epirb_406MHz", "121.5MHz_off", "ais_161.975MHz_162.025MHz"])
def test_a_frequency_that_only_describes_a_recording_is_not_its_centre(tmp_path, name):
    data, sent = take(Air())
    assert "162000000 Hz (assumed)" in expect(sent, saved(tmp_path / f"{name}.cs16", data))


def test_a_folders_name_tells_nothing(tmp_path):
    data, sent = take(Air())
    (tmp_path / "161950kHz").mkdir()
    assert "162000000 Hz (assumed)" in expect(sent, saved(tmp_path / "161950kHz/a.cs16", data))


def test_gqrxs_name_gives_centre_rate_and_type(tmp_path):
    data, sent = take(kind="f32")
    said = expect(sent, saved(tmp_path / "gqrx_20260601_120036_161950000_192000_fc.raw", data))
    assert "cf32 (by its name), 192000 samples a second (by its name)" in said


def test_a_name_tells_slow_iq_from_audio_and_one_channel_is_said_to_be_all(tmp_path):
    data, sent = take(Air(rate=48000, centre_hz=161975000, channels="A"))
    said = expect(sent, saved(tmp_path / "a_161975000Hz_IQ.wav", wav(data, rate=48000)))
    assert "only AIS 1 (A) is in the band" in said


def test_an_option_overrides_a_header_and_a_header_a_name(tmp_path):
    data, sent = take()
    path = saved(tmp_path / "a_162025kHz_RF.wav", wav(data, before=auxi(161950000)))
    said = expect(sent, path, start=START + 0.62)
    assert (
        "(by its header, against its name), from 2026-06-01T12:00:00.620Z (by its header)" in said
    )
    saved(path, wav(data, rate=96000, before=auxi(162000000)))
    said = expect(
        sent, path, "--centre", 161950000, "--rate", 192000, "--start", START, start=START
    )
    assert said.count("against its header") == 3


def test_an_auxi_chunk_of_text_is_said_to_be_left_out(tmp_path):
    data, sent = take(Air(rate=192000))
    text = chunk(b"auxi", '<?xml version="1.0"?><SDR-XML-Root/>'.encode("utf-16-le"))
    assert "unknown form" in expect(sent, saved(tmp_path / "a.wav", wav(data, before=text)))


def test_an_auxi_chunk_after_the_samples_is_said_to_be_left_out(tmp_path):
    data, sent = take(Air(rate=192000))
    path = saved(tmp_path / "a.wav", wav(data, after=auxi(162000000)))
    assert "follows the samples" in expect(sent, path)


def test_the_recording_computers_clock_is_not_the_beacons_fault(tmp_path):
    aissart(*A_BURST, "--duration", "28s", "--iq", tmp_path / "a.cs16")
    data = wav((tmp_path / "a.cs16").read_bytes(), rate=96000, before=auxi(162000000, 7))
    assert not having(check(saved(tmp_path / "a.wav", data), "--reference-ppm", 0), "fail")


@pytest.mark.parametrize("kind", TYPES)
def test_a_wav_of_any_type_is_read_under_any_name_packed_and_on_a_pipe(tmp_path, kind):
    data, sent = take(kind=kind)
    whole = wav(data, kind, before=chunk(b"JUNK", b"odd") + auxi(161950000))
    expect(sent, saved(tmp_path / "recording", whole), start=START + 0.62)
    expect(sent, saved(tmp_path / "a.wav.gz", gzip.compress(whole, 1)), start=START + 0.62)
    expect(sent, "-", start=START + 0.62, stdin=whole)


@pytest.mark.parametrize(
    "size, words",
    [
        (0, "gives no length"),
        (0xFFFFFF00, "gives no true length"),
        (6001, "goes on after"),
        (10**7, "cut short"),
    ],
)
@pytest.mark.parametrize("kind", ["u8", "s16", "s24"])
def test_a_wav_with_a_wrong_length_is_read_to_its_end(tmp_path, kind, size, words):
    data, sent = take(Air(rate=192000), kind)
    assert words in expect(sent, saved(tmp_path / "a.wav", wav(data, kind, size=size)))


def test_chunks_after_the_samples_are_no_samples(tmp_path):
    data, sent = take(Air(rate=192000))
    path = saved(tmp_path / "a.wav", wav(data, after=chunk(b"LIST", data)))
    assert "its end" not in expect(sent, path)


def test_a_wav_of_over_4_gib_is_read_whole(tmp_path):
    data, sent = take(Air(rate=192000), "f32")
    with open(tmp_path / "a.wav", "wb") as file:
        file.write(wav(b"", "f32", size=len(data)))
        file.seek(2**32, os.SEEK_CUR)
        file.write(data)
    for packet in sent:
        packet.time += 2**32 / 8 / 192000
    assert "over 4 GiB" in expect(sent, tmp_path / "a.wav")


@pytest.mark.parametrize("container", ["wav", "rf64", "wavex", "w64", "flac", "aif", "au", "ulaw"])
def test_what_libsndfile_writes_is_read_from_a_file_and_a_pipe(tmp_path, container):
    data, sent = take(Air(rate=192000))
    target = tmp_path / ("b.wav" if container == "ulaw" else f"b.{container}")
    coding = "-ulaw" if container == "ulaw" else "-pcm24"
    run("sndfile-convert", coding, saved(tmp_path / "a.wav", wav(data)), target)
    assert expect(sent, target).count("\n") == 2
    expect(sent, "-", stdin=target.read_bytes())


def test_audio_with_no_header_needs_its_rate(tmp_path):
    sent = aissart(*A_BURST, "--audio", tmp_path / "a.wav").stdout
    stereo = np.fromfile(tmp_path / "a.wav", "<i2", offset=44).reshape(-1, 2)
    mono = saved(tmp_path / "a.raw", stereo.sum(axis=1, dtype="<i2").tobytes())
    found = aissart("decode", mono, "--input", "audio", "--rate", 48000).stdout
    assert found.count("972") == sent.count("\n") > 0
    assert "needs --rate" in aissart("decode", mono, "--input", "audio", status=2).stderr
    assert "--input audio --rate" in aissart("decode", mono, status=2).stderr


def test_a_pipe_in_which_nothing_is_found_says_what_was_assumed():
    data, _ = take(Air(rate=288000), "u8")
    for options, assumed in ([], b"read as text"), (["--rate", 288000], b"I/Q in cs16"):
        said = aissart("decode", "-", *options, stdin=data, text=False, status=2).stderr
        assert assumed in said.splitlines()[-1] and b"--input" in said.splitlines()[-1]


def sigmf(folder, data, captures, datatype="ci16_le", **more):
    metadata = {
        "global": {"core:datatype": datatype, "core:sample_rate": 192000, **more},
        "captures": [{f"core:{key}": value for key, value in one.items()} for one in captures],
    }
    (folder / "a.sigmf-meta").write_text(json.dumps(metadata), "utf-8-sig")
    return saved(folder / "a.sigmf-data", data)


def later(sent, seconds):
    for packet in sent:
        packet.time += seconds
    return sent


@pytest.mark.parametrize("offset", [0, 5000000])
def test_each_capture_has_its_own_time_and_centre(tmp_path, offset):
    first, early = take(kind="s32")
    second, late = take(Air(rate=192000, centre_hz=162050000), "s32", seed=2)
    size = len(first) // 8
    captures = [
        {"sample_start": 19200, "frequency": 161950000, "datetime": "2026-06-01T12:00:00Z"},
        {"sample_start": 19200 + size, "frequency": 156800000},
        {
            "sample_start": 19200 + 2 * size,
            "frequency": 162.05e6,
            "datetime": "2026-06-01T13:00:00Z",
        },
    ]
    for capture in captures:
        capture["sample_start"] += offset
    data = bytes(8 * 19200) + first + first + second
    path = sigmf(tmp_path, data, captures, "ci32_le", **{"core:offset": offset})
    sent = early + later(late, 3600)
    assert "1 of its 3 captures hold neither" in expect(sent, path, start=START)
    expect(sent, path.with_suffix(".sigmf-meta"), start=START)
    expect(sent, path, "--start", START + 9.9, start=START + 10)


def test_a_captures_header_is_skipped_and_the_samples_that_it_lost_count_as_time(tmp_path):
    (first, early), (second, late) = take(), take(seed=2)
    size = len(first) // 4
    captures = [
        {"sample_start": 0, "frequency": 161950000, "header_bytes": 2, "global_index": 500},
        {"sample_start": size, "header_bytes": 6, "global_index": 500 + size + 1920000},
    ]
    path = sigmf(tmp_path, b"HI" + first + b"HEADER" + second, captures)
    expect(early + later(late, size / 192000 + 10), path)


def test_a_packet_across_two_captures_is_not_lost(tmp_path):
    data, sent = take()
    captures = [
        {"sample_start": 0, "frequency": 161950000, "datetime": "2026-06-01T12:00:00Z"},
        {"sample_start": 4800, "datetime": "2026-06-01T12:00:00.026Z"},
    ]
    expect(sent[:1] + later(sent[1:], 0.001), sigmf(tmp_path, data, captures), start=START)


@pytest.mark.parametrize(
    "captures, more, cause",
    [
        ([], {"datatype": "ci16_be"}, "the datatype is 'ci16_be'"),
        ([], {"core:num_channels": 2}, "2 receivers"),
        ([{"sample_start": 9}, {"sample_start": 1}], {}, "capture 2 starts before"),
        ([{"sample_start": -1}], {}, "starts at sample -1"),
        ([{"frequency": "high"}], {}, "in a capture"),
        ([{"frequency": 156.8e6}], {}, "neither AIS channel"),
        ([{"sample_start": 0}, {"sample_start": 999}], {}, "cut short, in capture 1 of 2"),
        ([], {"core:description": "x" * 2**24}, "larger than 16 MiB"),
    ],
)
def test_sigmf_that_cannot_be_read_is_refused_with_its_cause(tmp_path, captures, more, cause):
    path = sigmf(tmp_path, bytes(400), captures, **more)
    assert cause in aissart("decode", path, status=2).stderr


def test_damaged_headers_never_crash(tmp_path):
    chance = np.random.default_rng(1)
    whole = wav(bytes(4000), before=auxi(162000000))
    for _ in range(100):
        damaged = np.frombuffer(whole, "u1").copy()
        damaged[chance.integers(4, 90, 3)] = chance.choice([0, 1, 3, 127, 255], 3)
        cut = damaged[: chance.choice([len(whole), chance.integers(300)])]
        aissart("decode", saved(tmp_path / "a.wav", cut.tobytes()), status=2)
