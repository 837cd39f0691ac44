"""What a default installation holds, and pkg-config's way to it."""
import os
import pty
import shutil
import subprocess
import time

import pytest
from harness import ROOT, nmea, objects, run
from ways_in import SMALLEST, expect_a_burst, snippets

PLAIN_CPP = """#include <aissart/beacon.h>
#include <cstdio>
int main() {
    static aissart_beacon_t beacon;
    static uint32_t now;
    aissart_hal_t hal{sizeof hal, [](void *) { return now; },
        [](void *, const aissart_transmission_t *packet) {
            return std::printf("%u bits on %u\\n", packet->bit_count, packet->frequency_hz) > 0;
        }};
    aissart_beacon_config_t config{sizeof config, AISSART_DEVICE_SART, 32768, 970001234};
    aissart_beacon_init(&beacon, &config, &hal, nullptr);
    aissart_beacon_activate(&beacon);
    while (now < 75 * 32768) now += aissart_beacon_poll(&beacon);
}
"""


@pytest.mark.parametrize("static", [[], ["-static"]])
@pytest.mark.parametrize("compiler", ["gcc", "g++"])
def test_pkg_config_links_the_installed_library(installed, tmp_path, compiler, static):
    (tmp_path / "beacon.cpp").write_text(PLAIN_CPP)
    source = SMALLEST if compiler == "gcc" else tmp_path / "beacon.cpp"
    run(compiler, source, "-o", tmp_path / "beacon", *static, *installed.flags("aissart"))
    expect_a_burst(tmp_path / "beacon", env=installed.environment)
    assert ("libaissart.so.1" in run("readelf", "-d", tmp_path / "beacon").stdout) != bool(static)


@pytest.mark.parametrize("static", [[], ["-static"]])
def test_the_companions_and_their_examples_work_when_installed(installed, tmp_path, static):
    for example, name, due in (
        ("mob_with_dsc", "dsc", b"acknowledged"),
        ("radar_sart", "radar", b"test passed"),
        ("egc_printer", "inmarsat", b"TEST MESSAGE ONE END"),
    ):
        run(
            "gcc",
            ROOT / f"examples/{example}.c",
            "-o",
            tmp_path / name,
            *static,
            *installed.flags(f"aissart-{name}"),
        )
        symbols = (ROOT / "tests/data/inmarsat/noisy.sym").read_bytes()
        assert (
            due in run(tmp_path / name, stdin=symbols, text=False, env=installed.environment).stdout
        )


def test_the_manuals_line_for_pkg_config_works(installed, tmp_path):
    shutil.copy(SMALLEST, tmp_path / "beacon.c")
    run("sh", "-c", *snippets("pkg-config", "sh"), cwd=tmp_path, env=installed.environment)
    expect_a_burst(tmp_path / "beacon", env=installed.environment)


def test_the_command_and_its_manual_are_installed(installed):
    assert "AIVDM" in run(installed.prefix / "bin/aissart", "simulate").stdout
    assert (installed.prefix / "share/man/man1/aissart.1").exists()


def test_the_linux_beacon_reads_a_terminal_and_outlives_it(installed, tmp_path):
    run("gcc", ROOT / "examples/linux_beacon.c", *installed.flags("aissart"), "-o", tmp_path / "b")
    receiver, port = pty.openpty()
    with subprocess.Popen(
        ["timeout", "30", tmp_path / "b", os.ttyname(port)],
        env=installed.environment,
        stdout=subprocess.PIPE,
        text=True,
    ) as beacon:
        for second in range(4):
            time.sleep(0.5)
            os.write(
                receiver,
                nmea(f"GPRMC,12000{second},A,5624.9,N,00528.2,W,1.2,271.5,,,").encode() + b"\r\n",
            )
        lines = [beacon.stdout.readline()]
        os.close(receiver)
        lines.append(beacon.stdout.readline())
        beacon.terminate()
    os.close(port)
    reports = objects(run("gpsdecode", "-u", stdin="".join(lines)).stdout)
    assert [(report["lat"], report["lon"]) for report in reports] == [(33849000, -3282000)] * 2
