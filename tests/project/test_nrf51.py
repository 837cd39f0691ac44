"""The nRF51 example under QEMU."""
import re

import pytest
from harness import ROOT, START, aissart, run
from pins import packets_of
from recordings import check, having

QEMU = """qemu-system-arm -M microbit -display none -monitor none -serial stdio -kernel beacon.elf
    -semihosting-config enable=on,target=native -icount shift=6,sleep=off""".split()
RESET_SECOND = 100
WATCHDOG_S = 4


@pytest.fixture(scope="module")
def hour(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nrf51")
    return folder, run(ROOT / "examples/nrf51/run", folder).stdout


def run_with(hour, tmp_path, incident, *options):
    """Four minutes, in which the sky goes and then the chip starts again."""
    lines = (hour[0] / "scenario.nmea").read_text().splitlines()
    scenario = [*lines[:RESET_SECOND], incident, *lines[2400:2540]]
    (tmp_path / "scenario.nmea").write_text("\n".join([*scenario, ""]))
    (tmp_path / "beacon.elf").symlink_to(hour[0] / "beacon.elf")
    log = run(*QEMU, *options, cwd=tmp_path, stdin="").stdout
    return [(packet["time"], packet) for packet in packets_of(log) if packet["type"] == 1]


def test_it_logs_what_the_host_does(hour):
    folder, log = hour
    on_host = aissart(
        "simulate", "--gnss", folder / "scenario.nmea", "--tick-hz", 1000000, "--no-entropy"
    ).stdout
    assert log == on_host and len(log.splitlines()) > 58 * 8
    results = check("-", "--activated", START, "--gnss-lost", START + 2400, stdin=log)
    assert not having(results, "fail") and len(having(results, "pass")) == 54
    assert len((ROOT / "examples/nrf51/port.c").read_text().splitlines()) <= 150


@pytest.mark.parametrize("incident", ["brown-out", "fault"])
def test_it_resumes_with_its_stored_position(hour, tmp_path, incident):
    reports = run_with(hour, tmp_path, incident)
    later = [(time, report) for time, report in reports if time > RESET_SECOND]
    assert later[0][0] < RESET_SECOND + 6 and len(later) >= 20
    for _, report in later:
        assert (report["status"], report["second"]) == (14, 63)
        assert abs(report["lat"] - reports[0][1]["lat"]) < 500


def test_after_a_power_cut_it_does_not_resume(hour, tmp_path):
    times = [time for time, _ in run_with(hour, tmp_path, "power-cut")]
    assert times and max(times) < RESET_SECOND


def test_it_starts_its_watchdog_each_time_and_feeds_it(hour, tmp_path):
    """QEMU has no watchdog for this chip, but logs what is written to it."""
    run_with(hour, tmp_path, "brown-out", "-d", "unimp", "-D", "writes")
    writes = re.findall(r"offset 0x0*10(\w{3}), value 0x(\w+)", (tmp_path / "writes").read_text())
    starts = [(at, int(value, 16)) for at, value in writes if at != "600"]
    feeds = [value for at, value in writes if at == "600"]
    assert starts == [("504", WATCHDOG_S * 32768), ("000", 1)] * 2
    assert set(feeds) == {"6e524635"} and len(feeds) >= 240
