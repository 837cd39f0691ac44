"""The checker on recordings of several runs, and on another encoder's logs."""
import re

import pytest
from harness import START, aissart, outside, rows
from recordings import as_log, check, having, judged, recording

ACTIVATED = ["--activated", START]


def later(packets, seconds):
    for packet in packets:
        packet.time += seconds
    return packets


def shared(name):
    [row] = [row for row in rows(outside("verdicts/INDEX.tsv")) if row["file"] == name]
    return outside("verdicts/" + name), *row["options"].split()


def test_each_log_of_the_other_encoder_gets_its_due():
    for row in rows(outside("verdicts/INDEX.tsv")):
        failures = having(check(*shared(row["file"])), "fail")
        assert bool(failures) != (row["due"] in ("no failure", "9.1.8 b does not pass")), row


@pytest.mark.parametrize(
    "name, clauses",
    [
        ("text-misplaced.log", {"4.3.4"}),
        ("null-island.log", {"4.1.6.2", "4.1.6.3"}),
        ("test-repeats.log", {"8.3.2.2 k"}),
        ("slots-creep.log", {"8.2.5 g"}),
        ("dies.log", {"8.2.8 a"}),
        ("stamp-62.log", {"9.1.3 l"}),
        ("moves-without-gnss.log", {"9.1.8 f"}),
    ],
)
def test_its_faults_fail_just_their_items(name, clauses):
    assert set(having(check(*shared(name)), "fail")) == clauses


def test_its_lab_day_is_told_as_it_was():
    assert [run["description"] for run in judged(*shared("lab-day.log"))["runs"]] == [
        "a test at 09:01",
        "a distress from 10:52 to 11:54, GNSS lost at 11:32",
        "a test without GNSS at 13:07",
    ]


def test_a_real_mobs_log_gets_true_reasons():
    results = check(*shared("stamp-62.log"))
    assert "9.1.4 d" in having(results, "pass")
    reasons = " ".join(having(results, "not judged").values())
    assert "no Message 14" not in reasons and "too short" not in reasons
    assert "9.1.8 b" in having(check(*shared("reversed.log")), "not judged")


def test_a_run_fails_alone_and_the_results_sum_up_all():
    spoilt = later(recording("active", "--seed", 2), 86400)
    for packet in spoilt:
        if packet.is_report:
            packet["heading"] = 0
    log = as_log(later(recording("test"), -3600) + recording("active") + spoilt)
    beacon = judged("-", *ACTIVATED, stdin=log)
    assert [(run["kind"], run["failed"]) for run in beacon["runs"]] == [
        ("test", []),
        ("distress", []),
        ("distress", ["8.2.3 k"]),
    ]
    assert "on 2026-06-02" in beacon["runs"][2]["description"]
    assert list(having(check("-", *ACTIVATED, stdin=log), "fail")) == ["8.2.3 k"]


@pytest.mark.parametrize("late_s, verdict", [(22, "pass"), (60, "fail")])
def test_a_test_without_gnss_may_begin_a_few_seconds_after_minute_15(late_s, verdict):
    packets = recording("blind")
    later(packets, 880 + late_s - packets[0].time)
    assert check("-", *ACTIVATED, stdin=as_log(packets))["8.3.3.2 a"]["verdict"] == verdict


@pytest.mark.parametrize(
    "device, text",
    [("sart", "SART ACTIVE A01"), ("sart", "SART OFF A01"), ("epirb", "ADCD0228C500401")],
)
def test_a_newer_editions_text_is_not_judged_and_says_why(device, text):
    packets = recording("active", "--device", device)
    sentence = aissart("encode", "--mmsi", packets[0]["mmsi"], "--text", text).stdout.split()[1]
    for packet in packets:
        if not packet.is_report:
            packet.take_payload(sentence)
    results = check("-", *ACTIVATED, "--complete", stdin=as_log(packets))
    assert not having(results, "fail") and "M.1371-6" in having(results, "not judged")["8.2.4 d"]


def test_a_time_stamp_far_from_utc_is_not_judged_and_its_offset_is_shown():
    packets = recording("active")[:320]
    for packet in packets:
        if packet.is_report:
            packet["second"] = int(packet.time - 25) % 60
    detail = having(check("-", stdin=as_log(packets)), "not judged")["8.2.3 l"]
    assert re.search(" 2[56] s behind UTC", detail)


def test_nothing_passes_that_the_recording_could_not_have_failed():
    packets = recording("active")
    exact_to_the_slot = {"8.1.2", "8.2.5 f", "8.2.5 g", "8.2.6 g", "8.2.6 i", "8.2.8 b"}
    assert exact_to_the_slot < set(having(check("-", stdin=as_log(packets)), "pass"))
    assert exact_to_the_slot < set(having(check("-", stdin=as_log(packets, 3)), "not judged"))
    one_line = check("-", "--gnss-lost", START + 2400, stdin=as_log(packets[-1:]))
    assert not any(clause.startswith("8.2.8") for clause in having(one_line, "pass"))


@pytest.mark.parametrize(
    "step, decimals, verdict",
    [(0, 0, "pass"), (0.15, 0, "not judged"), (0.09, 3, "not judged"), (2 / 75, 6, "fail")],
)
def test_a_host_times_a_burst_to_the_second_and_slot_times_to_the_slot(step, decimals, verdict):
    packets = recording("active")
    for packet in packets:
        packet.time += step * packet.index
    assert check("-", stdin=as_log(packets, decimals))["8.2.5 c"]["verdict"] == verdict


def test_a_beacon_that_really_lies_at_0_n_0_e_passes_once_the_user_says_so():
    log = aissart("simulate", "--position", "0,0", "--duration", "3m").stdout
    assert "--position" in having(check("-", stdin=log), "not judged")["8.2.3 h"]
    assert "8.2.3 h" in having(check("-", "--position", "0,0", stdin=log), "pass")


def test_a_reset_that_only_may_have_happened_passes_nothing():
    packets = recording("active")[:440]
    for packet in packets:
        if packet.is_report and packet.burst >= 40:
            packet["sync"], packet["second"] = 3, int(packet.time) % 60
    assert "8.2.5 a" not in having(check("-", *ACTIVATED, stdin=as_log(packets, 3)), "pass")
