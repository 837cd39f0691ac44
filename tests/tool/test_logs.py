"""Logs as terminals, plotters and other programs keep them, and files that are none."""
import bz2
import json
import lzma
import struct
import tarfile
import time

import pytest
from harness import SHIP, START, aissart, nmea, objects
from recordings import as_log, check, having, recording

REPORT = "!AIVDM,1,1,,A,1>M4;DfP0<OVuMPPAvb:VwvR0L00,0*22"
DAY = 86400


def times(lines, *options):
    result = aissart("decode", "-", "--format", "json", *options, stdin="\n".join(lines))
    found = objects(result.stdout)
    assert not any("time" in packet for packet in found)  # None is a slot start.
    return [round(p["rxuxtime"] - START, 3) if "rxuxtime" in p else None for p in found]


@pytest.mark.parametrize(
    "line, offset",
    [
        (f"12:00:57.756 -> {REPORT}", 57.756),
        (f"[Mon Jun 01 12:00:57.756 2026] {REPORT}", 57.756),
        (f"Mon Jun  1 12:00:57 2026\t{REPORT}", 57),
        (f"Jun  1 12:00:57 boat kplex[1234567890]: {REPORT}", 57),
        (f"20260601T120057Z {REPORT}", 57),
        (f"20260601T140057.5+0200 {REPORT}", 57.5),
        (f"01/06/2026 1:00:57 PM {REPORT}", 3657),
        (f"{REPORT} {START + 57}", 57),
        (f"{REPORT}\t{START + 57}.25", 57.25),
        (f"harbour {START + 57} {REPORT}", 57),
        (f'"{REPORT}";12:00:57', 57),
        (json.dumps({"timestamp": "2026-06-01T12:00:57.5Z", "nmea": REPORT}), 57.5),
        (
            json.dumps({"rxuxtime": START + 9999, "toa": START + 57.123456, "nmea": [REPORT]}),
            57.123,
        ),
        (f"{REPORT} 970001234", None),
        (f"00:11:22:33:44:55 {REPORT}", None),
        (f"25:00:00 {REPORT}", None),
    ],
)
def test_each_form_of_stamp_is_read(line, offset):
    assert times([line], "--start", START) == [offset]


def test_a_hosts_microseconds_give_no_slot_number():
    line = json.dumps({"toa": START + 57.123456, "nmea": [REPORT]})
    assert aissart("decode", "-", stdin=line).stdout.splitlines()[1].split()[2] == "-"


def test_a_time_of_day_runs_on_over_midnight():
    lines = [f"{clock} -> {REPORT}" for clock in ("23:59:59", "00:00:01", "00:00:00", "15:00:00")]
    assert times(lines, "--start", START) == [43199, 43201, 43200, 43200 + 15 * 3600]
    result = aissart("decode", "-", "--format", "nmea", stdin="\n".join(lines))
    assert "no date; the first is taken for 2000-01-01T23:59:59" in result.stderr
    assert [t - times([result.stdout])[0] for t in times([result.stdout])] == [0, 2, 1, 54001]


def test_a_month_and_day_run_on_over_new_year():
    first, second = times([f"Dec 31 23:59:59 {REPORT}", f"Jan  3 00:00:01 {REPORT}"])
    assert second - first == 2 * DAY + 2


def test_a_date_further_down_serves_the_lines_before_it():
    assert times([f"12:00:01 {REPORT}", f"2026-06-01 12:00:03 {REPORT}"]) == [1, 3]


def test_the_date_of_activation_serves_a_log_with_none():
    packets = recording("active")
    log = [f"{clock_of(p.time, '%H:%M:%S')} -> {p.sentence()}" for p in packets]
    results = check("-", "--activated", START, stdin="\n".join(log))
    dated = check("-", "--activated", START, stdin=as_log(whole_seconds(packets), 0))
    assert having(results, "pass").keys() == having(dated, "pass").keys()


def clock_of(seconds, form="%H%M%S"):
    return time.strftime(form, time.gmtime(START + seconds))


def whole_seconds(packets):
    for packet in packets:
        packet.time = int(packet.time)
    return packets


def rmc(second, talker="GP", status="A"):
    date = clock_of(second, "%d%m%y")
    return nmea(f"{talker}RMC,{clock_of(second)}.00,{status},5430.0,N,01312.0,E,0,90,{date},,,A")


def gga(second):
    return nmea(f"GNGGA,{clock_of(second)},5430.0,N,01312.0,E,1,08,1.0,2,M,40,M,,")


def zda(second):
    return nmea(f"IIZDA,{clock_of(second)},{clock_of(second, '%d,%m,%Y')},,")


