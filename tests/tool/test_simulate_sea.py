"""The sea as options. What is expected follows from the world, whenever the beacon listens."""
import re

import pytest
from harness import SLOT, START, aissart, objects, simulate

SEA_OPTIONS = [
    "--sea",
    "--waves 30",
    "--jamming 1m,2m",
    "--cold-search 5s",
    "--hot-start 1s,3s",
    "--no-backup",
    "--pulse-delay 3s",
    "--free-pulses",
    "--no-pulses",
    "--baud 4800",
    "--no-pubx",
    "--hang-at 1m",
    "--bad-backup-at 1m",
    "--brown-out-every 8",
]
NEW_LINES = ["fresh reports", "longest gap", "cold starts", "resets"]


def sail(options):
    """The packets, and the first number of each line of the summary."""
    result = aissart("simulate", "--format", "json", "--energy", *options.split())
    lines = re.findall(r"^([a-z -]+): +([\d.]+)", result.stderr, re.M)
    assert len(lines) == len(result.stderr.splitlines())
    return objects(result.stdout), {name: float(value) for name, value in lines}


def reports(packets):
    return [packet for packet in packets if packet["type"] == 1]


def fresh_times(packets):
    return [packet["time"] - START for packet in reports(packets) if packet["second"] < 60]


def sync_times(packets):
    return [packet["time"] - START for packet in reports(packets) if packet["sync"] == 0]


def slot_error(packet):
    return abs((packet["time"] - START + SLOT / 2) % SLOT - SLOT / 2)


def test_the_summary_grows_only_at_sea_and_after_its_old_lines():
    plain = list(sail("--currents 1,1,1")[1])
    assert plain[-1] == "battery"
    for option in [*SEA_OPTIONS, "--cold-water 1m"]:
        assert list(sail(f"--currents 1,1,1 {option}")[1]) == plain + NEW_LINES, option


def test_the_summary_agrees_with_the_packets():
    packets, summary = sail("--jamming 20m,35m --duration 1h")
    times = [0, *fresh_times(packets), 3600]
    share = 100 * len(fresh_times(packets)) / len(reports(packets))
    assert summary["fresh reports"] == pytest.approx(share, abs=0.051)
    assert summary["longest gap"] == pytest.approx(
        max(later - earlier for earlier, later in zip(times, times[1:])), abs=0.51
    )
    assert summary["resets"] == 0


def test_a_calm_sea_has_one_cold_start_and_follows_the_drift():
    packets, summary = sail("--sea --position 10,20 --sog 6 --cog 0 --duration 1h")
    last = reports(packets)[-1]
    assert summary["cold starts"] == 1
    assert (last["lat"], last["lon"]) == pytest.approx((10.1, 20), abs=0.004)
    assert slot_error(last) < 312e-6


def test_the_seed_draws_the_sea():
    def first_fix(seed):
        return fresh_times(sail(f"--waves 50 --no-entropy --duration 1h --seed {seed}")[0])[0]

    assert first_fix(1) == first_fix(1)
    assert len({first_fix(seed) for seed in range(8)}) > 1


def test_waves_hold_up_the_ephemeris():
    def mean_wait(percent):
        runs = [sail(f"--waves {percent} --duration 2h --seed {seed}") for seed in range(8)]
        return sum(fresh_times(packets)[0] for packets, _ in runs) / len(runs)

    assert mean_wait(0) < 50 + 66 < mean_wait(50)


@pytest.mark.parametrize("option", ["--jamming 10m,20m", "--sea --gnss-lost 10m"])
def test_no_fix_comes_without_the_sky(option):
    times = fresh_times(sail(f"{option} --duration 40m")[0])
    assert times[0] < 600 and not [time for time in times if 661 < time < 1200]
    assert (times[-1] > 1200) == ("jamming" in option)


def test_a_cold_start_takes_its_search_and_three_subframes():
    assert 120 + 18 <= fresh_times(sail("--cold-search 2m")[0])[0] <= 120 + 36 + 66


