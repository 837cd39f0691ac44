"""aissart egc."""
import pytest
from harness import ROOT, aissart

DATA = ROOT / "tests/data/inmarsat"
FIRST, SECOND = "TEST MESSAGE ONE END", "SYNTHETIC RELAY SPLIT OVER TWO FRAMES"


@pytest.mark.parametrize(
    "name, kind",
    [("clean.sym", "symbols"), ("noisy.sym", "symbols"), ("four_frames.frm", "frames")],
)
def test_egc_prints_both_messages(name, kind):
    result = aissart("egc", "-", "--input", kind, stdin=(DATA / name).read_bytes() * 2, text=False)
    assert (
        result.stdout.decode()
        == f"EGC 4660 SAFETY service 31\n{FIRST}"
        + "\n" * 6
        + f"EGC 7 DISTRESS service 14\n{SECOND}"
        + "\n" * 6
    )
    assert b"ALARM" in result.stderr


def test_egc_filters_by_area_but_never_a_distress():
    def printed(*options):
        text = aissart("egc", DATA / "clean.sym", *options).stdout
        return FIRST in text, SECOND in text

    assert printed("--position", "50,-10", "--area", 1) == (False, True)
    assert printed("--position", "-20,-30", "--area", 5) == printed("--area", 1) == (True, True)


def test_egc_takes_soft_symbols_and_text_and_names_what_it_cannot_read():
    symbols = (DATA / "noisy.sym").read_bytes()
    assert (
        FIRST.encode()
        in aissart(
            "egc",
            "-",
            "--input",
            "soft",
            stdin=bytes(60 + 130 * bit for bit in symbols),
            text=False,
        ).stdout
    )
    assert FIRST in aissart("egc", "-", stdin="\r\n".join(map(str, symbols))).stdout
    assert (
        "--input frames"
        in aissart("egc", DATA / "four_frames.frm", "--input", "symbols", status=2).stderr
    )
    assert "no Inmarsat-C frame" in aissart("egc", "-", stdin="01" * 20000, status=2).stderr
