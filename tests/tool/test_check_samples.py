"""The checker on samples, from the simulator and from a faulty transmitter modelled here."""
import re
import subprocess
import wave
from dataclasses import replace

import numpy as np
import pytest
from air import Air, record
from harness import SLOT, START, TOOL, aissart, objects, simulate
from recordings import check, having
from scipy import ndimage, special

RADIO = {"7.2.3", "7.5.3", "7.6.3", "7.7.3"}
MOB_RADIO = {"8.1.3", "8.4.3", "8.5.3", "8.6.3"}
SHORT = ["--device", "mob", "--fix-after", "1s", "--duration", "28s"]
SIGNAL_1 = "0011" * 6 + "00000001" + "10" * 84 + "111110110" + "11001010" + "11111110"
RATE = 192000


def decode(*arguments):
    return objects(aissart("decode", "--format", "json", *arguments).stdout)


def noise(count, level_db):
    return (
        np.random.default_rng(1).normal(size=(count, 2)).view(complex)[:, 0]
        * 10 ** (level_db / 20)
        / 2**0.5
    )


def transmitter(
    path,
    bits=SIGNAL_1,
    index=0.5,
    bt=0.4,
    error_hz=0,
    rise=5,
    hang=0,
    spur_db=-99,
    noise_db=-80,
    tail="",
):
    """Twenty packets of test signal 1, with a slot of silence before each."""
    levels = np.repeat(
        [0] * 264 + [2 * int(bit) - 1 for bit in bits + tail] + [0] * (248 - len(bits + tail)), 20
    )
    frequency = ndimage.gaussian_filter1d(
        levels * 4800.0 * index, 20 * np.log(2) ** 0.5 / (2 * np.pi * bt)
    )
    bit = np.arange(len(levels)) / 20 - 256
    envelope = (
        (1 + special.erf((bit - rise / 2) * 5 / rise)) * (1 - special.erf(bit - 236.5 - hang)) / 4
    )
    spur = 10 ** (spur_db / 20) * np.exp(2j * np.pi * 30000 * bit / 9600)
    packets = np.tile(
        envelope * (np.exp(2j * np.pi * np.cumsum(frequency + error_hz) / RATE) + spur), 20
    )
    (0.5 * (packets + noise(len(packets), noise_db))).astype(np.complex64).tofile(path)
    return path


def check_signal(path, *options):
    return check(path, "--signal", 1, "--rate", RATE, *options)


@pytest.mark.parametrize("device", ["sart", "mob", "epirb"])
def test_the_simulated_beacons_pass_from_samples(device):
    run = ["--device", device, "--duration", "18m", "--sog", "2"]
    with subprocess.Popen([TOOL, "simulate", *run, "--iq", "-"], stdout=subprocess.PIPE) as source:
        results = check(
            f"/dev/fd/{source.stdout.fileno()}",
            "--input",
            "cs16",
            "--start",
            START,
            "--reference-ppm",
            0,
            pass_fds=[source.stdout.fileno()],
        )
    from_sentences = check("-", stdin=aissart("simulate", *run).stdout)
    assert not having(results, "fail")
    assert set(having(results, "pass")) == set(having(from_sentences, "pass")) | (
        MOB_RADIO if device == "mob" else RADIO
    )


@pytest.mark.parametrize(
    "name, rate",
    [
        ("a.cs16", 96000),
        ("a.cf32", 250000),
        ("a.cu8", 2400000),
        ("a.cs8", 1024000),
        ("a.wav", 48000),
    ],
)
def test_each_packet_is_timed_to_a_tenth_of_a_bit(tmp_path, name, rate):
    output = (
        ["--audio", tmp_path / name]
        if name == "a.wav"
        else ["--iq", tmp_path / name, "--rate", rate]
    )
    sent = simulate(*SHORT, "--duration", "9s", *output)
    found = decode(tmp_path / name, "--rate", rate, "--start", START)
    assert [packet["nmea"] for packet in found] == [packet["nmea"] for packet in sent]
    assert [packet["time"] for packet in found] == pytest.approx(
        [packet["time"] for packet in sent], abs=10e-6, rel=0
    )
    assert not having(check(tmp_path / name, "--rate", rate, "--start", START), "fail")


@pytest.mark.parametrize("ppm", [-30, 30])
def test_a_noisy_dongle_that_is_30_ppm_out_is_read_and_not_blamed(tmp_path, ppm):
    sent = simulate(*SHORT, "--iq", tmp_path / "a.cf32", "--rate", RATE + round(RATE * ppm / 1e6))
    clean = np.fromfile(tmp_path / "a.cf32", np.complex64)
    shifted = clean * np.exp(-2j * np.pi * 162 * ppm * np.arange(len(clean)) / RATE)
    samples = 0.5 * (shifted + 0.03 * shifted.conj() + 0.05 + noise(len(clean), -14))
    with wave.open(str(tmp_path / "a.wav"), "wb") as file:
        file.setparams((2, 2, RATE, 0, "NONE", ""))
        file.writeframes((samples.view(float) * 32767).astype("<i2").tobytes())
    assert len(decode(tmp_path / "a.wav")) == len(sent) == 8
    for reference in [], ["--reference-ppm", 35]:
        results = check(tmp_path / "a.wav", "--start", START, *reference)
        assert not having(results, "fail") and {"8.1.3", "8.7.3", "8.5.3"} < set(
            having(results, "not judged")
        )


