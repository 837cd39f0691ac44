import re
import socket
import subprocess
import time

import ais
import pytest
from harness import (
    SLOT,
    START,
    TOOL,
    aissart,
    checksum,
    nmea,
    objects,
    outside,
    rows,
    run,
    simulate,
)


def reports(packets):
    return [packet for packet in packets if packet["type"] == 1]


def slot_error(packet):
    return abs((packet["time"] - START + SLOT / 2) % SLOT - SLOT / 2)


def expect_others_agree(packets):
    sentences = "".join(packet["nmea"] + "\n" for packet in packets)
    by_gpsd = objects(run("gpsdecode", "-u", stdin=sentences).stdout)
    assert len(by_gpsd) == len(packets) > 0
    for ours, gpsd in zip(packets, by_gpsd):
        fields = ours["nmea"].split(",")
        libais = ais.decode(fields[5], int(fields[6][0]))
        assert ours["mmsi"] == gpsd["mmsi"] == libais["mmsi"]
        assert ours["type"] == gpsd["type"] == libais["id"]
        if ours["type"] == 14:
            assert ours["text"] == gpsd["text"] == libais["text"].rstrip("@")
            continue
        for name, key, unknown, scale in (
            ("lat", "y", 91, 600000),
            ("lon", "x", 181, 600000),
            ("sog", "sog", 102.3, 10),
            ("cog", "cog", 360, 10),
        ):
            units = round((unknown if ours[name] is None else ours[name]) * scale)
            assert units == gpsd[{"sog": "speed", "cog": "course"}.get(name, name)]
            assert units == round(libais[key] * scale)
        assert ours["second"] == gpsd["second"] == libais["timestamp"]
        assert ours["status"] == gpsd["status"] == libais["nav_status"]
        assert ours["timeout"] == libais["slot_timeout"] == gpsd["radio"] >> 14 & 7
        assert ours["sync"] == libais["sync_state"] == gpsd["radio"] >> 17


