"""The checker on logs: good beacons pass, and each fault fails its own item."""
import copy
import random

import pytest
from beacons.faults.fault import en_clause
from harness import SHIP, START, aissart, outside, rows, saved_variants
from recordings import as_log, check, having, recording

TOLD = ["--activated", "2026-06-01T12:00:00Z", "--gnss-lost", "2026-06-01T12:40:00Z"]
BY_EYE = {"8.2.3 m", "8.2.5 j", "8.2.8 j", "8.3.2.2 m", "8.3.3.2 n"}


def tracking(packet):
    return 60 < packet.time < 2400


def lost(packet):
    return packet.time > 2520


def anywhere(packet):
    return True


def put(where=anywhere, texts=False, at=None, **fields):
    """Sets fields to a value, or to a function of the old one."""

    def spoil(packets):
        for packet in packets:
            if (
                where(packet)
                and packet.is_report != texts
                and (at is None or packet["timeout"] == at)
            ):
                for name, value in fields.items():
                    packet[name] = value(packet[name]) if callable(value) else value

    return spoil


def move(seconds):
    def spoil(packets):
        for packet in packets:
            packet.time += seconds(packet)

    return spoil


def drop(where):
    def spoil(packets):
        packets[:] = [packet for packet in packets if not where(packet)]

    return spoil


def all_on_a(where):
    def spoil(packets):
        for packet in filter(where, packets):
            packet.channel = "A"

    return spoil


def copy_bits(source_of):
    def spoil(packets):
        sources = [
            copy.copy(packets[source_of(number, packet)]) for number, packet in enumerate(packets)
        ]
        for packet, source in zip(packets, sources):
            packet.bits, packet.fill = source.bits, source.fill

    return spoil


def again(seconds, where=anywhere):
    def spoil(packets):
        copies = copy.deepcopy(list(filter(where, packets)))
        move(lambda packet: seconds)(copies)
        packets += copies

    return spoil


def every(seconds, count):
    def spoil(packets):
        first = list(packets)
        for number in range(1, count):
            again(number * seconds, lambda packet: packet in first)(packets)

    return spoil


def stop_while_ships_go_on(packets):
    for packet in filter(lost, packets):
        packet["mmsi"] = 244000000


