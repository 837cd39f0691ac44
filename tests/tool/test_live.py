"""Live sources: pseudo-terminals, sockets on loopback, and pipes."""
import json
import os
import select
import signal
import socket
import termios
import time

import pytest
from harness import SHIP, START, aissart, objects, simulate
from live_sources import (
    MEDIA,
    PATIENCE_S,
    TEST_BURST,
    free_udp_port,
    line_of,
    open_server,
    open_terminal,
    over_udp,
    start,
)
from recordings import A_BURST, check


def test_a_press_of_the_test_button_gives_a_verdict_on_every_medium(stack, tmp_path):
    """All at once, since a burst takes its 14 s. The last listener misses the burst's end."""
    listeners = [
        medium(stack, "check", "--format", "json", "--save", tmp_path / medium.__name__)
        for medium in MEDIA
    ]
    deaf, send_to_deaf = over_udp(stack, "decode")
    began = time.monotonic()
    for number, sentence in enumerate(TEST_BURST):
        time.sleep(max(began + 2 * number - time.monotonic(), 0))
        for command, send in listeners:
            send(line_of(sentence))
            command.wait_for("972001234")
        if number < 5:
            send_to_deaf(line_of(sentence))
    for (command, _), medium in zip(listeners, MEDIA):
        command.wait_for('a test burst, 8 of 8 messages, 4 on A and 4 on B, "MOB TEST"')
        assert "passed" in command.wait_for("test with GNSS")
        [beacon] = json.loads(command.finish(0))["beacons"]
        assert beacon["runs"][0]["start"] == pytest.approx(time.time() - 14, abs=3)
        assert {item["clause"]: item for item in beacon["results"]} == check(
            tmp_path / medium.__name__
        )
    deaf.wait_for("5 of 8 messages, 3 on A and 2 on B")
    deaf.finish(0)


@pytest.mark.parametrize("medium", MEDIA)
def test_only_lines_with_no_time_are_stamped_on_arrival(stack, medium):
    command, send = medium(stack, "decode", "--format", "json")
    before = time.time()
    send(line_of(TEST_BURST[0])[:20])
    send(line_of(TEST_BURST[0])[20:])
    assert before - 0.001 <= json.loads(command.next_line("stdout"))["rxuxtime"] <= time.time()
    send(line_of(f"{START} {TEST_BURST[1]}"))
    assert json.loads(command.next_line("stdout"))["rxuxtime"] == START
    command.finish(0, signal.SIGTERM)


@pytest.mark.parametrize("medium", MEDIA)
def test_the_duration_ends_the_recording_and_the_report_follows(stack, medium, tmp_path):
    command, send = medium(stack, "check", "--duration", "1.5s", "--html", tmp_path / "r.html")
    send(line_of(TEST_BURST[0]))
    assert "MOB 972001234" in command.finish(0, None)
    assert "1 of 8 messages" in command.seen["stderr"]
    assert "972001234" in (tmp_path / "r.html").read_text()