@pytest.mark.parametrize("device, mmsi", [("sart", 970), ("mob", 972), ("epirb", 974)])
def test_gpsd_and_libais_read_the_same_values(device, mmsi):
    packets = simulate(
        "--device",
        device,
        "--position",
        "-33.9,-179.99",
        "--sog",
        9,
        "--cog",
        250,
        "--fix-after",
        "90s",
        "--gnss-lost",
        "8m",
    )
    expect_others_agree(packets)
    assert {packet["mmsi"] // 10000 for packet in packets} == {mmsi * 100}
    assert reports(packets)[-1]["lon"] > 179.9


def test_the_beacon_follows_the_boat_for_115_minutes():
    packets = simulate("--gnss", outside("gnss/boat-track.log"))
    expect_others_agree(packets)
    track = {row["utc"][:8]: row for row in rows(outside("gnss/boat-track.fixes.tsv"))}
    assert 114 * 8 <= len(packets) <= 117 * 8
    for packet in reports(packets):
        age = (packet["time"] - packet["second"]) % 60
        fix = track[time.strftime("%H:%M:%S", time.gmtime(round(packet["time"] - age)))]
        assert age < 21 and slot_error(packet) < 312e-6
        assert abs(packet["lat"] * 600000 - int(fix["lat"])) < 1.1
        assert abs(packet["lon"] * 600000 - int(fix["lon"])) < 1.1


def test_every_real_log_can_be_replayed_and_gives_a_position():
    for row in rows(outside("gnss/INDEX.tsv")):
        log = outside("gnss") / row["file"]
        listed = {int(fix["lat"]) for fix in rows(log.with_suffix(".fixes.tsv"))}
        sent = {packet["lat"] for packet in reports(simulate("--gnss", log, "--duration", "5m"))}
        assert sent - {None} or not listed, log
        assert all(min(abs(lat * 600000 - due) for due in listed) < 3 for lat in sent - {None}), log


def test_a_log_is_paced_by_its_own_time_through_midnight_and_a_gap(tmp_path):
    lines = [nmea("GPRMC,,V,,,,,,,,,,N")] * 3 + [nmea("GPRMC,120000,V,,,,,,,,,,N")]
    for second in [*range(-200, 100), *range(400, 600)]:
        clock = time.strftime("%H%M%S", time.gmtime(second))
        lines.append(
            nmea(f"GPRMC,{clock},A,54{(second + 200) / 100:07.4f},N,01300.0,E,1,0,310526,,")
        )
    (tmp_path / "log").write_text("\n".join(lines))
    packets = reports(simulate("--gnss", tmp_path / "log"))
    midnight = START - 12 * 3600
    assert packets[0]["time"] < midnight - 140 and packets[-1]["time"] > midnight + 540
    for packet in packets:
        second = packet["time"] - midnight
        if 170 < second < 400:
            assert packet["second"] == 63
        elif -195 < second < 100 or second > 470:
            assert -1 < second + 200 - (packet["lat"] - 54) * 6000 < 21


def test_the_default_output_is_tagged_sentences_that_a_seed_repeats():
    text = aissart("simulate", "--seed", 5).stdout
    assert (
        text == aissart("simulate", "--seed", 5).stdout != aissart("simulate", "--seed", 6).stdout
    )
    for line in text.splitlines():
        match = re.fullmatch(r"\\(c:17803\d{5}\.\d{6})\*(..)\\!AIVDM,1,1,,[AB],.*", line)
        assert match and match[2] == checksum(match[1])
    assert len(run("gpsdecode", stdin=text).stdout.splitlines()) == len(text.splitlines()) > 70


def test_a_test_ends_by_itself():
    assert [packet["type"] for packet in simulate("--test")] == [14, 1, 1, 1, 1, 1, 1, 14]
    assert simulate("--test", "--no-gnss")[0]["time"] - START > 14 * 60
    silent = aissart("simulate", "--test", "--no-gnss", "--mmsi", 972000001)
    assert silent.stdout == "" and "silence" in silent.stderr


def test_clock_and_leap_options_reach_the_board():
    unsynchronised = simulate(
        "--no-gnss",
        "--clock-ppm",
        100,
        "--tick-hz",
        16000000,
        "--tick-start",
        2**32 - 1,
        "--clock-drift",
        -20,
        "--duration",
        "40m",
    )
    assert unsynchronised[1]["time"] - unsynchronised[0]["time"] == pytest.approx(1.9998, abs=3e-6)
    assert unsynchronised[257]["time"] - unsynchronised[256]["time"] == pytest.approx(
        2.0002, abs=3e-6
    )
    cold = simulate("--leap-error", 3, "--duration", "16m")
    assert slot_error(cold[16]) > 0.013 and slot_error(cold[-1]) < 60e-6
    assert slot_error(simulate("--leap-error", 3, "--leap-count", 18)[16]) < 312e-6


def test_energy_figures_add_up():
    text = aissart("simulate", "--duration", "96h", "--currents", "1000,100,1").stderr
    figures = dict(re.findall(r"^(.*): +([\d.]+)", text, re.M))
    assert float(figures["receiver on"]) <= 12 and float(figures["wake-ups"]) <= 30
    assert float(figures["battery"]) == pytest.approx(
        1 + 10 * float(figures["transmitter on"]) + float(figures["receiver on"]), abs=0.02
    )


def test_the_receivers_share_can_be_capped():
    text = aissart(*"simulate --duration 96h --always-on --receiver-share 15 --energy".split())
    assert 15 <= float(re.search(r"receiver on: +([\d.]+)", text.stderr)[1]) <= 15.6


def test_a_mob_draws_its_first_channel_unless_it_is_given_one():
    def first_channels(*options):
        runs = (simulate("--device", "mob", "--seed", seed, *options) for seed in range(10))
        return {packets[0]["nmea"].split(",")[4] for packets in runs}

    assert first_channels() == {"A", "B"}
    assert first_channels("--first-channel", "A") == {"A"}
    assert first_channels("--first-channel", "B") == {"B"}


def test_realtime_sends_bare_sentences_to_a_plotter_on_time():
    options = ["--device", "mob", "--fix-after", "1s", "--duration", "17s"]
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as plotter:
        plotter.bind(("127.0.0.1", 0))
        plotter.settimeout(20)
        with subprocess.Popen(
            [
                TOOL,
                "simulate",
                "--realtime",
                "--format",
                "json",
                "--udp",
                f"127.0.0.1:{plotter.getsockname()[1]}",
                *options,
            ],
            stdout=subprocess.PIPE,
            text=True,
        ) as process:
            arrivals = [(plotter.recv(200).decode(), time.time()) for _ in range(2)]
            packets = objects(process.stdout.read())
    assert process.returncode == 0
    for packet, (datagram, arrival) in zip(packets, arrivals):
        assert datagram == packet["nmea"] + "\r\n" and arrival >= packet["time"] - 0.1


@pytest.mark.parametrize(
    "arguments",
    [
        "--mmsi 123456789",
        "--mmsi 972001234 --device sart",
        "--mmsi 9.5",
        "--device boat",
        "--duration 10",
        "--duration -1s",
        "--duration 1001h",
        "--duration nans",
        "--start yesterday",
        "--start 2026-02-30T00:00:00Z",
        "--position 91,0",
        "--position 54.5",
        "--sog fast",
        "--cog 361",
        "--tick-hz 1000",
        "--text lower",
        "--udp 10110",
        "--udp 127.0.0.1:0",
        "--currents 1,2",
        "--sog 1 --gnss x",
        "--format xml",
        "--leap-error 1.5",
        "--seed",
        "--nope",
        "--receiver-share 5",
    ],
)
def test_a_bad_option_is_named(arguments):
    result = aissart("simulate", *arguments.split(), status=2)
    assert arguments.split()[0] in result.stderr and result.stdout == ""


def test_a_full_disk_is_not_silent():
    with open("/dev/full", "w") as full:
        result = subprocess.run([TOOL, "simulate"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert result.returncode == 2 and "No space" in result.stderr
