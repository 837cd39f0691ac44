"""Formatters, linters, and the rules of doc/architecture.md that a tool can check."""
import graphlib
import json
import os
import re
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, ROOT, STRICT, run

FILES = [
    path
    for top in (".ci", "include", "src", "tests", "examples", "doc")
    for path in sorted((ROOT / top).rglob("*"))
    if path.is_file()
]
TEST_HELPERS = [
    "conftest.py",
    "harness.py",
    "live_sources.py",
    "pins.py",
    "recordings.py",
    "ways_in.py",
]
HEADERS = sorted((ROOT / "include/aissart").glob("*.h"))
ON_NRF51 = ["--target=thumbv6m-none-eabi", "-ffreestanding", f"-I{ROOT}/examples/nrf51"]
ON_AVR = ["--target=avr", "-mmcu=atmega328p", "-isystem/usr/lib/avr/include", "-Os"]
PRODUCT = [f"-I{ROOT}/examples/product", "-DRADIO_IS_ON_A_DUMMY_LOAD"]
FIRMWARE_FLAGS = {
    "avr": [*ON_AVR, *PRODUCT, "-DF_CPU=8000000UL"],
    "nrf51": [*ON_NRF51, *PRODUCT],
    "product": [*ON_NRF51, *PRODUCT],
}


def ending(*suffixes):
    return [path for path in FILES if path.suffix in suffixes]


def test_clang_format():
    run("clang-format", "--dry-run", "--Werror", *ending(".c", ".h", ".ino"))


def test_clang_tidy():
    built = {
        os.path.normpath(os.path.join(entry["directory"], entry["file"])): entry["command"]
        for entry in json.loads((BUILD / "compile_commands.json").read_text())
    }

    def tidy(path):
        defines = re.findall(
            r"'(-D[^']*)'|(-D\S+)",
            built.get(str(path), "-D_GNU_SOURCE" if "fuzz" in path.parts else ""),
        )
        target = FIRMWARE_FLAGS.get(path.parent.name, [])
        return run(
            "clang-tidy",
            "--quiet",
            path,
            "--",
            "-std=c99",
            *STRICT,
            *target,
            *(quoted or bare for quoted, bare in defines),
            status=None,
        )

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(tidy, ending(".c")))
    assert not [result.stdout for result in results if result.returncode != 0]


def test_shellcheck():
    run("shellcheck", *(path for path in FILES if path.read_bytes().startswith(b"#!/bin/sh")))


def test_flake8():
    run("flake8", *ending(".py"), cwd=ROOT)


def test_mypy(tmp_path):
    run(
        "mypy",
        "--strict",
        "--cache-dir",
        tmp_path,
        *(
            path
            for path in ending(".py")
            if not path.name.startswith("test_") and path.name not in TEST_HELPERS
        ),
    )


def test_doxygen_finds_nothing_undocumented():
    assert "warning" not in run("meson", "compile", "-C", BUILD, "reference").stdout
    assert (BUILD / "doc/reference/group__beacon.html").exists()


def test_each_header_compiles_alone_as_c_and_cpp():
    for header in HEADERS:
        run("gcc", "-std=c99", "-ffreestanding", "-fsyntax-only", *STRICT, header)
        run("clang", "-xc++", "-std=c++11", "-fsyntax-only", *STRICT, header)


def test_folders_depend_one_way():
    order = "beacon device gnss duty clock sotdma message modem packet core".split()
    for path in ending(".c", ".h"):
        parts = path.relative_to(ROOT).parts
        if parts[0] != "src":
            continue
        for included in re.findall(r'#include "(.*)"', path.read_text()):
            folder = (path.parent / included).resolve().relative_to(ROOT).parts[1]
            allowed = (
                ["tool"]
                if parts[1] == "tool"
                else order[order.index(parts[1]) :]
                if parts[1] in order
                else [parts[1], *order[1:]]
            )
            assert folder in allowed, path


def test_the_commands_folders_depend_one_way():
    order = "dsc check egc radar simulate gnss recording receiver samples input cli text".split()
    tool = ROOT / "src/tool"
    for path in tool.glob("*/**/*.[ch]"):
        below = order[order.index(path.relative_to(tool).parts[0]) :]
        for included in re.findall(r'#include "(.*)"', path.read_text()):
            folder = (path.parent / included).resolve().relative_to(tool).parts[0]
            assert folder in [*below, "commands.h"], path


def test_the_companions_files_do_not_call_each_other_in_a_circle():
    for name in "dsc", "radar", "inmarsat":
        symbols = run("nm", "-A", BUILD / f"src/libaissart-{name}.a").stdout
        found = re.findall(r":(\S+\.o):[\da-f ]+ ([TU]) (\w+)$", symbols, re.M)
        homes = {symbol: file for file, kind, symbol in found if kind == "T"}
        calls = graphlib.TopologicalSorter()
        for file, kind, symbol in found:
            if kind == "U" and symbol in homes:
                calls.add(file, homes[symbol])
        assert len(list(calls.static_order())) > 1


def test_the_libraries_keep_no_state_and_name_every_symbol_their_own():
    for archive in (BUILD / "src").rglob("libaissart*.a"):
        for kind, name in re.findall(r"^[\da-f ]+ (\w) (\S+)$", run("nm", archive).stdout, re.M):
            assert kind not in "BbDC", name
            assert kind.islower() or re.fullmatch(
                r"aissart_\w+|mem(cpy|set|move|cmp)|_GLOBAL_OFFSET_TABLE_", name
            ), name


def test_clang_finds_no_conversion_with_a_16_bit_int():
    run(
        "clang",
        "--target=avr",
        "-mmcu=atmega328p",
        "-std=c99",
        "-fsyntax-only",
        "-isystem/usr/lib/avr/include",
        *STRICT,
        *(path for path in ROOT.glob("src/*/*.c") if path.parent.name != "tool"),
    )
