"""The receiver, on packets that liquid-dsp has modulated."""
import os
import subprocess

import numpy as np
import pytest
from air import Air, payload_in, phase_of, record, white_noise
from harness import TOOL, aissart, objects, outside

IS_SANITIZED = "AISSART_SANITIZED" in os.environ
MANY = 60 if IS_SANITIZED else 600


def decode(samples, air, *options):
    result = aissart(
        *["decode", "-", "--input", "cf32", "--format", "json", "--rate", air.rate],
        *["--centre", air.centre_hz, *options],
        stdin=(samples * np.float32(0.02)).tobytes(),
        text=False,
    )
    return objects(result.stdout), result.stderr.decode()


def share_heard(air, count):
    """Whatever is heard must have been sent: once, on that channel, and at that time."""
    samples, sent = record(air, count, seed=1)
    due = {packet.payload: packet for packet in sent}
    for packet in decode(samples, air)[0]:
        true = due.pop(payload_in(packet["nmea"]))
        assert packet["channel"] == true.channel
        assert packet["offset"] == pytest.approx(true.time, abs=10e-6)
    return 1 - len(due) / count


@pytest.mark.parametrize("levels, peak_hz", [([0, 1], 1770), ([0] * 4 + [1] * 4, 2400)])
def test_the_test_signal_has_the_deviation_of_an_ideal_modulator(levels, peak_hz):
    phase = phase_of(levels * 20, 0.4, np.arange(10, 30, 1 / 16))
    assert np.diff(phase).max() * 16 * 9600 / (2 * np.pi) == pytest.approx(peak_hz, rel=0.015)


@pytest.mark.parametrize(
    "air, least",
    [
        (Air(6), 0.42),
        (Air(7), 0.72),
        (Air(8), 0.90),
        (Air(10), 0.98),
        (Air(10, largest_error_hz=4000), 0.90),
        (Air(10, indexes=(0.47, 0.47)), 0.90),
        (Air(10, training="10" * 12), 0.98),
        (Air(10, polarity=-1), 0.98),
    ],
)
def test_packets_are_heard_at_the_edge_of_the_noise(air, least):
    assert share_heard(air, MANY) >= least


@pytest.mark.parametrize(
    "air",
    [
        *(Air(25, indexes=(index, index)) for index in (0.15, 0.3, 0.42, 0.56, 0.7, 1)),
        *(Air(25, bt=bt) for bt in (0.2, 0.3, 0.5, 0.99)),
        Air(14, least_error_hz=9000, largest_error_hz=11500),
        Air(25, least_error_hz=12000, largest_error_hz=12000),
        *(Air(35, settling_hz=hz) for hz in (-6000, 6000)),
        Air(50, rise_bits=70),
        Air(14, training="0" * 6 + "01" * 9),
        Air(14, message_bits=96),
        Air(14, message_bits=1008),
    ],
)
def test_a_transmitter_that_is_far_from_right_is_still_heard(air):
    assert share_heard(air, 40) == 1


@pytest.mark.parametrize(
    "rate, centre_hz, channels",
    [
        (38400, 161975000, "A"),
        (48000, 162020000, "B"),
        (72000, 162000000, "AB"),
        (250000, 162080000, "AB"),
        (1024000, 161500000, "A"),
        (2400000, 163000000, "AB"),
        (10000000, 158000000, "AB"),
    ],
)
def test_a_channel_is_heard_wherever_it_lies_in_the_band(rate, centre_hz, channels):
    assert share_heard(Air(13, rate=rate, centre_hz=centre_hz, channels=channels), 8) == 1


def test_a_phase_that_wanders_does_not_move_a_packets_time():
    air = Air(40, line_width_hz=30)
    samples, sent = record(air, 60, seed=1)
    errors = np.subtract([p["offset"] for p in decode(samples, air)[0]], [p.time for p in sent])
    assert np.sqrt(np.mean(errors**2)) < 1e-6


def test_a_weak_packet_is_heard_beside_a_strong_one_on_the_other_channel():
    weak, sent = record(Air(12, channels="A"), 20, seed=1)
    strong, _ = record(Air(90, channels="B"), 20, seed=2)
    found, _ = decode(weak + 100 * strong, Air())
    assert [payload_in(p["nmea"]) for p in found if p["channel"] == "A"] == [
        p.payload for p in sent
    ]
    assert [p["offset"] for p in found] == pytest.approx(
        sorted(p["offset"] for p in found), abs=2e-3
    )


@pytest.mark.parametrize("centre_hz", [162000000, 162001000])
def test_a_dongles_mirror_image_is_no_second_packet(centre_hz):
    air = Air(50, centre_hz=centre_hz)
    samples, sent = record(air, 10, seed=1)
    found, errors = decode(samples + np.float32(0.03) * samples.conj(), air)
    assert [(p["channel"], payload_in(p["nmea"])) for p in found] == [
        (p.channel, p.payload) for p in sent
    ]
    assert "10 packets were left out as mirror images" in errors


def test_a_dongles_centre_spike_on_the_channel_hides_nothing():
    air = Air(20, centre_hz=161975000, channels="A", rate=48000)
    samples, sent = record(air, 20, seed=1)
    assert len(decode(samples + np.float32(0.3), air)[0]) == len(sent)


def test_an_hour_of_noise_holds_no_packet():
    chance = np.random.default_rng(1)
    command = [TOOL, "decode", "-", "--all", "--input", "cs8"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for _ in range(1 if IS_SANITIZED else 60):
            process.stdin.write(chance.bytes(2 * 96000 * 60))  # Gaussian, once it is filtered.
        assert process.communicate()[0] == b"" and process.returncode == 2


@pytest.mark.parametrize("scale", [1e-12, 1e7])
def test_the_size_of_the_samples_does_not_matter(scale):
    samples, sent = record(Air(12), 10, seed=1)
    assert len(decode(samples * np.float32(scale), Air())[0]) == len(sent)


def test_heads_with_no_packet_behind_them_give_none():
    samples, _ = record(Air(15), MANY, seed=1)
    slots = samples[: len(samples) // 3300 * 3300].reshape(-1, 3300)
    slots[:, 1000:] = white_noise(np.random.default_rng(2), slots[:, 1000:].size, 1).reshape(
        len(slots), -1
    )
    result = aissart(
        "decode", "-", "--input", "cf32", stdin=samples.tobytes(), text=False, status=2
    )
    assert b"found no AIS packet" in result.stderr


def test_real_off_air_audio_gives_at_least_120_packets():
    assert aissart("decode", outside("audio/long-beach.wav"), "--all").stdout.count("\n") > 120


def test_the_real_packet_that_is_8_khz_off_is_heard():
    result = aissart("decode", outside("audio/one-packet-iq.wav"), "--all", "--format", "json")
    assert [(p["mmsi"], p["type"]) for p in objects(result.stdout)] == [(993663052, 21)]
