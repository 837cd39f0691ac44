"""Live sources: pseudo-terminals, sockets on loopback, and pipes."""
import contextlib
import json
import os
import pty
import queue
import select
import signal
import socket
import subprocess
import termios
import threading
import time

import pytest
from harness import SHIP, START, TOOL, aissart, objects, simulate
from recordings import A_BURST, check

PATIENCE_S = 30
TEST_BURST = [packet["nmea"] for packet in simulate("--test", "--device", "mob")]


class Command:
    """A running command, whose lines can be awaited."""

    def __init__(self, *arguments, **options):
        streams = {name: subprocess.PIPE for name in ("stdin", "stdout", "stderr")}
        self.process = subprocess.Popen([TOOL, *map(str, arguments)], **streams | options)
        self.lines = {"stdout": queue.Queue(), "stderr": queue.Queue()}
        self.seen = {"stdout": "", "stderr": ""}
        for name in self.lines.keys() - options.keys():
            threading.Thread(target=self.collect, args=[name], daemon=True).start()

    def collect(self, name):
        for line in getattr(self.process, name):
            self.lines[name].put(line.decode(errors="replace"))
        self.lines[name].put("")

    def next_line(self, name):
        line = self.lines[name].get(timeout=PATIENCE_S)
        self.seen[name] += line
        return line

    def wait_for(self, words, name="stderr"):
        while words not in (line := self.next_line(name)):
            assert line, self.seen
        return line

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def finish(self, status, number=signal.SIGINT):
        if number:
            self.process.send_signal(number)
        for name in self.lines:
            while self.next_line(name):
                pass
        assert self.process.wait(PATIENCE_S) == status, self.seen
        return self.seen["stdout"]


@pytest.fixture
def stack():
    with contextlib.ExitStack() as stack:
        yield stack


def start(stack, *arguments, **options):
    command = Command(*arguments, **options)
    stack.callback(command.process.kill)
    return command


def open_terminal(stack):
    near, far = pty.openpty()
    stack.callback(os.close, far)
    return stack.enter_context(open(near, "r+b", 0)), far


def over_serial(stack, *arguments):
    receiver, port = open_terminal(stack)
    command = start(stack, *arguments, "--serial", os.ttyname(port))
    command.wait_for("at 38400 baud")
    return command, receiver.write


def free_udp_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def over_udp(stack, *arguments):
    port = free_udp_port()
    sender = stack.enter_context(socket.socket(type=socket.SOCK_DGRAM))
    command = start(stack, *arguments, "--udp", port)
    command.wait_for("listening")
    return command, lambda data: sender.sendto(data, ("127.0.0.1", port))


def open_server(stack, port=0):
    server = stack.enter_context(socket.create_server(("127.0.0.1", port)))
    server.settimeout(PATIENCE_S)
    return server, server.getsockname()[1]


def over_tcp(stack, *arguments):
    server, port = open_server(stack)
    command = start(stack, *arguments, "--tcp", f"127.0.0.1:{port}")
    command.wait_for("listening")
    return command, stack.enter_context(server.accept()[0]).sendall


def over_pipe(stack, *arguments):
    command = start(stack, *arguments, "-")
    command.write(line_of(SHIP))
    command.wait_for("is live")
    return command, command.write


MEDIA = [over_serial, over_udp, over_tcp, over_pipe]


def line_of(sentence):
    return f"{sentence}\r\n".encode()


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


def stamped_test_burst(count=8):
    return b"".join(line_of(f"{START + 2 * n} {TEST_BURST[n]}") for n in range(count))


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
