"""aissart fixes on logs in UBX."""
import contextlib
import io
import lzma
import random
import re
import subprocess
from collections import namedtuple

import gps.ubx
import pytest
from harness import START, TOOL, aissart, nmea, outside, rows
from ubx import frame, jamming, pvt, spoofing, timegps

HEADER = "utc\tlat\tlon\tsog\tcog\traim\taccuracy\tleap\n"
NOON = "12:00:00.000\t33849000\t-3282000\t12\t2715\t0\t0\t18D\n"
RMC = nmea("GPRMC,110000,A,5400.0,N,01300.0,E,1,2,010626,,").encode() + b"\r\n"
NO_FIX_RMC = nmea("GPRMC,110000,V,,,,,,,,,,N").encode() + b"\r\n"
BANNER = nmea("GNTXT,01,01,02,u-blox AG").encode() + b"\r\n"
Result = namedtuple("Result", "table errors")


def fixes(log, *options, status=0):
    result = aissart("fixes", "-", *options, stdin=log, text=False, status=status)
    return Result(result.stdout.decode(), result.stderr.decode())


@pytest.mark.parametrize("options", [[], ["--input", "ubx"]])
def test_fixes_are_listed_as_from_nmea(options):
    log = pvt(START) + timegps() + pvt(START + 1, flags=0) + pvt(START + 2)[:50]
    log += pvt(START + 3, -900000000, 1800000000, nano=-146000, speed=0, course=36000000)
    assert fixes(log, *options) == (
        HEADER + NOON + "12:00:03.000\t-54000000\t108000000\t0\t0\t0\t0\t18\n",
        "3 NAV-PVT frames, 1 others, 1 damaged\n",
    )


def test_a_log_with_both_is_nmea_unless_asked():
    log = pvt(START) * 700 + RMC  # More than one read's worth comes before the first sentence.
    assert fixes(log) == fixes(log, "--input", "nmea")
    assert fixes(log).table == fixes(RMC).table and "11:00:00" in fixes(RMC).table
    assert fixes(log, "--input", "ubx").table == HEADER + NOON * 700


@pytest.mark.parametrize("sentence", [BANNER, NO_FIX_RMC])
def test_ubx_is_read_if_it_alone_has_fixes(sentence):
    table, errors = fixes(sentence + pvt(START))
    assert table == HEADER + NOON and "no fix in its NMEA" in errors
    assert fixes(sentence + pvt(START), "--input", "nmea").table == HEADER
    assert fixes(sentence + pvt(START, flags=0)) == fixes(sentence)


def test_a_log_with_no_fix_is_an_empty_table():
    assert fixes(pvt(START, flags=0)) == (HEADER, "1 NAV-PVT frames, 0 others, 0 damaged\n")


def test_no_bytes_are_taken_for_text():
    log = pvt(START, 0x0A0D0A0D, 0x1A000D0A)
    due = HEADER + NOON.replace("33849000\t-3282000", "10117602\t26172657")
    marks = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\xff\xfe\0\0", b"\0\0\xfe\xff"]
    for start in [b"", *marks, b"\1\0" * 4, b"\0\1" * 4]:
        assert fixes(start + log).table == fixes(start + log, "--input", "ubx").table == due
    assert fixes(b"\x1f\x8b\x08" + log, "--input", "ubx").table == due


