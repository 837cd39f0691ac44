"""What the tests of the ways into a build share."""
import re

from harness import ROOT, run

VERSION = re.search(r"version: '(.*)'", (ROOT / "meson.build").read_text())[1]
SMALLEST = ROOT / "examples/smallest.c"
LIBRARIES = sorted(path.stem for path in ROOT.glob("src/sources/*.txt"))
ALONE = ["-Ddrivers=false", "-Ddsc=false", "-Dradar=false", "-Dinmarsat=false"]
# Calls each companion, and of libaissart nothing.
COMPANIONS = ROOT / "tests/project/ways_in/companions.c"
# Unoptimised, which halves the time of a build.
QUICKLY = ["--buildtype=plain", "-Dwerror=true"]


def snippets(heading, kind):
    """The blocks of one language under a heading of the manual."""
    page = (ROOT / "doc/building.md").read_text()
    [section] = re.findall(f"^##+ {re.escape(heading)}\n(.*?)(?=^##|\\Z)", page, re.S | re.M)
    return re.findall(f"^```{kind}\n(.*?)^```", section, re.S | re.M)


def needed(program):
    """Those of the shared libraries that a program loads."""
    return re.findall(r"NEEDED.*\[lib(aissart.*)\.so\.1\]", run("readelf", "-d", program).stdout)


def imported_dlls(program):
    """The same for Windows."""
    headers = run("x86_64-w64-mingw32-objdump", "-p", program).stdout
    return sorted(re.findall(r"DLL Name: lib(aissart.*)-1\.dll", headers))


def declared_functions():
    headers = "".join(path.read_text() for path in ROOT.glob("include/aissart/*.h"))
    return sorted(re.findall(r"^AISSART_API [^(]*?(aissart_\w+)\(", headers, re.M))


def names(folder, pattern):
    return sorted(path.name for path in folder.glob(pattern))


def expect_a_burst(*command, **options):
    lines = run(*command, **options).stdout.splitlines()
    assert [line.split()[3] for line in lines[:8]] == ["161975000", "162025000"] * 4
