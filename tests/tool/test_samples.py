"""The samples, measured as IEC 61097-14 7.5 to 7.7 say, and fed to third-party receivers."""
import json
import re
import wave

import numpy as np
import pytest
from harness import SLOT, START, aissart, run, simulate
from scipy import signal


def load(path):
    kind, zero, scale = {
        ".cf32": ("<f4", 0, 1),
        ".cu8": ("u1", 127.5, 128),
        ".cs8": ("i1", 0, 128),
    }.get(path.suffix, ("<i2", 0, 32768))
    return ((np.fromfile(path, kind).astype(np.float32) - zero) / scale).view(np.complex64)


def standard_signal(folder, name, rate, packets=1):
    aissart("signal", name, "--iq", folder / "s.cs16", "--rate", rate, "--packets", packets)
    return load(folder / "s.cs16").astype(complex)


def deviation(samples, rate):
    return np.angle(samples[1:] * samples[:-1].conj()) * rate / 2 / np.pi


@pytest.mark.parametrize("rate", [96000, 192000, 250000, 2400000])
@pytest.mark.parametrize(
    "name, ideal, nominal, limit", [("1", 1770, 1740, 175), ("2", 2400, 2400, 240)]
)
def test_deviation_is_within_2_percent_of_ideal_and_inside_table_7(
    tmp_path, rate, name, ideal, nominal, limit
):
    step = rate // 96000
    trace = deviation(standard_signal(tmp_path, name, rate)[::step], rate / step)
    bit = (np.arange(len(trace)) + 0.5) * step * 9600 / rate - 8

    def peak(first, length):
        part = trace[(bit >= first) & (bit < first + length)]
        return part[np.argmax(abs(part))]

    assert -3400 < peak(0, 2) < 0 and abs(peak(2, 2) - 2400) < 480
    for first in range(4, 24, 2):
        assert peak(first, 2) == pytest.approx(2388 if first % 4 else -2388, rel=0.02)
    length = 1 if name == "1" else 4
    for first in range(32 + length, 200 - length, length):
        assert abs(peak(first, length)) == pytest.approx(ideal, rel=0.02)
        assert abs(abs(peak(first, length)) - nominal) < limit
        assert (peak(first, length) > 0) == ((first // length % 2 == 0) == (name == "1"))


def test_the_spectrum_is_inside_the_mask_with_10_db_to_spare(tmp_path):
    samples = np.pad(standard_signal(tmp_path, "3", 192000, 73), 1000)
    window = signal.windows.gaussian(512, 192000 * np.sqrt(np.log(2)) / (np.pi * 1000))  # 1 kHz.
    frequencies, _, frames = signal.stft(samples, 192000, window, 512, 496, return_onesided=False)
    level = 20 * np.log10(abs(frames).max(axis=1) / abs(samples).max())
    mask = np.interp(abs(frequencies), [10000, 25000], [-20, -40])
    outside = (abs(frequencies) >= 10000) & (abs(frequencies) <= 62500)
    print(f"least margin: {(mask - level)[outside].min():.1f} dB")
    assert level.max() <= 0.01 and (mask - level)[outside].min() >= 10


@pytest.mark.parametrize("name", ["1", "carrier"])
def test_power_is_inside_table_8_in_every_second_slot(tmp_path, name):
    slots = standard_signal(tmp_path, name, 192000, 3).reshape(3, -1)
    for samples in slots:
        level = 20 * np.log10(abs(samples) / abs(samples[2000]) + 1e-9)
        assert level[0] < -50 and level.max() < 1.5 and level[6 * 20] > -3
        assert level[8 * 20 : 233 * 20].min() > -1 and level[241 * 20 :].max() < -50
        quiet = slice(233 * 20, 237 * 20) if name == "1" else slice(40, 237 * 20)
        assert abs(deviation(samples[quiet], 192000)).max() < 20


@pytest.mark.parametrize(
    "name, rate",
    [
        ("a.cs16", 96000),
        ("a.cf32", 250000),
        ("a.cu8", 2048000),
        ("a.cs8", 288000),
        ("a.sigmf-data", 96000),
    ],
)
def test_each_packet_is_at_its_true_time_and_on_its_channel(tmp_path, name, rate):
    packets = simulate(
        "--device",
        "mob",
        "--fix-after",
        "1s",
        "--duration",
        "12s",
        "--iq",
        tmp_path / name,
        "--rate",
        rate,
    )
    samples = load(tmp_path / name)
    assert len(samples) == 12 * rate and len(packets) >= 3
    keyed = np.flatnonzero(abs(samples) > 0.375)  # Half way up the ramp of six bits.
    starts = keyed[np.diff(keyed, prepend=-rate) > rate / 2] / rate - 3 / 9600
    assert starts == pytest.approx([packet["time"] - START for packet in packets], abs=12e-6)
    for start, packet in zip(starts, packets):
        training = samples[round((start + 8 / 9600) * rate) : round((start + 32 / 9600) * rate)]
        assert deviation(training, rate).mean() == pytest.approx(
            {"A": -25e3, "B": 25e3}[packet["channel"]], abs=50
        )
        assert abs(samples[round((start + SLOT) * rate) :][: rate // 2]).max() < 0.01


def test_sigmf_metadata_and_standard_output(tmp_path):
    options = ["simulate", "--duration", "1m", "--start", "2026-06-01T12:00:00.25Z", "--iq"]
    aissart(*options, tmp_path / "a.sigmf-data")
    metadata = json.loads((tmp_path / "a.sigmf-meta").read_text())
    assert (metadata["global"]["core:datatype"], metadata["global"]["core:sample_rate"]) == (
        "ci16_le",
        96000,
    )
    assert metadata["captures"] == [
        {
            "core:sample_start": 0,
            "core:frequency": 162e6,
            "core:datetime": "2026-06-01T12:00:00.250000Z",
        }
    ]
    assert aissart(*options, "-", text=False).stdout == (tmp_path / "a.sigmf-data").read_bytes()


def test_direwolf_decodes_every_report_of_ten_minutes(tmp_path):
    packets = simulate("--sog", 3, "--cog", 200, "--audio", tmp_path / "a.wav")
    for channel, side in ("A", "-0"), ("B", "-1"):
        text = run("atest", "-B", "AIS", side, tmp_path / "a.wav", errors="replace").stdout
        due = [
            packet["nmea"].split(",")[5]
            for packet in packets
            if packet["type"] == 1 and packet["channel"] == channel
        ]
        assert re.findall(r"!AIVDM,1,1,,.,(1[^,]*),", text) == due and len(due) > 30


@pytest.mark.parametrize("device", ["sart", "mob", "epirb"])
@pytest.mark.parametrize("mode", [["--duration", "6m"], ["--test"]])
def test_gnuais_decodes_the_standard_text(tmp_path, device, mode):
    packets = simulate("--device", device, *mode, "--audio", tmp_path / "a.wav")
    with wave.open(str(tmp_path / "a.wav")) as audio:
        (tmp_path / "a.raw").write_bytes(audio.readframes(audio.getnframes()))
    (tmp_path / "conf").write_text("MyCall TEST\nMyEmail t@example.com\nSoundChannels both\n")
    result = run(
        "gnuais",
        "-c",
        tmp_path / "conf",
        "-l",
        tmp_path / "a.raw",
        "-o",
        "stderr",
        status=None,
        cwd=tmp_path,
    )
    [payload] = {packet["nmea"].split(",")[5] for packet in packets if packet["type"] == 14}
    assert f",{payload}," in result.stdout + result.stderr


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("simulate --iq a.bin", "does not end in"),
        ("simulate --iq a.cs16 --rate 48000", "--rate"),
        ("simulate --audio -", ".wav"),
        ("simulate --audio a.wav --duration 7h", "6 hours"),
        ("simulate --iq no/a.cs16", "No such file"),
        ("signal 4 --iq a.cs16", "1|2|3|carrier"),
        ("signal 1", "--iq"),
    ],
)
def test_what_cannot_be_written_is_refused_at_once(tmp_path, arguments, cause):
    assert cause in aissart(*arguments.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())
