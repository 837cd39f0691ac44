"""The ATmega328P's firmware, judged from its pins on the emulated board."""
import re
import subprocess
import wave
from typing import NamedTuple

import numpy as np
import pytest
from harness import BUILD, ROOT, START, run
from pins import EMULATOR, is_fresh, is_synchronised, packets_of, worst_slot_error_us
from recordings import check, having
from scipy import signal

ON_A_DUMMY_LOAD = "-DRADIO_IS_ON_A_DUMMY_LOAD"
RADIO = {"7.2.3", "7.5.3", "7.6.3", "7.7.3"}
IQ_RATE = 96000
TEST_BUTTON = ["0s:open-activate", "5s:close-test", "7s:open-test"]
NO_LATITUDE = 91 * 600000


class Run(NamedTuple):
    log: str
    packets: list
    summary: dict
    flashes: list

    def reports(self, first=0, last=np.inf):
        return [p for p in self.packets if p["type"] == 1 and first <= p["time"] < last]

    def flashes_in(self, first):
        """The lengths of the lamp's flashes in one round of its pattern, in steps of 125 ms."""
        return sorted(round(span * 8) for at, span in self.flashes if first <= at < first + 4)


def build(folder, *options):
    run(ROOT / "examples/avr/build", folder, ON_A_DUMMY_LOAD, *options)
    return folder / "beacon.elf"


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return build(tmp_path_factory.mktemp("firmware"))


@pytest.fixture(scope="module")
def emulate(firmware, tmp_path_factory):
    def emulate(minutes, events=(), *options):
        folder = tmp_path_factory.mktemp("run")
        files = ["--summary", folder / "summary", "--lamp", folder / "lamp"]
        timed = [word for event in events for word in ("--at", event)]
        log = run(EMULATOR, firmware, minutes, *timed, *files, *options).stdout
        summary = dict(re.findall(r"(\w+)=(.*)", (folder / "summary").read_text()))
        lamp = (folder / "lamp").read_text().splitlines()
        assert summary["packets_unreadable"] == "0" and int(summary["stack_spare_bytes"]) >= 100
        return Run(log, packets_of(log), summary, [tuple(map(float, x.split())) for x in lamp])

    return emulate


def test_it_does_not_compile_without_a_dummy_load(tmp_path):
    assert "dummy load" in run(ROOT / "examples/avr/build", tmp_path, status=1).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("options", [[], ["-DF_CPU=16000000UL"]])
def test_it_fits_beside_the_unos_boot_loader(firmware, tmp_path, options):
    image = build(tmp_path, *options) if options else firmware
    text, data = run("avr-size", image).stdout.split()[6:8]
    assert int(text) + int(data) <= 32256


def test_the_script_prints_the_packets_of_so_many_minutes(emulate):
    log = run(ROOT / "examples/avr/run", 2, env={"PATH": "/usr/bin:/bin", "AISSART_BUILD": BUILD})
    assert log.stdout == emulate(2).log and len(log.stdout.splitlines()) >= 8
    assert "minutes" in run(ROOT / "examples/avr/run", "soon", status=2).stderr


def test_an_hour_passes_every_item_on_a_crystal_that_is_50_ppm_fast(emulate):
    hour = emulate(60, ["40m:sky-lost"], "--clock-ppm", 50)
    results = check("-", "--activated", START, "--gnss-lost", START + 2400, stdin=hour.log)
    assert not having(results, "fail") and len(having(results, "pass")) == 54
    calm = hour.reports(60, 2400)
    assert all(is_fresh(report) and is_synchronised(report) for report in calm)
    assert worst_slot_error_us(hour.reports()) < 100 and len(calm) >= 38 * 7
    assert hour.flashes_in(10) == hour.flashes_in(3000) == [1, 1] and hour.flashes_in(600) == [1]
    assert float(hour.summary["cpu_share_idle"]) > 0.9
    assert float(hour.summary["radio_share_sleep"]) > 0.97
    assert float(hour.summary["receiver_share_asleep"]) > 0.5


