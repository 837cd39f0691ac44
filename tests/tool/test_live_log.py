"""What a live recording keeps: its saved log, its silence, its drops and its end."""
import json
import os
import signal
import time

import pytest
from harness import SHIP, START, aissart, objects
from live_sources import (
    PATIENCE_S,
    TEST_BURST,
    line_of,
    open_server,
    open_terminal,
    over_udp,
    stamped_test_burst,
    start,
)
from recordings import check


def test_silence_is_nothing_to_judge_and_spares_the_last_log(stack, tmp_path):
    (tmp_path / "log").write_text("yesterday")
    command, _ = over_udp(stack, "check", "--save", tmp_path / "log")
    command.finish(2)
    assert "no whole AIS message came from UDP" in command.seen["stderr"]
    assert (tmp_path / "log").read_text() == "yesterday"


def test_a_log_that_cannot_be_saved_is_an_error_that_costs_no_verdict(stack):
    command, send = over_udp(stack, "check", "--save", "/dev/full")
    send(stamped_test_burst())
    command.wait_for("No space left")
    assert "passed" in command.finish(2)


def test_nothing_is_saved_into_the_receivers_port(stack):
    port = os.ttyname(open_terminal(stack)[1])
    result = aissart("decode", "--serial", port, "--save", port, "--duration", "1s", status=2)
    assert "would send it to the receiver" in result.stderr


def test_the_log_is_whole_even_if_the_command_is_killed(stack, tmp_path):
    command, send = over_udp(stack, "decode", "--save", tmp_path / "log")
    for line in "$GPTXT,hello", SHIP, TEST_BURST[0][:-1], TEST_BURST[0], TEST_BURST[1]:
        send(line_of(line))
    command.wait_for("48.00000N", "stdout")
    command.finish(-signal.SIGKILL, signal.SIGKILL)
    result = aissart("decode", tmp_path / "log", "--all", "--format", "json")
    assert ["rxuxtime" in packet for packet in objects(result.stdout)] == [True] * 3
    assert "1 damaged (line 3)" in result.stderr


def verdicts_after(command, log, *options):
    """Those of the live command, which its saved log must give again."""
    [beacon] = json.loads(command.finish(0))["beacons"]
    live = {item["clause"]: item["verdict"] for item in beacon["results"]}
    assert live == {clause: item["verdict"] for clause, item in check(log, *options).items()}
    return live


@pytest.mark.parametrize("does_drop, verdict", [(False, "pass"), (True, "not judged")])
def test_a_source_that_was_down_cannot_show_that_a_test_stopped(
    stack, tmp_path, does_drop, verdict
):
    server, port = open_server(stack)
    options = ["--format", "json", "--save", tmp_path / "log"]
    command = start(stack, "check", "--tcp", f"127.0.0.1:{port}", *options)
    connection = stack.enter_context(server.accept()[0])
    connection.sendall(stamped_test_burst())
    if does_drop:
        connection.close()
        connection = stack.enter_context(server.accept()[0])
    connection.sendall(line_of(f"{START + 200} {SHIP}"))
    assert verdicts_after(command, tmp_path / "log")["9.2.2 k"] == verdict


def test_silence_counts_for_as_long_as_the_command_listens(stack, tmp_path):
    """A ship brings the source's clock to just short of the 2.5 min that must be quiet."""
    command, send = over_udp(stack, "check", "--format", "json", "--save", tmp_path / "log")
    send(stamped_test_burst() + line_of(f"{START + 14 + 149.5} {SHIP}"))
    command.wait_for("test burst")
    time.sleep(1)
    assert verdicts_after(command, tmp_path / "log")["9.2.2 k"] == "pass"


@pytest.mark.parametrize("space", [" ", "\u00a0"])
def test_a_saved_logs_end_is_read_whatever_its_spaces(space):
    ended = "# aissart: the recording ended at 2026-06-01T12:05:00.000Z".replace(" ", space)
    assert check("-", stdin=stamped_test_burst().decode() + ended)["9.2.2 k"]["verdict"] == "pass"


def test_the_time_between_two_joined_logs_is_no_silence():
    ended = "# aissart: the recording ended at 2026-06-01T12:00:20.000Z"
    log = f"{stamped_test_burst().decode()}{ended}\n{START + 900} {SHIP}\n"
    assert check("-", stdin=log)["9.2.2 k"]["verdict"] == "not judged"


@pytest.mark.parametrize("does_drop", [False, True])
def test_a_burst_that_the_recording_cuts_off_is_not_failed(stack, tmp_path, does_drop):
    server, port = open_server(stack)
    options = ["--complete", "--format", "json", "--save", tmp_path / "log"]
    command = start(stack, "check", "--tcp", f"127.0.0.1:{port}", *options)
    connection = stack.enter_context(server.accept()[0])
    connection.sendall(stamped_test_burst(5))
    if does_drop:
        connection.close()
        stack.enter_context(server.accept()[0]).sendall(line_of(f"{START + 60} {SHIP}"))
    command.wait_for("12:00:08")
    assert verdicts_after(command, tmp_path / "log", "--complete")["9.2.2 b"] == "not judged"


def test_a_burst_that_stops_short_while_the_command_listens_fails(stack):
    command, send = over_udp(stack, "check", "--complete")
    send(stamped_test_burst(5) + line_of(f"{START + 60} {SHIP}"))
    assert "a burst of 5 messages, due 8" in command.finish(1)


def test_a_saved_log_keeps_the_date_that_its_lines_were_given(stack, tmp_path):
    command, send = over_udp(stack, "decode", "--format", "json", "--save", tmp_path / "log")
    send(line_of(f"{time.strftime('%H:%M:%S', time.gmtime())}.250 -> {TEST_BURST[0]}"))
    live = command.finish(0)
    assert json.loads(live)["rxuxtime"] == pytest.approx(time.time(), abs=PATIENCE_S)
    assert aissart("decode", tmp_path / "log", "--format", "json").stdout == live