@pytest.mark.parametrize("tick", [rmc, gga, zda])
def test_a_bare_sentence_has_the_time_of_the_gnss_sentence_before_it(tick):
    noon_to_midnight = DAY // 2
    lines = [REPORT]
    for second in range(noon_to_midnight - 3, noon_to_midnight + 3):
        lines += [tick(second), SHIP, *[REPORT] * (second % 2)]
    assert times(lines, "--start", START) == [None, 43197, 43199, 43201]


@pytest.mark.parametrize(
    "other", [lambda s: rmc(s - 2, "II"), lambda s: rmc(s - 2), lambda s: rmc(-999, "EC")]
)
def test_a_second_source_of_time_does_not_disturb_the_first(other):
    lines = [line for s in range(40) for line in (rmc(s), other(s), *[REPORT] * (s % 10 == 5))]
    assert times(lines) == [5, 15, 25, 35]


def test_another_source_takes_over_from_one_that_stops():
    lines = [rmc(0), *(rmc(second, "II") for second in range(40)), REPORT, rmc(40, "II")]
    assert times(lines) == [39]


def test_a_time_that_has_gone_stale_is_not_given():
    void = [rmc(second, status="V") for second in range(2, 60)]
    lines = [rmc(0), REPORT, rmc(1), *void, REPORT, rmc(60), REPORT, rmc(61), REPORT, REPORT]
    assert times(lines) == [0, None, 60, None, None]
    assert times([rmc(0), *[REPORT] * 300, rmc(1), REPORT]) == [None] * 300 + [1]


@pytest.mark.parametrize("tick, period", [(rmc, 1), (gga, 1), (rmc, 2)])
def test_an_assumed_date_and_rough_ticks_are_said(tick, period):
    said = aissart("decode", "-", stdin=f"{tick(0)}\n{REPORT}\n{tick(period)}").stderr
    assert ("date is assumed" in said, "too rough" in said) == (tick is gga, period > 1)


@pytest.mark.parametrize("period, is_judged", [(1, True), (5, False)])
def test_a_plotters_log_is_judged_as_far_as_its_ticks_allow(period, is_judged):
    events = [(second, rmc(second)) for second in range(0, 3600, period)]
    events += [(packet.time + 0.1, packet.sentence()) for packet in recording("active")]
    results = check("-", stdin="\n".join(line for _, line in sorted(events)))
    stamped = check("-", stdin=as_log(whole_seconds(recording("active")), 0))
    assert not having(results, "fail")
    assert (having(results, "pass").keys() == having(stamped, "pass").keys()) == is_judged


@pytest.mark.parametrize(
    "content, cause",
    [
        (b"", "is empty"),
        (struct.pack("<IHH16x", 0xA1B2C3D4, 2, 4) + REPORT.encode(), "pcap"),
        (struct.pack("<III", 0x0A0D0D0A, 28, 0x1A2B3C4D) + REPORT.encode(), "pcap"),
        (b'{"class":"VERSION"}\n{"class":"AIS","type":1,"mmsi":970001234}', "decoded JSON"),
        ("Export\r\nMMSI;Lat;Lon\r\n970001234;54,5;13,2".encode("utf-16"), "decoded table"),
        (b"2026-06-01T12:01:00.000Z,4,129038,43,255,28,01,d2,0b,d1,39", "NMEA 2000"),
        (b"12:01:00.000 R 11F80E2B 00 1C 01 D2 0B D1 39 00", "NMEA 2000"),
        (b"$PCDIN,01F119,00000000,0F,2AAF00D1067414FF*59", "NMEA 2000"),
        (lzma.compress(REPORT.encode()), "compressed by xz"),
        (bz2.compress(REPORT.encode()), "compressed by bzip2"),
        (bytes(257) + b"ustar" + bytes(999), "tar archive"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_by_name(content, cause):
    assert cause in aissart("decode", "-", stdin=content, text=False, status=2).stderr.decode()


def test_a_log_in_a_plain_tar_archive_is_read(tmp_path):
    (tmp_path / "a.log").write_text(f"{REPORT}\n")
    with tarfile.open(tmp_path / "a.tar", "w") as archive:
        archive.add(tmp_path / "a.log")
    assert aissart("decode", tmp_path / "a.tar", "--format", "nmea").stdout.split() == [REPORT]


def test_sentences_are_read_from_among_foreign_lines():
    log = f'{{"class":"AIS","mmsi":1}}\n2026-06-01T12:01:00Z,4,129038,43,255\n{REPORT}'
    result = aissart("decode", "-", stdin=log)
    assert "970001234" in result.stdout and "NMEA 2000, which are left out" in result.stderr
