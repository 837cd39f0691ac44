"""aissart simulate --gnss keeps to the log's own time."""
import struct
import time

import pytest
from harness import SLOT, START, aissart, nmea, objects, outside
from ubx import frame, pvt

NEW_YEAR = 1483228800  # 2017, which came after a leap second.


def sentence(address, unix_s, lat=54, has_fix=True, is_leap=False):
    """With no time if unix_s is None. A leap second is given as 23:59:59 again."""
    clock = date = ""
    if unix_s is not None:
        whole, ms = divmod(round(unix_s * 1000), 1000)
        clock, date = time.strftime("%H%M%S %d%m%y", time.gmtime(whole)).split()
        clock = f"{int(clock) + is_leap:06}.{ms:03}"
    place, status = f"{lat}00.0,N,01300.0,E", "VA"[has_fix]
    fields = {
        "RMC": f"{clock},{status},{place},1.0,90.0,{date},,",
        "GGA": f"{clock},{place},{has_fix:d},08,1.0,0,M,,M,,",
        "GLL": f"{place},{clock},{status}",
        "VTG": f"{lat}.0,T,,M,1.0,N,,K",
        "ZDA": f"{clock},,,,,",
    }
    return nmea(f"{address},{fields[address[2:]]}").encode() + b"\r\n"


def replay(log, *options):
    """The packets, and what was said on standard error."""
    command = "simulate", "--gnss", "-", "--always-on", "--format=json", *options
    result = aissart(*command, stdin=log, text=False)
    return objects(result.stdout.decode()), result.stderr.decode()


def expect_true_utc(packets):
    """A beacon with pulses starts on UTC's slots, and reports the second of its newest fix."""
    reports = [packet for packet in packets if packet["type"] == 1]
    assert reports
    for packet in reports:
        assert packet["sync"] == 0
        assert abs((packet["time"] % 60 + SLOT / 2) % SLOT - SLOT / 2) < 312e-6
        assert (packet["time"] - packet["second"]) % 60 < 1.5


def leap_epochs(first=-100, rate=1):
    """Unix time and whether it is the leap second, from so long after that second began."""
    for count in range(round(first * rate), 130 * rate):
        yield NEW_YEAR + count / rate - (count >= 0), 0 <= count < rate


def leap_nmea(*addresses, lost=(0, 0), **options):
    return b"".join(
        sentence(address, unix_s, 54, not lost[0] <= unix_s - NEW_YEAR < lost[1], is_leap)
        for unix_s, is_leap in leap_epochs(**options)
        for address in addresses
    )


def leap_ubx(ms=0, **options):
    log = b""
    for unix_s, is_leap in leap_epochs(**options):
        nano = round(unix_s % 1 * 1000 + ms) * 10**6
        payload = bytearray(pvt(int(unix_s), nano=nano, leap=17 + (unix_s >= NEW_YEAR))[6:-2])
        struct.pack_into("<I", payload, 0, struct.unpack_from("<I", payload)[0] + 1000 * is_leap)
        payload[10] += is_leap
        log += frame(1, 0x07, bytes(payload))
    return log


LEAP_LOGS = {
    "1 Hz": lambda: leap_nmea("GPRMC"),
    "5 Hz, in three sentences": lambda: leap_nmea("GPRMC", "GPGGA", "GPGLL", rate=5),
    "no fix in it": lambda: leap_nmea("GPRMC", lost=(-3, 2)),
    "the first fix after it": lambda: leap_nmea("GPRMC", first=-9, lost=(-9, 2)),
    "the log begins in it": lambda: leap_nmea("GPRMC", first=0.4, rate=5),
    "UBX": leap_ubx,
    "UBX at 5 Hz": lambda: leap_ubx(rate=5),
    "UBX, 1 ms early": lambda: leap_ubx(ms=-1),
    "UBX, 1 ms late": lambda: leap_ubx(ms=1),
}


