"""Frama-C's Eva on each program of tests/proof/."""
import pytest
from harness import BUILD, ROOT, run

# How many states Eva keeps apart in the loops that it has to follow step by step.
UNROLLED = {
    "aissart_layout_clear": 600,
    "aissart_layout_import": 600,
    "aissart_layout_export": 600,
    "aissart_message_encode_text": 30000,
    "aissart_message_measure_text": 30000,
    "aissart_message_pack14": 200,
    "aissart_aivdm_encode": 2000,
    "aissart_aivdm_append": 1000,
    "put_payload": 200,
    "put_sentence_tail": 200,
}
LAYOUT = {name: states for name, states in UNROLLED.items() if "layout" in name}
# Apart, the sources take ten times as long to parse, since each brings the headers again.
JOINED_SOURCES = [BUILD / "src/aissart.c"]
UBX_SOURCES = [ROOT / "src/core/layout.c", *sorted(ROOT.glob("src/drivers/ubx*.c"))]
DSC_SOURCES = [ROOT / "src/core/layout.c", *sorted(ROOT.glob("src/dsc/*.c"))]
DSC_UNROLLED = {
    **LAYOUT,
    "aissart_dsc_count_bits": 10,
    "aissart_dsc_decode": 20,
    "aissart_dsc_get_bit": 10,
    "fits_layout": 200,
    "aissart_dsc_get_digits": 10,
    "aissart_dsc_is_story": 10,
    "aissart_dsc_parts_split": 20,
    "symbol_on_air": 10,
}
APART = {"dsc": (DSC_SOURCES, DSC_UNROLLED), "ubx": (UBX_SOURCES, LAYOUT)}

WHOLE_BEACON = [
    "-eva-precision",
    0,
    "-eva-auto-loop-unroll",
    40,
    "-eva-widening-delay",
    12,
    "-eva-use-spec",
    "aissart_message_pack14,aissart_packet_frame",
]
PRECISION = {"beacon": WHOLE_BEACON, "dsc": ["-eva-widening-period", 1, "-eva-ilevel", 2]}


@pytest.mark.parametrize("machine", ["x86_16", "x86_32"])
@pytest.mark.parametrize("proof", sorted(path.stem for path in ROOT.glob("tests/proof/*.c")))
def test_eva_finds_no_run_time_error(proof, machine):
    sources, unrolled = APART.get(proof, (JOINED_SOURCES, UNROLLED))
    # The one `volatile` only restrains the optimiser, and would mean to Eva that memory changes.
    log = run(
        "frama-c",
        "-machdep",
        machine,
        f"-cpp-extra-args=-I{ROOT}/include -Dvolatile=",
        "-eva",
        "-eva-warn-key",
        "alarm=error",
        *PRECISION.get(proof, ["-eva-precision", 3]),
        "-eva-split-limit",
        256,
        "-eva-split-return",
        "auto",
        "-eva-slevel-function",
        ",".join(f"{name}:{states}" for name, states in unrolled.items()),
        ROOT / f"tests/proof/{proof}.c",
        *sources,
    ).stdout
    assert " 0 alarms generated" in log and "NON TERMINATING FUNCTION" not in log