NO_FIX = {"lat": 54600000, "lon": 108600000, "sog": 1023, "cog": 3600, "second": 63, "sync": 3}
FAULTS = {
    "active": {
        "8.1.2": move(lambda packet: 400e-6),
        "8.2.2 a": move(lambda packet: 120),
        "8.2.2 b": put(lambda packet: packet.time < 1100, **NO_FIX),
        "8.2.3 a": put(tracking, type=2),
        "8.2.3 b": put(repeat=1),
        "8.2.3 d": put(status=15),
        "8.2.3 e": put(turn=0),
        "8.2.3 f": put(sog=300),
        "8.2.3 g": put(tracking, accuracy=1),
        "8.2.3 h": put(lambda packet: packet.burst == 20, lat=54600000),
        "8.2.3 i": put(lat=28800000, lon=0),
        "8.2.3 j": put(cog=2600),
        "8.2.3 k": put(heading=0),
        "8.2.3 l": put(tracking, second=60),
        "8.2.4 a": put(texts=True, type=12),
        "8.2.4 b": put(texts=True, repeat=3),
        "8.2.4 d": put(texts=True, letter=4),
        "8.2.5 a": put(sync=1),
        "8.2.5 b": move(lambda packet: 10 * packet.burst),
        "8.2.5 c": move(lambda packet: 2 * (packet.index == 7)),
        "8.2.5 d": drop(lambda packet: packet.index == 7),
        "8.2.5 e": all_on_a(anywhere),
        "8.2.5 f": move(lambda packet: (packet.index == 2) * 2 / 75),
        "8.2.5 g": move(lambda packet: (packet.burst == 19) * 2 / 75),
        "8.2.5 h": put(at=0, sub=2250),
        "8.2.5 i": put(at=0, sub=2476),
        "8.2.6 a": put(at=4, sub=16000),
        "8.2.6 b": put(sync=3),
        "8.2.6 c": put(lambda packet: packet.index == 2, at=7, timeout=5),
        "8.2.6 d": put(at=5, timeout=3),
        "8.2.6 e": put(at=7, timeout=5),
        "8.2.6 f": put(at=5, sub=1),
        "8.2.6 g": put(at=4, sub=lambda slot: (slot + 1) % 2250),
        "8.2.6 h": put(at=1, sub=lambda utc: utc ^ 4),
        "8.2.6 i": put(at=0, sub=lambda offset: offset + (1 if offset < 2250 else -1)),
        "8.2.7 a": copy_bits(
            lambda n, packet: n - 2 if not packet.is_report and packet.burst % 8 else n
        ),
        "8.2.7 b": all_on_a(lambda packet: not packet.is_report),
        "8.2.7 c": move(lambda packet: 0 if packet.is_report else 10 * 2 / 75),
        "8.2.7 d": copy_bits(
            lambda n, packet: 4 if packet.burst % 8 == 7 and packet.index == 4 else n
        ),
        "8.2.8 a": stop_while_ships_go_on,
        "8.2.8 b": move(lambda packet: 0.4 * (packet.burst == 50)),
        "8.2.8 c": put(lost, sync=0),
        "8.2.8 d": put(lost, sog=0),
        "8.2.8 e": put(lost, accuracy=1),
        "8.2.8 f": put(lost, lat=lambda lat: lat + 20000),
        "8.2.8 g": put(lost, cog=3600),
        "8.2.8 h": put(lost, second=60),
        "8.2.8 i": put(lost, raim=1),
        "3.7.1": put(at=7, timeout=3),
        "4.1.6.2": put(lambda packet: packet.burst == 0, second=63, sync=3, lat=600000, lon=0),
        "4.1.6.3": put(lambda packet: packet.burst == 0, **NO_FIX | {"cog": 0}),
        "4.3.2": put(spare=4),
        "4.3.3.1": put(lambda packet: packet.burst == 0, **NO_FIX | {"sync": 1}),
        "4.3.4": copy_bits(lambda n, packet: n ^ 4 if packet.burst % 4 == 0 else n),
    },
    "test": {
        "8.3.2.2 a": put(lambda packet: packet.index == 1, **NO_FIX),
        "8.3.2.2 b": copy_bits(lambda n, packet: {0: 1, 1: 0}.get(n, n)),
        "8.3.2.2 d": put(status=14),
        "8.3.2.2 e": put(sog=1023),
        "8.3.2.2 f": put(accuracy=1),
        "8.3.2.2 g": put(lat=54600000),
        "8.3.2.2 h": put(cog=3600),
        "8.3.2.2 i": put(second=60),
        "8.3.2.2 j": put(timeout=7),
        "8.3.2.2 k": every(120, 4),
        "8.3.2.2 l": put(texts=True, letter=4),
        "3.7.2": move(lambda packet: 900),
    },
    "blind": {
        "8.3.3.2 a": move(lambda packet: 60),
        "8.3.3.2 b": all_on_a(anywhere),
        "8.3.3.2 d": put(status=14),
        "8.3.3.2 e": put(sog=0),
        "8.3.3.2 f": put(accuracy=1),
        "8.3.3.2 g": put(lat=0, lon=0),
        "8.3.3.2 h": put(cog=0),
        "8.3.3.2 i": put(second=60),
        "8.3.3.2 j": put(sub=5),
        "8.3.3.2 k": put(raim=1),
        "8.3.3.2 l": again(16),
        "8.3.3.2 m": put(texts=True, letter=4),
    },
}
IDENTITY_ITEMS = {"active": {"8.2.3 c", "8.2.4 c"}, "test": {"8.3.2.2 c"}, "blind": {"8.3.3.2 c"}}


def told(run):
    return TOLD if run == "active" else TOLD[:2]


