"""Measures slot timing and energy in the simulator, and how fast the command reads.

Give it the command.
"""
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import timed

START = 1780315200
DATA = Path(__file__).resolve().parents[1] / "data"
SEAS = [
    "--sea",
    "--hot-start 1s,15s",
    "--pulse-delay 8s",
    "--no-backup --hot-start 48s,70s",
    "--waves 10",
    "--waves 30",
    "--waves 50",
    "--waves 50 --receiver-share 20",
    "--jamming 20m,96h",
]


def output(*arguments: object) -> str:
    return subprocess.check_output([sys.argv[1], *map(str, arguments)], text=True)


def energy(*options: object) -> dict[str, float]:
    summary = subprocess.run(
        [sys.argv[1], "simulate", "--energy", *map(str, options)],
        check=True,
        capture_output=True,
        text=True,
    ).stderr
    return {name: float(value) for name, value in re.findall(r"^(.*): +([\d.]+)", summary, re.M)}


def worst_slot_error_us(from_s: float, to_s: float, *options: object) -> float:
    chance = random.Random(1)
    worst = 0.0
    for seed in range(150):
        rate = [32768, 1000000, 16000000][seed % 3]
        lines = output(
            "simulate",
            "--format",
            "json",
            "--duration",
            f"{to_s}s",
            "--seed",
            seed,
            "--tick-hz",
            rate,
            "--clock-ppm",
            chance.uniform(-100, 100),
            *options,
        )
        times = [json.loads(line)["time"] - START for line in lines.splitlines()]
        worst = max(worst, *(abs(t - round(t * 37.5) / 37.5) for t in times if t > from_s))
    return worst * 1e6


def measure_seas() -> None:
    """The worst of ten runs in each, for doc/figures.md."""
    for options in SEAS:
        shares = []
        for duration in "12h", "96h":
            words = [*options.split(), "--duration", duration]
            runs = [energy(*words, "--seed", seed) for seed in range(10)]
            shares.append(max(run["receiver on"] for run in runs))
        fresh = min(run["fresh reports"] for run in runs)
        print(f"| `{options}` | {shares[0]:.1f} % | {shares[1]:.1f} % | {fresh:.0f} % |")


def measure_reading(folder: Path) -> None:
    ships = "".join(
        f"{START + n // 10} {output('encode', '--mmsi', 244000000 + n).split()[1]}\n"
        for n in range(200)
    )
    for millions in 1, 10:
        (folder / "log").write_text(
            ships * 5000 * millions + output("simulate", "--duration", "60m")
        )
        seconds, peak = timed(sys.argv[1], "check", folder / "log")
        print(f"check, {millions} M lines: {millions / seconds:.1f} M a second, {peak:.0f} MB")
    (folder / "symbols").write_bytes((DATA / "inmarsat/noisy.sym").read_bytes() * 200)
    seconds, _ = timed(sys.argv[1], "egc", folder / "symbols")
    print(f"egc: {os.path.getsize(folder / 'symbols') / 1200 / seconds:.0f} times real time")


def measure_radar(folder: Path) -> None:
    rows = [line.split(",") for line in output("radar", "simulate").split()[1:]]
    with open(folder / "replies.csv", "w") as file:
        file.write("time_us,frequency_mhz\n")
        for pulse in range(1000):
            file.writelines(f"{1000 * pulse + float(us):.4f},{mhz}\n" for us, mhz in rows)
    seconds, peak = timed(sys.argv[1], "radar", "check", folder / "replies.csv")
    print(f"radar check, {1000 * len(rows)} rows: {seconds:.1f} s, {peak:.0f} MB")


def main() -> None:
    measure_seas()
    print(f"slot error from the fix: {worst_slot_error_us(36, 155):.0f} us")
    print(f"slot error from 2 minutes after the fix: {worst_slot_error_us(155, 2400):.0f} us")
    print(
        f"20 minutes without GNSS: {worst_slot_error_us(2400, 3600, '--gnss-lost', '40m'):.0f} us"
    )
    print(
        f"sliding 20 ppm in 10 minutes: {worst_slot_error_us(155, 2400, '--clock-drift', 2):.0f} us"
    )
    print(f"96 hours take {timed(sys.argv[1], 'simulate', '--duration', '96h')[0]:.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        measure_reading(Path(folder))
        measure_radar(Path(folder))


if __name__ == "__main__":
    main()
