"""The same results on every kind of processor, and the examples at work."""
import json
import re

import pytest
from harness import BUILD, ROOT, STRICT, library_sources, objects, rows, run

VECTORS = rows(ROOT / "tests/data/vectors.tsv")
DSC_VECTORS = rows(ROOT / "tests/data/dsc/vectors.tsv")
DSC_NEEDS = "core", "device", "sotdma"
SMALL = ["-Os", "-ffunction-sections", "-Wl,--gc-sections"]
TARGETS = {
    "gcc": (["gcc", "-std=c99", "-O2"], []),
    "clang": (["clang", "-std=c99", "-O3"], []),
    "lto": (["gcc", "-std=c99", "-O3", "-flto"], []),
    "big-endian": (["powerpc-linux-gnu-gcc", "-std=c99", "-O2", "-static"], ["qemu-ppc"]),
    "atmega328p": (
        ["avr-gcc", "-std=gnu99", "-mmcu=atmega328p", "-mcall-prologues", *SMALL],
        ["simavr", "-m", "atmega328p", "-f", "16000000"],
    ),
}


def lines_on(target, folder):
    return half_on(target, folder, 0) + half_on(target, folder, 1)


def half_on(target, folder, is_beacon):
    sentences = json.dumps("".join(row["sentence"] + "\n" for row in VECTORS)).replace("?", "\\?")
    return output_on(
        target,
        folder,
        f"-DIS_BEACON={is_beacon}",
        f"-DVECTORS={sentences}",
        ROOT / "tests/targets/portable.c",
        *library_sources(),
    )


def output_on(target, folder, *sources_and_options):
    compiler, emulator = TARGETS[target]
    # GCC 5, the only one for AVR, takes every `byte |= flag` for a conversion.
    strict = [*STRICT, "-Wno-conversion"] if target == "atmega328p" else STRICT
    run(*compiler, *strict, *sources_and_options, "-o", folder / "portable.elf")
    result = run(*emulator, folder / "portable.elf")
    if target != "atmega328p":
        return result.stdout.splitlines()
    return re.findall(r"\x1b\[32m(.*)\.\n", result.stderr)


def test_the_ubx_parser_gives_the_same_on_other_processors(tmp_path):
    sources = [ROOT / "tests/targets/ubx.c", ROOT / "src/core/layout.c"]
    sources += [path for path in library_sources("aissart-drivers") if path.match("ubx*.c")]
    due = output_on("gcc", tmp_path, *sources)
    assert len(due) > 200
    for target in "lto", "big-endian", "atmega328p":
        assert output_on(target, tmp_path, *sources) == due, target


def dsc_symbols(row):
    """The two counts, and the symbols with their ECCs."""
    call, expansion = (
        [int(word) for word in f"{row[symbols]} {row[ecc]}".split() if word != "-"]
        for symbols, ecc in (("information_symbols", "ecc"), ("expansion_symbols", "expansion_ecc"))
    )
    return [len(call[:-1]), len(expansion[:-1]), *call, *expansion]


def dsc_lines(row):
    """Its symbols, its bits, and its symbols as they are heard: clean, mended and rebuilt."""
    symbols = bytes(dsc_symbols(row)).hex().upper()
    words = [f"{int(symbol):07b}"[::-1] for symbol in row["air_symbols_dx_rx"].split()]
    bits = "01" * 10 + "".join(f"{word}{word.count('0'):03b}" for word in words)
    packed = f"{int(bits, 2):X}"
    return [f"0 {symbols}", packed, *(f"{damage} {symbols}" for damage in range(3))]


def test_dsc_gives_the_vectors_and_the_same_samples_on_other_processors(tmp_path):
    structs = [[*both[:2], 0, both[2:]] for both in map(dsc_symbols, DSC_VECTORS)]
    calls = str(structs).replace("[", "{").replace("]", "}")
    sources = [f"-DVECTORS={calls}", ROOT / "tests/targets/dsc.c", *ROOT.glob("src/dsc/*.c")]
    sources += [path for path in library_sources() if path.parent.name in DSC_NEEDS]
    due = output_on("gcc", tmp_path, *sources)
    vectors = [dsc_lines(row) for row in DSC_VECTORS]
    through_the_modem = [lines[0] for lines in vectors[:3]]
    assert [line for line in due if line[0] != "="] == sum(vectors, []) + through_the_modem
    for target in "lto", "big-endian", "atmega328p":
        assert output_on(target, tmp_path, *sources) == due, target


@pytest.fixture(scope="module")
def on_the_host(tmp_path_factory):
    return lines_on("gcc", tmp_path_factory.mktemp("host"))


def test_the_host_gives_the_vectors_and_a_whole_cycle(on_the_host):
    for line, row in zip(on_the_host, VECTORS):
        bits = list(row.values())[-1]
        packed = int(bits[::-1], 2).to_bytes((len(bits) + 7) // 8, "little").hex().upper()
        assert line.split() == [row["message bytes"], packed, row["sentence"]]
    assert len([line for line in on_the_host if re.match(r"\w{8}[AB]CCCCCC80", line)]) >= 9 * 8


@pytest.mark.parametrize("target", list(TARGETS)[1:])
def test_each_target_gives_what_the_host_gives(target, on_the_host, tmp_path):
    assert lines_on(target, tmp_path) == on_the_host


def test_the_encoder_example_prints_a_sentence():
    [message] = objects(run("gpsdecode", stdin=run(BUILD / "examples/encoder").stdout).stdout)
    assert (message["mmsi"], message["text"]) == (970001234, "SART TEST")