@pytest.mark.parametrize(
    "device, run",
    [
        (device, run)
        for device in ("sart", "mob", "epirb")
        for run in FAULTS
        if (device, run) != ("mob", "blind")
    ],
)
def test_a_good_beacon_passes_every_item_that_its_run_can_show(device, run):
    log = as_log(recording(run, "--device", device)) + f"{START + 3600} {SHIP}\n"
    results = check("-", *told(run), stdin=log)
    due = set(FAULTS[run]) | IDENTITY_ITEMS[run] | {"4.3.2"}
    if run == "active" and recording(run, "--device", device)[0]["second"] < 60:
        due -= {"4.1.6.3", "4.3.3.1"}
    if device == "mob":
        due = {en_clause(clause) for clause in due} | {"8.7.3"}
    assert set(having(results, "pass")) == due and not having(results, "fail")


def test_every_item_that_can_be_judged_has_a_fault_here():
    listed = set(check("-", stdin=as_log(recording("test"))))
    assert listed == BY_EYE.union(*FAULTS.values(), *IDENTITY_ITEMS.values())


@pytest.mark.parametrize("run, clause", [(run, clause) for run in FAULTS for clause in FAULTS[run]])
def test_a_fault_fails_its_item_and_says_when_and_where(run, clause):
    names = [("sart", clause), ("mob", en_clause(clause))]
    for device, name in names[: 1 if run == "blind" else 2]:
        packets = recording(run, "--device", device)
        FAULTS[run][clause](packets)
        detail = having(check("-", *told(run), stdin=as_log(packets)), "fail").get(name, "")
        assert detail.startswith("2026-06-01T1") and ", line " in detail and "due" in detail


@pytest.mark.parametrize("run", FAULTS)
def test_an_identity_outside_the_range_fails(run):
    packets = recording(run)
    for packet in packets:
        packet["mmsi"] = 971001234
    assert (
        set(having(check("-", "--mmsi", 971001234, stdin=as_log(packets)), "fail"))
        == IDENTITY_ITEMS[run]
    )


def test_a_mob_that_tests_without_gnss_fails_9_3():
    packets = recording("blind")
    for packet in packets:
        packet["mmsi"] = 972001234
    assert list(having(check("-", stdin=as_log(packets)), "fail")) == ["9.3.2 a"]


@pytest.mark.parametrize(
    "clause", ["8.2.3 l", "8.2.5 e", "8.2.5 g", "8.2.6 b", "8.2.8 c", "8.2.8 h", "4.3.4"]
)
def test_plain_faults_show_with_coarse_stamps_and_no_word_from_the_user(clause):
    packets = recording("active")
    (move(lambda packet: 5 * packet.burst) if clause == "8.2.5 g" else FAULTS["active"][clause])(
        packets
    )
    assert clause in having(check("-", stdin=as_log(packets, 0)), "fail")


@pytest.mark.parametrize("decimals, jitter", [(0, 0.6), (3, 0.5), (6, 0.3), (6, 0)])
def test_loss_jitter_and_duplicates_never_fail_a_good_beacon(decimals, jitter):
    for seed in range(45):
        chance = random.Random(seed)
        run = ["active", "active", "active", "test", "blind"][seed % 5]
        device = "mob" if seed % 3 == 0 and run != "blind" else "sart"
        cold = (
            ["--leap-error", seed % 4 * (seed < 25), "--clock-ppm", 4 * seed - 90]
            if device == "sart"
            else []
        )
        packets = (
            recording(
                run, "--seed", seed, "--device", device, "--fix-after", f"{5 * seed + 3}s", *cold
            )
            if run != "blind"
            else recording(run)
        )
        drop(lambda packet: chance.random() < 0.3)(packets)
        again(0, lambda packet: chance.random() < 0.1)(packets)
        move(lambda packet: jitter and 0.03 + chance.random() * jitter)(packets)
        results = check("-", *(told(run) if seed % 2 else []), stdin=as_log(packets, decimals))
        assert not having(results, "fail"), seed
        assert not jitter or not {"8.1.2", "8.7.3"} & set(having(results, "pass"))