@pytest.mark.parametrize("name", ["1", "2", "3", "carrier"])
def test_the_standard_signals_pass(tmp_path, name):
    aissart("signal", name, "--iq", tmp_path / "s.sigmf-data", "--rate", RATE, "--packets", 20)
    results = check(tmp_path / "s.sigmf-data", "--signal", name, "--html", tmp_path / "r.html")
    assert set(having(results, "pass")) == ({"7.2.3"} if name == "carrier" else RADIO)
    assert (tmp_path / "r.html").read_text().count("<svg") == (0 if name == "carrier" else 3)
    # Signal 1 has nearly all its power in the carrier, and serves as one.
    for other in {"1", "2", "3", "carrier"} - {name, "carrier" if name == "1" else name}:
        assert (
            "no such test signal"
            in aissart("check", tmp_path / "s.sigmf-data", "--signal", other, status=2).stderr
        )


@pytest.mark.parametrize(
    "fault, clause",
    [
        ({}, None),
        ({"error_hz": 400}, None),
        ({"error_hz": -600}, "7.2.3"),
        ({"spur_db": -35}, "7.5.3"),
        ({"index": 0.43}, "7.6.3"),
        ({"index": 0.56}, "7.6.3"),
        ({"bt": 0.28}, "7.6.3"),
        ({"bits": SIGNAL_1.translate({48: 49, 49: 48})}, "7.6.3"),
        ({"rise": 14}, "7.7.3"),
        ({"hang": 7}, "7.7.3"),
        ({"hang": 2.5, "tail": "00110011"}, "7.7.3"),
        ({"hang": 2.5, "tail": "00000000"}, None),
        ({"hang": 2.5, "tail": "11111111"}, None),
    ],
)
def test_a_transmitters_fault_fails_just_its_item(tmp_path, fault, clause):
    results = check_signal(transmitter(tmp_path / "s.cf32", **fault), "--reference-ppm", 0.1)
    assert set(having(results, "fail")) == {clause} - {None}
    assert set(having(results, "pass")) == RADIO - {clause}


def test_a_tone_that_rests_after_the_end_flag_is_given_with_its_offset(tmp_path):
    path = transmitter(tmp_path / "s.cf32", hang=2.5, tail="00000000")
    offset_hz = int(re.search(r"rests (\d+) Hz", having(check_signal(path), "pass")["7.7.3"])[1])
    assert offset_hz == pytest.approx(2400, abs=50)


def spoil_ais_2(path, spoil):
    """Passes each packet on AIS 2, with its times from the slot's start, through a function."""
    sent = simulate(*SHORT, "--iq", path, "--rate", RATE)
    samples = np.fromfile(path, np.complex64)
    times = np.arange(round(SLOT * RATE)) / RATE
    for packet in sent:
        start = round((packet["time"] - START) * RATE)
        if packet["channel"] == "B":
            samples[start : start + len(times)] = spoil(samples[start : start + len(times)], times)
    samples.tofile(path)
    return check(path, "--rate", RATE, "--start", START, "--reference-ppm", 0)


def tone(hz, times):
    return np.exp(2j * np.pi * hz * times)


def overdeviated(packet, times):
    phase = np.unwrap(np.angle(packet * tone(-25000, times)))
    return abs(packet) * np.exp(1.15j * phase) * tone(25000, times)


@pytest.mark.parametrize(
    "spoil, clause",
    [
        (lambda packet, times: packet * tone(700, times), "8.1.3"),
        (lambda packet, times: packet + 0.03 * abs(packet) * tone(65000, times), "8.4.3"),
        (overdeviated, "8.6.3"),
        (lambda packet, times: packet * np.minimum(times / 1.5e-3, 1), "8.5.3"),
    ],
)
def test_a_fault_on_one_channel_alone_fails_and_names_it(tmp_path, spoil, clause):
    failures = having(spoil_ais_2(tmp_path / "a.cf32", spoil), "fail")
    assert list(failures) == [clause]
    assert failures[clause].startswith("AIS 2: ") and "AIS 1" not in failures[clause]


def test_one_channel_cannot_pass_for_both(tmp_path):
    results = spoil_ais_2(tmp_path / "a.cf32", lambda packet, times: 0)
    assert not having(results, "fail")
    assert all("one of the two channels" in results[clause]["detail"] for clause in MOB_RADIO)