@pytest.mark.parametrize("option", ["--hot-start 20s", "--no-backup"])
def test_slow_wakings_cost_battery(option):
    calm, slow = (sail(f"{words} --duration 6h")[1] for words in ("--sea", option))
    assert slow["receiver on"] > 1.5 * calm["receiver on"]


def test_sync_waits_for_the_pulses():
    assert sync_times(sail("--sea --always-on")[0])[0] < 180
    assert sync_times(sail("--pulse-delay 3m --always-on")[0])[0] > 180 + 22
    packets, _ = sail("--no-pulses")
    assert fresh_times(packets) and not sync_times(packets)


@pytest.mark.parametrize("option", ["--free-pulses", "--baud 4800", "--baud 921600"])
def test_the_slots_are_found_in_spite_of(option):
    last = reports(sail(option)[0])[-1]
    assert last["sync"] == 0 and slot_error(last) < 312e-6


def test_a_stored_leap_count_helps_only_if_the_receiver_tells_its_own():
    def first_error(option):
        packets, _ = sail(f"{option} --leap-error 1 --leap-count 18 --duration 3m")
        return slot_error(next(packet for packet in reports(packets) if packet["sync"] == 0))

    assert first_error("--sea") < 312e-6
    assert first_error("--no-pubx") == pytest.approx(SLOT / 2, abs=312e-6)


@pytest.mark.parametrize("option", ["--hang-at", "--bad-backup-at"])
def test_only_a_cold_start_cures_a_fault(option):
    packets, summary = sail(f"{option} 5m --duration 2h")
    times = fresh_times(packets)
    assert times[0] < 300
    assert (times[-1] > 361) == (summary["cold starts"] > 1)


@pytest.mark.parametrize("every", [1, 9])
def test_every_nth_packet_resets_the_board_which_goes_on(every):
    packets, summary = sail(f"--brown-out-every {every} --duration 30m")
    assert summary["resets"] == len(packets) // every > 0
    assert packets[-1]["time"] - START > 1800 - 66


def test_a_brown_out_may_cost_the_ephemeris():
    def wait_after_reset(option):
        packets, _ = sail(f"--brown-out-every 80 --cold-search 4m --duration 30m {option}")
        return fresh_times(packets[80:])[0] - (packets[79]["time"] - START)

    assert wait_after_reset("") < 240 < wait_after_reset("--brown-out-loses-backup")


def test_cold_water_slows_the_crystal():
    """At -2 C, by 0.034 ppm times 27 squared."""
    warm = simulate("--no-gnss", "--duration", "1h")
    cold = simulate("--no-gnss", "--duration", "1h", "--cold-water", "1s")
    late = cold[400]["time"] - warm[400]["time"]
    assert late / (warm[400]["time"] - START) == pytest.approx(24.786e-6, rel=0.01)


@pytest.mark.parametrize("other", ["--gnss receiver.log", "--fix-after 1m"])
def test_the_sea_is_refused_with_another_receiver(other):
    for option in SEA_OPTIONS:
        error = aissart("simulate", *option.split(), *other.split(), status=2).stderr
        assert f"{option.split()[0]} cannot be used with {other.split()[0]}" in error


@pytest.mark.parametrize(
    "options",
    [
        "--waves 91",
        "--waves -1",
        "--waves nan",
        "--jamming 5m",
        "--jamming 2h,1h",
        "--jamming 1h,",
        "--cold-search 4",
        "--cold-search ,4s",
        "--hot-start 1s,2s,3s",
        "--hot-start 2s,1s",
        "--pulse-delay -1s",
        "--no-pulses --pulse-delay 1s",
        "--no-pulses --free-pulses",
        "--baud 2400",
        "--baud 9600.5",
        "--hang-at soon",
        "--bad-backup-at 1m --no-backup",
        "--brown-out-every 0",
        "--brown-out-loses-backup",
        "--cold-water 0s",
    ],
)
def test_a_bad_value_names_its_option(options):
    result = aissart("simulate", *options.split(), status=2)
    assert options.split()[0] in result.stderr and not result.stdout