def test_a_named_pipe_is_awaited_for_the_duration_and_no_longer(stack, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    aissart("decode", tmp_path / "pipe", "--duration", "0.2s", status=2)
    command = start(stack, "decode", tmp_path / "pipe")
    time.sleep(0.3)
    (tmp_path / "pipe").write_text(TEST_BURST[0])
    assert "MOB TEST" in command.finish(0, None)


def test_a_terminal_that_is_closed_still_leaves_the_report(stack, tmp_path):
    def as_from_a_shell():
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    options = ["--live", "--html", tmp_path / "r.html"]
    command = start(stack, "check", "-", *options, preexec_fn=as_from_a_shell)
    command.write(line_of(TEST_BURST[0]))
    command.wait_for("972001234")
    command.finish(0, signal.SIGHUP)
    assert "972001234" in (tmp_path / "r.html").read_text()


def test_a_test_burst_that_fails_says_why_at_once(stack):
    command, send = over_udp(stack, "check")
    on_one_channel = [TEST_BURST[0], *TEST_BURST[2:7:2] * 2, TEST_BURST[0]]
    for number, sentence in enumerate(on_one_channel):
        send(line_of(f"{START + 2 * number} {sentence}"))
    assert "8 on A and 0 on B" in command.wait_for("test burst")
    assert "FAILED" in command.next_line("stderr") and "FAIL" in command.next_line("stderr")
    command.finish(1)


def test_a_udp_port_alone_is_on_loopback_and_datagrams_need_no_line_end(stack):
    command, send = over_udp(stack, "decode")
    port = int(command.seen["stderr"].split(":")[2].split(";")[0])
    with open("/proc/net/udp") as table:
        assert [line.split()[1] for line in table if f":{port:04X} " in line[:21]] == [
            f"0100007F:{port:04X}"
        ]
    send(b"")
    send(TEST_BURST[0].encode())
    command.wait_for("MOB TEST", "stdout")
    assert "already in use" in aissart("decode", "--udp", port, status=2).stderr


def test_a_server_that_drops_is_reported_and_tried_again(stack):
    server, port = open_server(stack)
    command = start(stack, "check", "--tcp", f"127.0.0.1:{port}", "--complete")
    with server.accept()[0] as connection:
        connection.sendall(line_of(f"{START} {TEST_BURST[0]}") + TEST_BURST[1][:20].encode())
    server.close()
    command.wait_for("dropped")
    time.sleep(1.2)  # So that one try fails.
    with open_server(stack, port)[0].accept()[0] as connection:
        command.wait_for("is back")
        connection.sendall(line_of(f"{START + 14} {TEST_BURST[7]}"))
        command.wait_for("12:00:14")
        assert "2 messages" in command.finish(0)
        assert connection.recv(1) == b""  # Nothing was ever sent to it.
    assert "1 damaged" in command.seen["stderr"] and "--complete does not" in command.seen["stderr"]


def test_samples_with_no_start_are_said_to_be_saved_without_times(samples, tmp_path):
    (tmp_path / "a.cs16").write_bytes(samples)
    assert "log has no times" in aissart("decode", "a.cs16", "--save", "log", cwd=tmp_path).stderr


def test_a_receiver_that_is_unplugged_is_heard_again_under_its_name(stack, tmp_path):
    (first, first_port), (second, second_port) = open_terminal(stack), open_terminal(stack)
    (tmp_path / "port").symlink_to(os.ttyname(first_port))
    command = start(stack, "decode", "--serial", tmp_path / "port", "--baud", 4800)
    command.wait_for("listening")
    (tmp_path / "port").unlink()
    first.close()
    command.wait_for("dropped")
    (tmp_path / "port").symlink_to(os.ttyname(second_port))
    command.wait_for("is back")
    second.write(line_of(TEST_BURST[0]))
    command.wait_for("MOB TEST", "stdout")
    assert termios.tcgetattr(second_port)[4] == termios.B4800
    os.set_blocking(second.fileno(), False)
    assert second.read(1) is None  # No echo.


@pytest.mark.parametrize("speed, baud", [(termios.B9600, 38400), (termios.B4800, 4800)])
def test_a_port_that_is_named_as_the_file_keeps_a_rate_that_was_set(stack, speed, baud):
    receiver, port = open_terminal(stack)
    settings = termios.tcgetattr(port)
    settings[4:6] = speed, speed
    termios.tcsetattr(port, termios.TCSANOW, settings)
    command = start(stack, "decode", os.ttyname(port))
    command.wait_for(f"at {baud} baud")
    receiver.write(bytes(range(128, 256)))
    command.wait_for(f"is --baud {baud} right?")


@pytest.mark.parametrize("lines", [TEST_BURST, [SHIP] * 99 + TEST_BURST[:1]])
def test_an_old_log_on_a_slow_pipe_gets_no_false_times(stack, lines):
    for options in [], ["--live"]:
        command = start(stack, "decode", "-", "--format", "json", *options)
        time.sleep(0.1)
        command.write(b"".join(map(line_of, lines)))
        assert ("rxuxtime" in command.next_line("stdout")) == bool(options)
        command.finish(0)
        assert ("--live changes" in command.seen["stderr"]) != bool(options)


def test_an_old_log_that_trickles_gets_no_times_if_it_is_said_not_to_be_live(stack):
    command = start(stack, "decode", "-", "--format", "json", "--not-live")
    command.write(line_of(TEST_BURST[0]))
    assert "rxuxtime" not in command.next_line("stdout")
    command.finish(0)


@pytest.fixture(scope="module")
def samples():
    return aissart(*A_BURST, "--iq", "-", text=False).stdout


def test_ctrl_c_on_a_pipe_of_samples_loses_no_result(stack, samples):
    command = start(stack, "check", "-", "--rate", 96000)
    command.write(samples)
    whole = aissart("check", "-", "--rate", 96000, stdin=samples, text=False).stdout.decode()
    assert command.finish(0) == whole


def test_samples_at_their_own_pace_show_progress_and_are_saved_with_times(stack, samples, tmp_path):
    screen, terminal = open_terminal(stack)
    [first, *_] = simulate(*A_BURST[1:])
    second = 4 * 96000
    begin = 4 * round((first["time"] - START - 1) * 96000)
    command = start(
        stack, "check", "-", "--rate", 96000, "--save", tmp_path / "log", stderr=terminal
    )
    began = time.time()
    for tenth in range(25):
        time.sleep(max(began + (tenth + 1) / 10 - time.time(), 0))
        command.write(samples[begin + tenth * second // 10 :][: second // 10])
    shown = b""
    while b"of samples" not in shown or b"972001234" not in shown:
        assert select.select([screen], [], [], PATIENCE_S)[0], shown
        shown += screen.read(4096)
    [saved] = objects(aissart("decode", tmp_path / "log", "--format", "json").stdout)
    assert saved["rxuxtime"] == pytest.approx(began + 1, abs=0.7)


def test_a_closed_pipe_ends_a_command_that_is_waiting(stack):
    reader, writer = os.pipe()
    command = start(stack, "decode", "--udp", free_udp_port(), stdout=writer)
    os.close(writer)
    command.wait_for("listening")
    os.close(reader)
    assert command.process.wait(PATIENCE_S) == -signal.SIGPIPE


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("--udp 70000", "is not PORT or HOST:PORT"),
        ("--tcp 10110", "is not HOST:PORT"),
        ("--serial absent", "No such file"),
        ("--serial a.log", "no serial port"),
        ("a.log --udp 10110", "only one of"),
        ("a.log --baud 4800", "--baud is for a serial port"),
        ("a.log --duration 1m", "is a file"),
        ("a.log --live", "is a file"),
        ("- --live --not-live", "--not-live"),
        ("--serial absent --not-live", "always live"),
        ("--serial absent --input cu8", "only sentences"),
        ("a.log --save a.log", "would overwrite the input"),
        ("a.log --save b --html b", "also the output"),
        ("a.log --save -", "--save needs a file"),
    ],
)
def test_bad_usage_is_refused_with_its_cause(tmp_path, arguments, cause):
    (tmp_path / "a.log").write_text(TEST_BURST[0])
    assert cause in aissart("check", *arguments.split(), cwd=tmp_path, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["a.log"]


def test_a_server_that_is_not_there_at_first_is_an_error(stack):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        assert "refused" in aissart("decode", "--tcp", address, status=2).stderr