def test_one_receiver_on_both_sides_of_stereo_is_one_channel_with_no_name(tmp_path):
    simulate(*SHORT, "--duration", "90s", "--audio", tmp_path / "a.wav")
    with wave.open(str(tmp_path / "a.wav")) as file:
        layout, frames = file.getparams(), file.readframes(file.getnframes())
    with wave.open(str(tmp_path / "a.wav"), "wb") as file:
        file.setparams(layout)
        file.writeframes(np.frombuffer(frames, "<i2")[::2].repeat(2).tobytes())
    results = check(tmp_path / "a.wav", "--start", START)
    assert not having(results, "fail") and "both channels" in results["9.1.5 e"]["detail"]


def test_a_start_that_was_read_off_a_watch_is_not_the_beacons_fault(tmp_path):
    simulate(*SHORT, "--duration", "5m", "--iq", tmp_path / "a.cs16")
    results = check(tmp_path / "a.cs16", "--start", START + 2.4)
    assert not having(results, "fail") and "differ" in results["9.1.6 g"]["detail"]


def radio_failures(air, count, seed):
    samples, _ = record(replace(air, stations=1, spacing_bits=600), count, seed)
    options = ["--input", "cf32", "--reference-ppm", 0, "--verbose"]
    data = (samples * np.float32(0.03)).tobytes()
    result = aissart("check", "-", *options, stdin=data, text=False, status=None)
    assert b"970000000" in result.stdout or b"no AIS packet" in result.stderr
    return RADIO & set(re.findall(r"FAIL +(\S+)", result.stdout.decode()))


@pytest.mark.parametrize("count", [2, 8])
@pytest.mark.parametrize("eb_n0_db", [6, 8, 10, 13, 16, 20, 30])
def test_noise_does_not_fail_a_good_transmitter_that_is_far_away(eb_n0_db, count):
    air = Air(eb_n0_db, largest_error_hz=0, indexes=(0.5, 0.5))
    assert [radio_failures(air, count, seed) for seed in range(6)] == [set()] * 6


def test_a_wrong_deviation_fails_through_noise():
    assert radio_failures(Air(25, largest_error_hz=0, indexes=(0.3, 0.3)), 8, 1) == {"7.6.3"}


def test_what_the_recorder_hides_is_not_judged(tmp_path):
    results = check_signal(
        transmitter(tmp_path / "s.cf32", error_hz=3000, noise_db=-18), "--reference-ppm", 30
    )
    assert not having(results, "fail") and {"7.2.3", "7.5.3", "7.7.3"} <= set(
        having(results, "not judged")
    )


@pytest.mark.parametrize("noise_db, doubt_hz", [(-30, 0), (-5, 2)])
@pytest.mark.parametrize(
    "error_hz, verdict", [(100, "pass"), (-400, "pass"), (700, "fail"), (-10000, "fail")]
)
def test_a_carrier_is_measured_without_bias_also_in_noise(
    tmp_path, error_hz, verdict, noise_db, doubt_hz
):
    samples = tone(error_hz, np.arange(96000) / 96000) + noise(96000, noise_db)
    samples.astype(np.complex64).tofile(tmp_path / "c.cf32")
    results = check(tmp_path / "c.cf32", "--signal", "carrier", "--reference-ppm", 0.1)
    measured_hz = int(re.search(r"([-+]\d+) Hz", having(results, verdict)["7.2.3"])[1])
    assert abs(measured_hz - error_hz) <= doubt_hz


def test_a_carrier_that_is_off_frequency_fails_by_a_reference_of_1_ppm(tmp_path):
    samples = tone(700, np.arange(96000) / 96000) + noise(96000, -30)
    samples.astype(np.complex64).tofile(tmp_path / "c.cf32")
    results = check(tmp_path / "c.cf32", "--signal", "carrier", "--reference-ppm", 1)
    assert "+700 Hz" in having(results, "fail")["7.2.3"]


@pytest.mark.parametrize("rate", [48000, 96000, 250000, 2400000])
@pytest.mark.parametrize("signal", ["carrier", "1", "2", "3"])
def test_noise_is_no_test_signal(tmp_path, rate, signal):
    noise(rate, 0).astype(np.complex64).tofile(tmp_path / "n.cf32")
    options = ["--signal", signal, "--rate", rate, "--reference-ppm", 0.1]
    assert "no such test signal" in aissart("check", tmp_path / "n.cf32", *options, status=2).stderr


def test_samples_that_hold_nothing_are_refused(tmp_path):
    np.full(200000, np.nan, np.complex64).tofile(tmp_path / "nan.cf32")
    noise(500000, 0).astype(np.complex64).tofile(tmp_path / "noise.cf32")
    (tmp_path / "empty.cu8").write_text("")
    for name in "bad.wav", "lone.sigmf-data":
        (tmp_path / name).write_text("junk")
    for name, cause in [
        ("nan.cf32", "no AIS packet"),
        ("noise.cf32", "no AIS packet"),
        ("empty.cu8", "no AIS packet"),
        ("bad.wav", "cannot read"),
        ("lone.sigmf-data", "sigmf-meta"),
    ]:
        assert cause in aissart("check", tmp_path / name, status=2).stderr
    assert (
        "neither AIS channel"
        in aissart("check", tmp_path / "nan.cf32", "--rate", 48000, status=2).stderr
    )
