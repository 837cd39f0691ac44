"""Prints the table of doc/figures.md, and fails if a size or a count is over its budget."""
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from stack import depth_finder

ROOT = Path(__file__).resolve().parents[2]
BENCH = ROOT / "tests/bench"
PORT = ROOT / "examples/nrf51"
FOLDERS = "core packet message modem sotdma clock duty gnss device beacon dsc".split()
SOURCES = [path for folder in FOLDERS for path in sorted((ROOT / "src" / folder).glob("*.c"))]
INCLUDE = f"-I{ROOT}/include"
ARM = [
    "arm-none-eabi-gcc",
    "-mcpu=cortex-m0plus",
    "-mthumb",
    "-Os",
    "-ffunction-sections",
    "-fdata-sections",
    "--specs=nano.specs",
    "-nostartfiles",
    "-Wl,--gc-sections",
    INCLUDE,
]
QEMU = """qemu-system-arm -M microbit -display none -monitor none -serial stdio
    -semihosting-config enable=on,target=native -icount shift=6,sleep=off -kernel""".split()
BEACON_CALLS = """beacon_init beacon_resume beacon_poll beacon_activate beacon_deactivate
    beacon_start_test beacon_set_switches beacon_feed_nmea beacon_feed_pulse""".split()
DSC_CALLS = """dsc_init dsc_store_address dsc_poll dsc_feed_bit dsc_start_sending
    dsc_write_deviation dsc_start_listening dsc_demodulate""".split()
ROUNDS = 100
# What examples/product puts behind each pointer that it calls through; "" is nothing.
PRODUCT_CALLBACKS = {
    **{name: name for name in "transmit radio_off set_receiver set_indicator read_entropy".split()},
    **{
        name: f"board_{name}"
        for name in "read_ticks set_pin exchange_spi write_uart".split()
    },
    "read": "board_read_record",
    "write": "board_write_record",
    "listen": "listen_to_ublox",
    "frame_byte": "frame_ubx_byte",
    "read_battery_mv": "",
    "service": "",
}
INTERRUPTS = ["timer_interrupt", "serial_interrupt", "pulse_interrupt"]
INTERRUPT_ENTRY_BYTES = 36  # Eight registers, and a word to align them.


class Row(NamedTuple):
    name: str
    value: float
    budget: float | None = None


def run(*command: object) -> str:
    return subprocess.run(
        [str(word) for word in command],
        check=True,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        text=True,
    ).stdout


def link(objects: list[Path], calls: list[str], *options: str) -> Path:
    """An image with these calls, all that they need, and nothing else."""
    image = objects[0].parent / "image.elf"
    run(
        *ARM,
        *objects,
        *options,
        "-o",
        image,
        f"-Wl,-e,aissart_{calls[0]}",
        *(f"-Wl,-u,aissart_{call}" for call in calls),
    )
    return image


def sizes(image: Path) -> tuple[int, int]:
    """Flash, and static RAM."""
    text, data = map(int, run("arm-none-eabi-size", image).split()[6:8])
    variables = re.findall(r"^\w+ (\w+) [bBdD] ", run("arm-none-eabi-nm", "-S", image), re.M)
    return text + data, sum(int(size, 16) for size in variables)


def deepest_stack(image: Path, calls: list[str]) -> int:
    """The board's callbacks do not count."""
    depth = depth_finder(image)
    return max(depth(f"aissart_{call}") for call in calls)


def count_on_host(program: Path, function: str, *arguments: object) -> tuple[int, str]:
    counts = program.with_suffix(".counts")
    output = run(
        "valgrind",
        "-q",
        "--tool=callgrind",
        f"--callgrind-out-file={counts}",
        f"--toggle-collect={function}*",
        program,
        *arguments,
    )
    return int(re.findall(r"^(?:summary|totals): (\d+)", counts.read_text(), re.M)[0]), output


def compile_all(folder: Path, *command: str) -> list[Path]:
    folder.mkdir()
    objects = [folder / f"{path.parent.name}_{path.stem}.o" for path in SOURCES]
    for source, target in zip(SOURCES, objects):
        run(*command, "-c", source, "-o", target)
    return objects


def modem_rows(folder: Path, host: list[Path], arm: list[Path]) -> list[Row]:
    program = folder / "modem"
    run("gcc", "-O2", INCLUDE, BENCH / "modem.c", *host, "-lliquid", "-lm", "-o", program)
    counts = []
    for line, name in enumerate(["centred", "offset", "liquid"]):
        total, output = count_on_host(program, f"measured_{name}", 10)
        counts.append(total / int(output.split()[2 * line]))
    centred_ns, offset_ns, liquid_ns = map(float, run(program).split()[1::2])
    return [
        Row("I/Q: instructions a sample, x86-64", counts[0], 18),
        Row("I/Q with an offset: the same", counts[1], 135),
        Row("liquid-dsp's gmskmod: the same", counts[2]),
        Row("I/Q: times as fast as gmskmod", liquid_ns / centred_ns),
        Row("I/Q with an offset: the same", liquid_ns / offset_ns),
        Row("I/Q: flash, bytes", sizes(link(arm, ["modem_start", "modem_write_iq"]))[0], 1536),
    ]