@pytest.mark.parametrize("name", LEAP_LOGS)
def test_times_are_true_utc_on_both_sides_of_a_leap_second(name):
    packets, errors = replay(LEAP_LOGS[name]())
    expect_true_utc([packet for packet in packets if not -4 < packet["time"] - NEW_YEAR < 6])
    assert 60 < packets[-1]["time"] - NEW_YEAR < 129 and errors == ""


def test_every_format_tells_the_same_time_after_a_leap_second():
    log = outside("recordings/leap-second.log")
    packets, _ = replay(log.read_bytes())
    expect_true_utc(packets)
    command = "simulate", "--always-on", "--gnss", log
    tags = aissart(*command).stdout.splitlines()
    table = aissart(*command, "--format=table").stdout.splitlines()[1:]
    assert len(packets) == len(tags) == len(table) and packets[-1]["time"] > NEW_YEAR + 60
    for packet, tag, row in zip(packets, tags, table):
        assert abs(float(tag[3:tag.index("*")]) - packet["time"]) < 2e-6
        assert row.startswith(time.strftime("%T", time.gmtime(packet["time"])))
        assert int(row.split()[2]) == round(packet["time"] % 60 / SLOT)


def test_a_packet_in_a_leap_second_is_stamped_23_59_59_and_samples_run_on(tmp_path):
    # The same seed sends as long after the start of any log, so this one can be aimed.
    wait_s = replay(leap_nmea("GPRMC"))[0][0]["time"] - (NEW_YEAR - 100)
    first = -int(wait_s) - 2
    audio = tmp_path / "leap.wav"
    packets, _ = replay(
        leap_nmea("GPRMC", first=first), f"--duration={6 - first}s", "--audio", audio
    )
    assert [int(packet["time"]) - NEW_YEAR for packet in packets[:3]] == [-2, -1, 1]
    heard = objects(aissart("decode", "--format=json", audio).stdout)
    offsets = [packet["offset"] - heard[0]["offset"] for packet in heard[:3]]
    assert offsets == pytest.approx([0, 2, 4], abs=SLOT)


@pytest.mark.parametrize("clock", ["240000", "236000", "235961"])
def test_a_time_that_does_not_exist_is_no_leap_second(clock):
    lines = [sentence("GPRMC", START + second) for second in range(130)]
    lines[20] = nmea(f"GPRMC,{clock},V,,,,,,,,,,N").encode() + b"\r\n"
    expect_true_utc(replay(b"".join(lines))[0])


def test_a_first_fix_just_before_midnight_is_no_leap_second():
    log = b"".join(pvt(NEW_YEAR + second, nano=-(10**6)) for second in range(130))
    packets, _ = replay(log)
    expect_true_utc(packets)
    assert 0 < packets[0]["time"] - NEW_YEAR < 60


def track(*addresses, span=(0, 130), step=1, ahead=0, start=START, **fields):
    """One source, as pairs of the true time and a sentence. Its clock may be ahead, or None."""
    seconds = [count * step for count in range(round(span[0] / step), round(span[1] / step))]
    return [
        (second, sentence(address, None if ahead is None else start + second + ahead, **fields))
        for second in seconds
        for address in addresses
    ]


def bus(*tracks):
    return b"".join(line for _, line in sorted(sum(tracks, []), key=lambda pair: pair[0]))


def test_epochs_with_no_time_do_not_delay_the_next_fix():
    lost = track("GPRMC", span=(10, 30), step=0.2, ahead=None, has_fix=False)
    packets, errors = replay(bus(track("GPRMC", span=(0, 10)), lost, track("GPRMC", span=(30, 130))))
    expect_true_utc(packets)
    assert packets[-1]["time"] < START + 129 and errors == ""


def test_an_epoch_may_begin_with_zda():
    log = bus(track("GPZDA", "GPRMC"))
    expect_true_utc(replay(log)[0])
    assert replay(log) == replay(bus(track("GPRMC")))
