"""Measures the receiver's sensitivity and speed, side by side with release 1.0.0.

Give it the command, with tests/support in PYTHONPATH. It builds that release from the git history.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from air import Air, payload_in, record, white_noise
from timing import timed

ROOT = Path(__file__).resolve().parents[2]
RELEASE_1_0 = "853da24"
PACKETS = 4000
SEED = 100  # The tests use another.
CURVE = {
    **{f"{db} dB": Air(db) for db in (4, 5, 6, 7, 8, 10, 12)},
    "10 dB, up to 4 kHz off": Air(10, largest_error_hz=4000),
    "10 dB, index 0.47": Air(10, indexes=(0.47, 0.47)),
}
SECONDS = 60
ROUNDS = 3


def build_release(folder: Path) -> Path:
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE_1_0])
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    for step in ["meson", "setup", "b", "-Dtests=disabled"], ["ninja", "-C", "b"]:
        subprocess.check_output(step, cwd=folder)
    return folder / "b/src/tool/aissart"


def hear(tool: Path, path: Path, due: dict[str, float]) -> str:
    lines = subprocess.run(
        [tool, "decode", path, "--all", "--format", "json"], capture_output=True
    ).stdout.splitlines()
    found = [(payload_in(packet["nmea"]), packet["offset"]) for packet in map(json.loads, lines)]
    errors_us = [1e6 * (time - due[payload]) for payload, time in found if payload in due]
    spread = f"{np.sqrt(np.mean(np.square(errors_us))):.1f} us" if errors_us else "-"
    return f"{100 * len(errors_us) / len(due):.1f} %, {len(found) - len(errors_us)} wrong, {spread}"


def measure_curve(tools: list[Path], path: Path) -> None:
    print("| Eb/N0 | Heard, wrong, and rms error of their time | The same by 1.0.0 |")
    for number, (name, air) in enumerate(CURVE.items()):
        samples, sent = record(air, PACKETS, SEED + number)
        (samples * np.float32(0.05)).tofile(path)
        due = {packet.payload: packet.time for packet in sent}
        print(f"| {name} | {' | '.join(hear(tool, path, due) for tool in tools)} |", flush=True)


def write_dongles_minute(path: Path, rate: int, packets: int) -> None:
    """Bytes as from rtl_sdr: these packets at the start of each second, and noise throughout."""
    air = Air(20, rate=rate)
    power = rate / 9600 / 10 ** (air.eb_n0_db / 10)
    with open(path, "wb") as file:
        for second in range(SECONDS):
            samples = white_noise(np.random.default_rng(second), rate, power)
            busy, _ = record(air, packets, second)
            samples[: len(busy)] = busy
            (samples.view(np.float32) * 20 + 128).astype("u1").tofile(file)


def measure_speed(tools: list[Path], path: Path) -> None:
    print("| Rate, packets a second, command | Times real time, MB | The same by 1.0.0 | Ratio |")
    for rate in 96000, 288000, 1536000, 10000000:
        for packets in (1, 28) if rate < 2000000 else (1,):
            write_dongles_minute(path, rate, packets)
            for command in ["decode"], ["check", "--mmsi", mmsi_in(tools[0], path, rate)]:
                runs = [
                    [timed(tool, *command, path, "--rate", rate) for tool in tools]
                    for _ in range(ROUNDS if rate < 2000000 else 1)
                ]
                new, old = (min(results) for results in zip(*runs))
                cells = [f"{SECONDS / seconds:.0f}, {peak:.0f}" for seconds, peak in (new, old)]
                name = f"{rate}, {packets}, {command[0]}"
                print(f"| {name} | {' | '.join(cells)} | {old[0] / new[0]:.1f} |", flush=True)


def mmsi_in(tool: Path, path: Path, rate: int) -> str:
    table = subprocess.run(
        [tool, "decode", path, "--rate", str(rate)], capture_output=True, text=True, check=True
    )
    return table.stdout.splitlines()[1].split()[3]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        tools = [Path(sys.argv[1]), build_release(folder)]
        measure_speed(tools, folder / "minute.cu8")
        measure_curve(tools, folder / "packets.cf32")


if __name__ == "__main__":
    main()