def discriminate(samples, offset_hz):
    """One channel as the audio of an FM receiver with a squelch, at 48 kHz."""
    turns = offset_hz / IQ_RATE * np.arange(len(samples))
    channel = signal.resample_poly(samples * np.exp(-2j * np.pi * turns), 1, 2)
    channel = signal.oaconvolve(channel, signal.firwin(33, 9000, fs=48000), "same")
    is_open = np.abs(channel[1:]) > 0.3 * np.abs(channel).max()
    return (np.angle(channel[1:] * channel[:-1].conj()) * is_open * 30000 / np.pi).astype("<i2")


def direwolf_payloads(path, times, offset_hz):
    """From a tenth of a second around each packet, with a little noise."""
    recorded = np.memmap(path, "<i2", "r").reshape(-1, 2)
    parts = [recorded[int((time - 0.04) * IQ_RATE) :][: IQ_RATE // 10] for time in times]
    pairs = np.concatenate(parts).astype(float)
    pairs += np.random.default_rng(1).normal(size=pairs.shape) * 100
    with wave.open(str(path.with_suffix(".wav")), "wb") as audio:
        audio.setparams((1, 2, 48000, 0, "NONE", ""))
        audio.writeframes(discriminate(pairs.view(complex)[:, 0], offset_hz).tobytes())
    text = run("atest", "-B", "AIS", path.with_suffix(".wav"), errors="replace").stdout
    return re.findall(r"!AIVDM,1,1,,.,(1[^,]*),", text)


def test_what_it_radiates_in_distress_passes_and_direwolf_decodes_it(emulate, tmp_path):
    iq = tmp_path / "air.sigmf-data"
    air = emulate(10, [], "--clock-ppm", -50, "--receiver", "m8", "--iq", iq)
    results = check(iq, "--activated", START)
    assert not having(results, "fail") and RADIO <= set(having(results, "pass"))
    assert worst_slot_error_us(air.reports()) < 100
    for channel, offset_hz in ("A", -25000), ("B", 25000):
        due = re.findall(f"!AIVDM,1,1,,{channel},(1[^,]*),", air.log)
        heard = direwolf_payloads(iq, [packet["time"] for packet in air.packets], offset_hz)
        assert heard == due and len(due) > 30
    iq.unlink()


def test_the_test_button_gives_a_test_burst_that_passes(emulate, tmp_path):
    iq = tmp_path / "air.sigmf-data"
    test = emulate(1.5, TEST_BUTTON, "--clock-ppm", 50, "--iq", iq)
    results = check(iq, "--activated", START + 5)
    passed = set(having(results, "pass"))
    assert not having(results, "fail") and RADIO <= passed and "8.3.2.2 a" in passed
    assert len(test.packets) == 8 and worst_slot_error_us(test.reports()) < 100
    assert test.flashes[-1][1] > 9  # Steady: it passed.


def test_a_test_with_no_radio_shows_the_transmitters_fault(emulate):
    test = emulate(1.5, [*TEST_BUTTON, "1s:radio-unplug"])
    last_long = [at for at, span in test.flashes if span > 0.9][-2]
    assert not test.packets and test.flashes_in(last_long - 0.05) == [1, 1, 1, 8]


@pytest.mark.parametrize("number", ["carrier", "1", "2", "3"])
def test_the_labs_build_keys_a_test_signal_that_passes(tmp_path, number):
    iq = tmp_path / "air.cs16"
    firmware = build(tmp_path, f"-DTEST_SIGNAL=AISSART_SIGNAL_{number.upper()}")
    run(EMULATOR, firmware, 0.1, "--at", "0s:open-activate", "--iq", iq)
    samples = np.fromfile(iq, "<i2").astype(float).view(complex) / 32768
    centred = samples * np.exp(2j * np.pi * 25000 / IQ_RATE * np.arange(len(samples)))
    centred.astype(np.complex64).tofile(tmp_path / "air.cf32")
    results = check(tmp_path / "air.cf32", "--signal", number, "--reference-ppm", 0)
    assert not having(results, "fail") and having(results, "pass")


@pytest.mark.parametrize(
    "event, cause", [("brown-out", "brown_out"), ("hang", "watchdog"), ("hang-main", "watchdog")]
)
def test_a_distress_comes_through_a_reset_with_its_stored_position(emulate, event, cause):
    """The switch is open again by then, so only the record can bring the distress back."""
    story = emulate(4, ["2s:open-activate", "95s:sky-lost", f"100s:{event}", "130s:sky-back"])
    first = story.reports(100)[0]
    assert story.summary[f"resets_{cause}"] == "1" and first["time"] < 108
    assert not is_fresh(first) and abs(first["lat"] - story.reports(0, 100)[-1]["lat"]) < 200
    later = story.reports(160)
    assert len(later) >= 8 and all(map(is_fresh, later)) and worst_slot_error_us(later) < 100


def test_switching_off_and_on_does_not_bring_a_distress_back(emulate):
    story = emulate(3, ["2s:open-activate", "90s:power-off", "100s:power-on"])
    assert story.reports(0, 90) and not story.reports(90)


@pytest.mark.parametrize("event", ["0s:receiver-hang", "90s:receiver-hang", "90s:receiver-restart"])
def test_positions_come_back_after_a_receivers_fault(emulate, event):
    later = emulate(4, [event]).reports(120)
    assert len(later) >= 8 and all(is_fresh(r) and is_synchronised(r) for r in later)


def test_noise_on_the_pulses_wire_neither_silences_it_nor_misleads_it(emulate):
    story = emulate(3.5, ["40s:pulse-noise-on", "100s:pulse-noise-off"])
    assert story.summary["resets_watchdog"] == "0" and len(story.reports(40, 100)) >= 6
    assert is_synchronised(story.reports()[-1]) and worst_slot_error_us(story.reports()) < 100


@pytest.fixture(scope="module")
def undisturbed(emulate):
    return emulate(4.3)


@pytest.mark.parametrize("event", ["radio-unplug", "radio-unplug-low", "radio-dead"])
def test_a_radio_that_is_plugged_in_again_sends_in_the_next_slot(emulate, undisturbed, event):
    due = [packet["time"] for packet in undisturbed.packets]
    story = emulate(4.3, [f"{due[9] + 1:.1f}s:{event}", f"{due[19] + 1:.1f}s:radio-plug"])
    sent = [packet["time"] for packet in story.packets]
    assert sent == pytest.approx(due[:10] + due[20:], abs=100e-6) and len(due) > 24
    assert story.flashes_in(due[18] + 0.1) == [1] * 5 and story.flashes_in(due[24]) == [1]


def test_it_sleeps_on_the_shelf_wakes_in_water_and_goes_back_when_disarmed(emulate):
    story = emulate(24 * 60, ["0s:open-activate", "10h:close-water", "602m:open-arm"])
    times = [packet["time"] - 10 * 3600 for packet in story.packets]
    assert 3 < times[0] < 64 and times[-1] < 122 and story.reports()[-1]["lat"] != NO_LATITUDE
    assert float(story.summary["cpu_share_power_down"]) > 0.98
    ending = [story.summary[key] for key in ("receiver_state", "radio_state", "resets_watchdog")]
    assert ending == ["off", "shutdown", "0"]


@pytest.mark.parametrize("level", [8, 124])  # The quickest ramp and the slowest.
@pytest.mark.parametrize("stuffed_bits", range(8))
def test_each_way_of_padding_a_packet_passes_the_radio_items(tmp_path, stuffed_bits, level):
    with open(tmp_path / "air.cf32", "wb") as file:
        command = [BUILD / "tests/radiate", str(stuffed_bits), str(level)]
        subprocess.run(command, stdout=file, check=True)
    results = check(tmp_path / "air.cf32", "--rate", 192000, "--reference-ppm", 0)
    assert RADIO <= set(having(results, "pass")), having(results, "fail")
