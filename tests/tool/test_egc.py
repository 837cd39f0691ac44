"""aissart egc."""
import gzip
import lzma
import wave

import numpy as np
import pytest
from harness import ROOT, aissart, outside, saved_variants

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


def both_messages_are_whole(result):
    return result.stdout.count(b"EGC ") == 2 and all(
        f"\n{text}\n".encode() in result.stdout for text in (FIRST, SECOND)
    )


def egc(data, *options):
    return aissart("egc", "-", *options, stdin=data, text=False)


@pytest.mark.parametrize("options", [[], ["--input", "soft"]])
def test_satdumps_signed_symbols_give_20_whole_warnings(options):
    path = outside("inmarsat/signed-3dB.soft")
    for result in aissart("egc", path, *options, text=False), egc(path.read_bytes(), *options):
        assert result.stdout.count(b"NAVAREA VIII 1057. INDIA WEST COAST. OFF OKHA.\n") == 20
        assert b"damaged" not in result.stdout and b"_" not in result.stdout


@pytest.mark.parametrize("options", [[], ["--input", "soft"]])
@pytest.mark.parametrize("level", [8, 50, 100])
@pytest.mark.parametrize("offset", [0, 128])
def test_soft_symbols_are_read_with_or_without_a_sign_at_any_level(offset, level, options):
    bits = np.fromfile(DATA / "clean.sym", np.uint8)
    noisy = level * (2.0 * bits - 1 + np.random.default_rng(1).normal(0, 0.62, len(bits)))
    soft = (np.clip(np.floor(noisy), -128, 127).astype(int) + offset).astype(np.uint8)
    assert both_messages_are_whole(egc(soft.tobytes(), *options))


@pytest.mark.parametrize("silence, level", [(0, 1), (60000, 90), (99000, 90)])
def test_a_file_named_soft_may_hold_hard_symbols_or_begin_with_silence(silence, level, tmp_path):
    bits = np.fromfile(DATA / "clean.sym", np.int8)
    symbols = bits if level == 1 else (2 * bits - 1) * level
    (tmp_path / "capture.soft").write_bytes(bytes(silence) + symbols.astype(np.int8).tobytes())
    assert both_messages_are_whole(aissart("egc", tmp_path / "capture.soft", text=False))


def test_symbols_as_text_read_the_same_however_they_are_saved():
    digits = "".join(map(str, (DATA / "clean.sym").read_bytes()))
    text = "".join(digits[at : at + 81] + "\n" for at in range(0, len(digits), 81))
    assert all(both_messages_are_whole(egc(variant)) for variant in saved_variants(text))


@pytest.mark.parametrize("size", [1, 5, 13, 14, 300, 626, 627, 639])
def test_frames_are_found_after_a_cut_at_the_start_or_in_the_middle(size, tmp_path):
    frames = (DATA / "four_frames.frm").read_bytes()
    idle = frames[:14] + bytes(626)
    (tmp_path / "cut.frm").write_bytes(idle[-size:] + frames)
    result = aissart("egc", tmp_path / "cut.frm", text=False)
    assert both_messages_are_whole(result) and f"only {size} of its".encode() in result.stderr
    assert both_messages_are_whole(egc(gzip.compress(idle + idle[:size] + frames)))


def test_what_is_left_of_a_cut_first_frame_is_read_too():
    assert both_messages_are_whole(egc((DATA / "four_frames.frm").read_bytes()[5:]))


def test_the_position_holds_for_a_recording_of_more_than_12_h():
    frames = (DATA / "four_frames.frm").read_bytes()
    long = (frames[:14] + bytes(626)) * 5100 + frames
    assert FIRST.encode() not in egc(long, "--position", "50,-10", "--area", 1).stdout


def test_sound_and_samples_are_refused_with_the_way_to_get_symbols(tmp_path):
    with wave.open(str(tmp_path / "capture"), "wb") as file:
        file.setparams((1, 2, 48000, 0, "NONE", ""))
        file.writeframes(bytes(9600))
    (tmp_path / "capture.cu8").write_bytes(bytes(range(256)))
    for name, *options in ["capture"], ["capture", "--input", "soft"], ["capture.cu8"]:
        error = aissart("egc", tmp_path / name, *options, status=2).stderr
        assert "needs symbols or frames" in error and "SatDump's inmarsat_std_c" in error
    (tmp_path / "capture.xz").write_bytes(lzma.compress(b"0101"))
    assert "xz; unpack it" in aissart("egc", tmp_path / "capture.xz", status=2).stderr
