"""Simulated recordings that a test can spoil, field by field, and hand to the checker."""
import copy
import functools
import json

from harness import START, aissart, nmea, simulate

FIELDS = {
    "type": (0, 6),
    "repeat": (6, 2),
    "mmsi": (8, 30),
    "status": (38, 4),
    "turn": (42, 8),
    "sog": (50, 10),
    "accuracy": (60, 1),
    "lon": (61, 28),
    "lat": (89, 27),
    "cog": (116, 12),
    "heading": (128, 9),
    "second": (137, 6),
    "spare": (145, 3),
    "raim": (148, 1),
    "sync": (149, 2),
    "timeout": (151, 3),
    "sub": (154, 14),
    "letter": (40, 6),
}
A_BURST = ["simulate", "--device", "mob", "--fix-after", "1s", "--duration", "9s"]
RUNS = {
    "active": ["--duration", "60m", "--gnss-lost", "40m", "--sog", 3, "--cog", 80],
    "test": ["--test", "--sog", 3],
    "blind": ["--test", "--no-gnss"],
}


class Packet:
    def __init__(self, number, printed):
        self.burst, self.index = divmod(number, 8)
        self.time = printed["time"] - START
        self.channel = printed["channel"]
        self.is_report = printed["type"] == 1
        self.take_payload(printed["nmea"])

    def take_payload(self, sentence):
        payload, self.fill = sentence[:-3].split(",")[5:]
        self.bits = "".join(f"{ord(c) - (48 if c < '`' else 56):06b}" for c in payload)

    def __getitem__(self, name):
        start, width = FIELDS[name]
        return int(self.bits[start : start + width], 2)

    def __setitem__(self, name, value):
        start, width = FIELDS[name]
        self.bits = f"{self.bits[:start]}{value % 2**width:0{width}b}{self.bits[start + width :]}"

    def sentence(self):
        values = [int(self.bits[i : i + 6], 2) for i in range(0, len(self.bits), 6)]
        payload = "".join(chr(value + (48 if value < 40 else 56)) for value in values)
        return nmea(f"AIVDM,1,1,,{self.channel},{payload},{self.fill}", "!")


@functools.cache
def _run(*options):
    return [Packet(number, printed) for number, printed in enumerate(simulate(*options))]


def recording(run, *options):
    return copy.deepcopy(_run(*RUNS[run], *options))


def as_log(packets, decimals=6):
    return "".join(
        nmea(f"c:{START + packet.time:.{decimals}f}", "\\") + f"\\{packet.sentence()}\n"
        for packet in packets
    )


def judged(source, *options, **process):
    """All that is said of the first beacon. The exit status must agree with its verdicts."""
    result = aissart("check", source, "--format", "json", *options, status=None, **process)
    assert result.stdout, result.stderr
    beacon = json.loads(result.stdout)["beacons"][0]
    verdicts = {item["verdict"] for item in beacon["results"]}
    due = 1 if "fail" in verdicts else 0 if "pass" in verdicts else 2
    assert result.returncode == due, result.stderr
    return beacon


def check(source, *options, **process):
    """The first beacon's results by clause."""
    return {item["clause"]: item for item in judged(source, *options, **process)["results"]}


def having(results, verdict):
    return {
        clause: item["detail"] for clause, item in results.items() if item["verdict"] == verdict
    }