def test_with_the_option_a_pipe_is_listed_before_it_ends():
    command = ["timeout", "20", TOOL, "fixes", "-", "--input", "ubx"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as tool:
        tool.stdin.write(pvt(START) * 300)
        tool.stdin.flush()
        assert [tool.stdout.readline().decode() for _ in range(2)] == [HEADER, NOON]
        tool.communicate()
    assert tool.returncode == 0


def test_threats_are_told_once_for_each_level_and_withhold_nothing():
    log = jamming(1) + spoofing(2) + pvt(START) + jamming(2) + jamming(1) + jamming(2)
    log += pvt(START + 1, flags=0, nano=200000000) + jamming(3) + spoofing(3) + jamming(1)
    told = [
        "a sign of spoofing",
        "jamming, after 12:00:00.000",
        "jamming that leaves no fix, after 12:00:01.200",
        "several signs of spoofing, after 12:00:01.200",
    ]
    assert fixes(log + pvt(START)).table == HEADER + NOON * 2
    for variant in log, RMC + log:
        assert re.findall("input: the receiver reports (.*)", fixes(variant).errors) == told
    assert "reports" not in fixes(RMC + log, "--input", "nmea").errors
    assert "reports" not in fixes(jamming(1) + spoofing(1) + pvt(START)).errors


@pytest.mark.parametrize(
    "log, options, cause",
    [
        (b"", [], "no whole NMEA 0183 sentence, and no whole UBX frame"),
        (pvt(START)[:-1], [], "no whole UBX frame"),
        (pvt(START), ["--input", "nmea"], "no whole NMEA 0183 sentence\n"),
        (RMC, ["--input", "ubx"], "no UBX frame"),
        (timegps() + frame(1, 7, bytes(84)), [], "NAV-PVT of 92 bytes, only 2 other frames"),
        (pvt(START)[:-1] + b"?", ["--input", "ubx"], "1 damaged"),
        (lzma.compress(pvt(START) * 9), [], "compressed"),
        (lzma.compress(pvt(START) * 9), ["--input", "ubx"], "compressed"),
        (RMC, ["--input", "sirf"], "--input: 'sirf' is not one of nmea|ubx"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(log, options, cause):
    assert cause in fixes(log, *options, status=2).errors


def epochs_by_gpsd(log):
    """The fields of each NAV-PVT, with the count that NAV-TIMEGPS last called valid."""
    decoder = gps.ubx.ubx()
    decoder.verbosity, decoder.protver, decoder.timestamp = 0, 34, 0
    log = log[log.index(b"\xb5\x62") :]
    with contextlib.redirect_stdout(io.StringIO()) as text:
        while used := decoder.decode_msg(log):
            log = log[used:]
    confirmed = None
    for kind, body in re.findall(r"UBX-NAV-(PVT|TIMEGPS):\n(.*?)\n\n", text.getvalue(), re.S):
        fields = {name: int(value) for name, value in re.findall(r"(\w+) (-?\d+)\s", body)}
        fields |= {name: int(value, 16) for name, value in re.findall(r"(\w+) x(\w+)", body)}
        if kind == "TIMEGPS":
            confirmed = fields["leapS"] if fields["valid"] & 4 else None
        else:
            yield {**fields, "clock": re.search(r"\d\d:\d\d:\d\d", body)[0], "leap": confirmed}


def seconds(clock):
    return sum(float(part) * 60 ** (2 - i) for i, part in enumerate(clock.split(":")))


def expect_gpsd_agrees(log, *options):
    """Returns the numbers of epochs and of fixes."""
    epochs = list(epochs_by_gpsd(log))
    usable = [e for e in epochs if e["fixType"] in (2, 3, 4) and e["flags"] & 1 and e["valid"] & 2]
    table, errors = fixes(log, *options)
    assert f"{len(epochs)} NAV-PVT" in errors and len(table.splitlines()) == len(usable) + 1
    for line, due in zip(table.splitlines()[1:], usable):
        utc, lat, lon, sog, cog, raim, accuracy, leap = line.split("\t")
        assert abs(seconds(utc) - seconds(due["clock"]) - due["nano"] / 1e9) <= 0.000501
        assert abs(int(lat) - due["lat"] * 0.06) <= 0.501
        assert abs(int(lon) - due["lon"] * 0.06) <= 0.501
        assert abs(int(sog) - due["gSpeed"] * 36 / 1852) <= 0.501
        assert abs((int(cog) - due["headMot"] / 1e4 + 1) % 3600 - 1) <= 0.501
        assert raim == accuracy == "0" and leap == ("18" if due["leap"] == 18 else "18D")
    return len(epochs), len(usable)


def test_gpsd_agrees_on_seeded_epochs():
    draw = random.Random(1).randint
    log = b"".join(
        pvt(
            START + second,
            draw(-900000000, 900000000),
            draw(-1800000000, 1800000000),
            nano=draw(-5000000, 994999999),
            speed=draw(0, 52000),
            course=draw(0, 36000000),
            valid=draw(0, 7) if second % 4 == 0 else 7,
            flags=draw(0, 255),
        )
        + timegps(valid=draw(0, 7))
        for second in range(300)
    )
    epochs, usable = expect_gpsd_agrees(log)
    assert epochs == 300 and 100 < usable < 200


@pytest.mark.parametrize(
    "name, epochs, usable",
    [("ublox-glo.log", 299, 16), ("ublox-zed-f9p-hp.log", 29, 29), ("ublox-neo-m8n.log", 24, 24)],
)
def test_gpsd_agrees_on_real_logs(name, epochs, usable):
    log = (outside("ubx") / name).read_bytes()
    assert expect_gpsd_agrees(log) == (epochs, usable)


def test_real_logs_with_nmea_read_as_with_the_option():
    for entry in rows(outside("gnss/INDEX.tsv")):
        log = (outside("gnss") / entry["file"]).read_bytes()
        assert fixes(log) == fixes(log, "--input", "nmea"), entry["file"]
