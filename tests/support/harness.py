"""What the tests of the command and of the project share."""
import csv
import functools
import gzip
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AISSART_BUILD", ROOT / "build"))
TOOL = BUILD / "src/tool/aissart"
START = 1780315200
SLOT = 2 / 75
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Werror", f"-I{ROOT}/include"]


def library_sources(name="aissart"):
    names = (ROOT / f"src/sources/{name}.txt").read_text().split()
    return [ROOT / "src" / source for source in names]


def run(*command, status=0, stdin=None, text=True, **options):
    result = subprocess.run(
        [str(word) for word in command],
        input=stdin,
        capture_output=True,
        text=text,
        timeout=900,
        **options,
    )
    if status is not None:
        assert (
            result.returncode == status
        ), f"{' '.join(map(str, command))[:200]}\n{result.stdout[-4000:]}\n{result.stderr[-4000:]}"
    return result


def aissart(*arguments, **options):
    return run(TOOL, *arguments, **options)


def objects(text):
    return [json.loads(line) for line in text.splitlines()]


def simulate(*arguments):
    return objects(aissart("simulate", "--format", "json", *arguments).stdout)


def outside(name):
    """A file that is not distributed with the project."""
    if "AISSART_TEST_DATA" not in os.environ:
        pytest.skip("AISSART_TEST_DATA is not set")
    return Path(os.environ["AISSART_TEST_DATA"]) / "data" / name


def rows(path):
    with open(path, newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def checksum(body):
    return f"{functools.reduce(lambda total, byte: total ^ byte, body.encode(), 0):02X}"


def nmea(body, start="$"):
    return f"{start}{body}*{checksum(body)}"


SHIP = nmea("AIVDM,1,1,,B,13aI8e?P00PGpU:NR6s00?vT2000,0", "!")


def saved_variants(text):
    """One text, as people really save it."""
    lines = text.splitlines()
    for encoding in "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32":
        yield "\r\n".join(lines).encode(encoding)
    yield "\r".join(lines).encode()
    yield gzip.compress(text.encode("utf-16"))
    yield "\n\n".join(["Prüfung am Kai!", *lines, ""]).encode("cp1252")
    yield "".join(f"  {line} \n" for line in lines).encode()
