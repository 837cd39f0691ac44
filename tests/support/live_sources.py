"""A running command, and the pseudo-terminals, loopback sockets and pipes that feed it."""
import os
import pty
import queue
import signal
import socket
import subprocess
import threading

from harness import SHIP, START, TOOL, simulate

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


def stamped_test_burst(count=8):
    return b"".join(line_of(f"{START + 2 * n} {TEST_BURST[n]}") for n in range(count))
