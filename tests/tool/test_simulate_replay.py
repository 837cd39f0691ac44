"""aissart simulate --gnss keeps to the log's own time."""
import struct
import time
import wave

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
    log = bus(track("GPRMC", span=(0, 10)), lost, track("GPRMC", span=(30, 130)))
    packets, errors = replay(log)
    expect_true_utc(packets)
    assert packets[-1]["time"] < START + 129 and errors == ""


def test_an_epoch_may_begin_with_zda():
    log = bus(track("GPZDA", "GPRMC"))
    expect_true_utc(replay(log)[0])
    assert replay(log) == replay(bus(track("GPRMC")))


def other(*addresses, **options):
    """A source that is a degree further south."""
    return track(*addresses, lat=53, **options)


GPS = track("GPRMC", "GPGGA")
RIVALS = {
    "lagging": other("IIRMC", ahead=-2),
    "leading": other("IIRMC", ahead=2),
    "in step": other("IIRMC", "IIGLL"),
    "half a second ahead": other("IIRMC", ahead=0.5),
    "on local time": other("IIRMC", ahead=3600, span=(0, 150)),
    "faster": other("IIGLL", ahead=-1, step=0.2),
    "slower": other("IIGLL", ahead=-7, step=10),
    "two more": other("IIRMC", ahead=-2) + other("ECGLL", ahead=1),
    "no fix": other("IIGLL", has_fix=False),
    "no time": other("IIGLL", ahead=None),
    "frozen": [(second, sentence("IIRMC", START + 40, 53)) for second in range(130)],
    "stopping": other("IIRMC", ahead=-2, span=(0, 70)),
    "starting": other("IIRMC", ahead=2, span=(50, 130)),
    "a clock alone": other("IIZDA", ahead=1),
    "a second receiver": other("GNRMC", "GNGGA", ahead=-3, span=(5, 125)),
    "a second receiver, in step with no fix": other("GNRMC", "GNGGA", has_fix=False),
    "a second receiver, with other sentences": other("GNGLL", has_fix=False, span=(20, 130)),
    "the same talker": other("GPRMC", "GPGGA", ahead=-2, span=(5, 125)),
    "the same talker, with no fix": other("GPRMC", has_fix=False),
    "the same talker, with no time": other("GPRMC", has_fix=False, ahead=None),
}


@pytest.mark.parametrize("is_first", [False, True])
@pytest.mark.parametrize("name", RIVALS)
def test_a_second_source_changes_nothing_but_is_told(name, is_first):
    packets, errors = replay(bus(RIVALS[name], GPS) if is_first else bus(GPS, RIVALS[name]))
    expect_true_utc(packets)
    assert {packet["lat"] for packet in packets if packet["type"] == 1} == {54}
    assert START + 69 < packets[-1]["time"] < START + 132 and "left out" in errors


def test_a_slow_source_is_told_from_a_fast_one_between_whose_epochs_it_falls():
    fast = track("GPRMC", "GPGGA", step=0.2)
    assert replay(bus(fast, other("GNGLL", ahead=0.5, span=(20, 130))))[0] == replay(bus(fast))[0]


def test_two_talkers_end_with_their_log_and_pass_the_check(tmp_path):
    log = outside("recordings/two-talkers.log")
    result = aissart("simulate", "--gnss", log)
    assert "180 of the 180 GNSS sentences from II" in result.stderr and "GP" not in result.stderr
    aissart("check", "-", stdin=result.stdout)
    aissart("simulate", "--gnss", log, "--audio", tmp_path / "log.wav")
    with wave.open(str(tmp_path / "log.wav")) as audio:
        assert audio.getnframes() / audio.getframerate() == pytest.approx(179, abs=0.1)


@pytest.mark.parametrize("ahead", [-2, 0, 2])
@pytest.mark.parametrize("silence", ["silent", "no fix", "frozen"])
def test_another_source_stands_in_while_the_best_has_no_fix(silence, ahead):
    meanwhile = {
        "silent": [],
        "no fix": track("GPRMC", span=(100, 170), has_fix=False),
        "frozen": [(second, sentence("GPRMC", START + 99)) for second in range(100, 170)],
    }[silence]
    best = track("GPRMC", span=(0, 100)) + meanwhile + track("GPRMC", span=(170, 330))
    packets, _ = replay(bus(best, other("IIRMC", span=(0, 330), ahead=ahead)))
    for first, last, lat in (0, 99, 54), (105, 165, 53), (175, 329, 54):
        part = [packet for packet in packets if first < packet["time"] - START < last]
        expect_true_utc(part)
        assert {packet["lat"] for packet in part if packet["type"] == 1} == {lat}
    assert packets[-1]["time"] < START + 332


def test_sources_are_told_apart_through_midnight_and_a_leap_second():
    lines = leap_nmea("GPRMC").splitlines(True)
    late = [b"", b""] + leap_nmea("IIRMC").splitlines(True)
    packets, errors = replay(b"".join(first + second for first, second in zip(lines, late)))
    assert packets == replay(b"".join(lines))[0]
    assert "228 of the 228 GNSS sentences from II" in errors


def test_sources_with_no_fix_take_their_time_once():
    waiting = track("GPRMC", has_fix=False), other("IIRMC", has_fix=False, ahead=-2)
    assert replay(bus(*waiting))[0] == replay(bus(waiting[0]))[0]


def test_a_course_is_left_out_with_its_source():
    log = bus(track("GPGGA", "GPVTG"), other("IIGLL", "IIVTG"))
    assert {packet["cog"] for packet in replay(log)[0] if packet["type"] == 1} == {54}


ONE_RECEIVER = {
    "a talker for each kind": track("GNRMC", "GPGGA", "GNGLL"),
    "the same, from mid-epoch": track("GNRMC", "GPGGA")[1:],
    "a talker that changes": [
        (second, sentence(("GPRMC", "GNRMC")[second // 3 % 2], START + second))
        for second in range(130)
    ],
    "each sentence twice": track("GPRMC", "GPRMC"),
}


@pytest.mark.parametrize("name", ONE_RECEIVER)
def test_one_receiver_is_replayed_whole(name):
    packets, errors = replay(bus(ONE_RECEIVER[name]))
    expect_true_utc(packets)
    assert packets[-1]["time"] > START + 69 and errors == ""


@pytest.mark.parametrize("back", [2, 3, 18, 3600])
def test_a_time_that_steps_back_is_no_second_source(back):
    kinds = "GPRMC", "GPGGA"
    log = bus(track(*kinds, span=(0, 30), ahead=back), track(*kinds, span=(30, 130)))
    packets, errors = replay(log)
    assert 69 < packets[-1]["time"] - (START + back) < 129 and errors == ""


def test_nothing_is_left_out_of_a_real_receivers_log():
    logs = [*outside("gnss").glob("*.log"), outside("logs/signalk-gofree-merrimac.log")]
    for log in logs:
        assert "left out" not in replay(log.read_bytes(), "--duration=1s")[1], log