def dsc_flash_rows(arm: list[Path], beacon_flash: int) -> list[Row]:
    own = [path for path in arm if path.name.startswith("dsc_")]
    alone = ["-nostdlib", "-Wl,--unresolved-symbols=ignore-all"]
    header = (ROOT / "include/aissart/dsc.h").read_text()
    every_call = re.findall(r"^AISSART_API [^(]*aissart_(\w+)\(", header, re.M)
    own_flash = sizes(link(own, DSC_CALLS, *alone))[0]
    in_a_mob = [*BEACON_CALLS, "beacon_get_situation", *DSC_CALLS]
    added_flash = sizes(link(arm, in_a_mob))[0] - beacon_flash
    return [
        Row("DSC with every call, and no beacon: flash, bytes", sizes(link(arm, every_call))[0]),
        Row("DSC in a MOB: flash that it adds to the beacon's, bytes", added_flash, 6912),
        Row("The same: that of libaissart-dsc itself", own_flash, 6144),
        Row("The same: worst-case stack, bytes", deepest_stack(link(arm, DSC_CALLS), DSC_CALLS)),
    ]


def product_image(folder: Path, *options: str) -> Path:
    as_m0_plus = ["-mcpu=cortex-m0plus", "-g", "-DRADIO_IS_ON_A_DUMMY_LOAD"]
    run(PORT / "build", folder, *as_m0_plus, *options)
    return folder / "product.elf"


def product_rows(folder: Path) -> list[Row]:
    """Its interrupts have one priority, so only one is on the stack at a time."""
    image = product_image(folder / "product")
    text, data, variables = map(int, run("arm-none-eabi-size", image).split()[6:9])
    depth = depth_finder(image, PRODUCT_CALLBACKS)
    stack = depth("start") + INTERRUPT_ENTRY_BYTES + max(map(depth, INTERRUPTS))
    plain = product_image(folder / "plain", "-fno-lto")
    return [
        Row("Whole product with drivers, start-up and board: flash, bytes", text + data, 16384),
        Row("The same: RAM with the worst-case stack, bytes", data + variables + stack, 1536),
        Row("The same: that stack, bytes", stack),
        Row("The same without link-time optimisation: flash, bytes", sizes(plain)[0]),
    ]


def measure(folder: Path) -> list[Row]:
    arm = compile_all(folder / "arm", *ARM)
    host = compile_all(folder / "host", "gcc", "-O2", INCLUDE)
    run("gcc", "-O2", INCLUDE, BENCH / "work.c", BENCH / "on_host.c", *host, "-o", folder / "work")
    run(
        *ARM,
        BENCH / "work.c",
        BENCH / "listening.c",
        BENCH / "on_nrf51.c",
        PORT / "startup.c",
        PORT / "host.c",
        *arm,
        f"-T{PORT}/nrf51.ld",
        "-o",
        folder / "work.elf",
    )
    encode, parse, minute, longest, epoch_size, state, listening, dsc_state = map(
        int, run(*QEMU, folder / "work.elf").split()
    )
    host_encode = count_on_host(folder / "work", "measured_encode")[0] / ROUNDS
    without_parser = [call.replace("nmea", "fix") for call in BEACON_CALLS]
    beacon = link(arm, BEACON_CALLS)
    (flash, ram), stack = sizes(beacon), deepest_stack(beacon, BEACON_CALLS)
    return [
        Row("Message 1 to on-air bits: instructions", encode, 3400),
        Row("The same on x86-64", host_encode, 2300),
        Row(
            "The same: flash, bytes", sizes(link(arm, ["message_encode1", "packet_encode"]))[0], 900
        ),
        Row("NMEA: instructions a byte of RMC + GGA", parse / epoch_size, 55),
        Row("The same: flash, bytes", sizes(link(arm, ["gnss_init", "gnss_read"]))[0], 2400),
        Row("Whole beacon: flash, bytes", flash, 11776),
        Row("The same without the NMEA parser", sizes(link(arm, without_parser))[0], 10240),
        Row("The same: caller's state, bytes", state, 512),
        Row("The same: static RAM, bytes", ram, 0),
        Row("The same: worst-case stack, bytes", stack, 320),
        Row("The same: instructions in an active minute", minute, 80000),
        Row("The same: instructions in the longest call", longest, 15000),
        *product_rows(folder),
        *modem_rows(folder, host, arm),
        *dsc_flash_rows(arm, flash),
        Row("The same: caller's state, bytes", dsc_state, 256),
        Row("The same: instructions a second, listening at 9600 Hz", listening, 2_000_000),
    ]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        rows = measure(Path(folder))
    print("| Cortex-M0+ at -Os, unless it says otherwise | Measured | Budget |")
    print("|---|---:|---:|")
    for name, value, budget in rows:
        shown = f"{value:,.0f}" if value >= 200 or isinstance(value, int) else f"{value:.1f}"
        limit = "" if budget is None else f"{budget:,}"
        print(f"| {name} | {shown} | {limit} |")
    over = [row for row in rows if row.budget is not None and row.value > row.budget]
    for row in over:
        print(f"Over its budget: {row}", file=sys.stderr)
    return 1 if over else 0


if __name__ == "__main__":
    sys.exit(main())