@pytest.mark.parametrize(
    "options",
    [
        "--no-gnss",
        "--duration 41m --gnss-lost 39.7m",
        "--gnss-lost 3m",
        "--duration 1m",
        "--duration 20m --fix-after 13m",
        "--duration 30m --always-on --gnss-lost 17m --sog 9",
        "--device mob --early-burst",
        "--duration 96h --sog 1",
    ],
)
def test_other_good_runs_do_not_fail(options):
    assert not having(check("-", stdin=aissart("simulate", *options.split()).stdout), "fail")


def test_a_receiver_on_one_channel_is_not_the_beacons_fault():
    packets = recording("active")
    drop(lambda packet: packet.channel == "B")(packets)
    for decimals in 0, 6:
        results = check("-", stdin=as_log(packets, decimals))
        assert not having(results, "fail") and "8.2.5 e" in having(results, "not judged")


def test_without_times_only_content_is_judged():
    results = check("-", stdin="\n".join(packet.sentence() for packet in recording("active")))
    unjudged = having(results, "not judged")
    assert not having(results, "fail") and {"8.2.3 d", "8.2.4 d", "8.2.8 h"} < set(
        having(results, "pass")
    )
    assert all(
        "no time stamps" in unjudged[clause]
        for clause in ("8.1.2", "8.2.5 b", "8.2.5 f", "8.2.6 g")
    )


def test_the_boat_and_the_real_beacons_are_judged_fairly():
    assert not having(
        check("-", stdin=aissart("simulate", "--gnss", outside("gnss/boat-track.log")).stdout),
        "fail",
    )
    sentences = "\n".join(row["sentence"] for row in rows(outside("real-beacons.tsv")))
    assert "8.2.3 d" in having(check("-", "--mmsi", 970010119, stdin=sentences), "pass")


def test_a_recording_is_judged_the_same_however_it_was_saved():
    log = as_log(recording("test"))
    for variant in saved_variants(log):
        assert (
            aissart("check", "-", stdin=variant, text=False).stdout.decode()
            == aissart("check", "-", stdin=log).stdout
        )


def test_the_summary_fits_a_screen_even_when_all_is_wrong():
    packets = recording("active")
    for clause in (
        "8.2.3 d",
        "8.2.3 e",
        "8.2.3 k",
        "8.2.4 d",
        "8.2.5 b",
        "8.2.5 e",
        "8.2.6 f",
        "8.2.8 i",
    ):
        FAULTS["active"][clause](packets)
    lines = aissart("check", "-", stdin=as_log(packets), status=1).stdout.splitlines()
    assert len(lines) <= 24 and any("more failures" in line for line in lines)


def test_nothing_to_judge_and_too_much_are_refused():
    assert "none from a beacon" in aissart("check", "-", stdin=SHIP, status=2).stderr
    packet = recording("test")[1]
    lines = [packet.__setitem__("mmsi", 970000000 + n) or packet.sentence() for n in range(1001)]
    assert (
        "more than 1000 beacons" in aissart("check", "-", stdin="\n".join(lines), status=2).stderr
    )


def test_what_loss_cannot_explain_fails_and_complete_leaves_no_excuse():
    def failures(spoil, *options):
        packets = recording("active")
        spoil(packets)
        return check("-", *options, stdin=as_log(packets))

    assert "8.2.7 a" in having(failures(drop(lambda packet: not packet.is_report)), "fail")
    assert "8.1.2" in having(failures(move(lambda packet: 0 if packet.is_report else 1e-3)), "fail")
    gap, one = drop(lambda packet: 10 < packet.burst < 30), drop(
        lambda packet: (packet.burst, packet.index) == (20, 3)
    )
    assert "8.2.5 b" in having(failures(gap), "not judged") and not having(failures(one), "fail")
    assert list(having(failures(gap, "--complete"), "fail")) == ["8.2.5 b"]
    assert list(having(failures(one, "--complete"), "fail")) == ["8.2.5 d"]
    assert not having(failures(lambda packets: None, "--complete"), "fail")


def test_unusable_tag_times_are_reported():
    log = as_log(recording("test")).replace("c:1", "c:2")
    assert "8 messages have no usable time" in aissart("check", "-", stdin=log).stderr
