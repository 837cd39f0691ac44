"""MP3 is read to its end, whether or not a header gives its length."""
import gzip

import pytest
from harness import aissart, run
from recordings import A_BURST


def without_length(data, first_kbits):
    """Swaps the frame with the length for a silent one. All are MPEG-1 layer III at 48 kHz."""
    kbits = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320]
    head = bytes([0xFF, 0xFB, kbits.index(first_kbits) << 4 | 4, data[3]])
    return head.ljust(3 * first_kbits, b"\0") + data[3 * kbits[data[2] >> 4] :]


def tag(size):
    return b"ID3\3\0\0" + bytes(size >> shift & 127 for shift in (21, 14, 7, 0)) + bytes(size)


FORMS = {
    "with its length": lambda data: data,
    "seeming short": lambda data: without_length(data, 320),
    "seeming long": lambda data: without_length(data, 32),
    "long tags": lambda data: tag(200000) + tag(20) + data + b"TAG" + bytes(125),
    "padded tag": lambda data: tag(20) + bytes(9) + without_length(data, 320),
    "tag within": lambda data: without_length(data, 320)[:960] * 3 + tag(99) + data,
    "gzip": lambda data: gzip.compress(without_length(data, 320)),
}


@pytest.fixture(scope="module")
def burst(tmp_path_factory):
    """The count of messages, and their audio."""
    folder = tmp_path_factory.mktemp("burst")
    sent = aissart(*A_BURST, "--audio", folder / "a.wav").stdout
    run("sndfile-convert", folder / "a.wav", folder / "a.mp3")
    return sent.count("\n"), (folder / "a.mp3").read_bytes()


def decode(path):
    """From the file, and from a pipe."""
    for source in path, "-":
        yield aissart("decode", source, "--format", "nmea", stdin=path.read_bytes(), text=False)


@pytest.mark.parametrize("form", FORMS)
def test_every_message_is_found_with_no_warning(tmp_path, burst, form):
    count, data = burst
    (tmp_path / "a.mp3").write_bytes(FORMS[form](data))
    for result in decode(tmp_path / "a.mp3"):
        assert result.stdout.count(b"\n") == count > 0
        assert result.stderr.count(b"\n") == 2, result.stderr


def test_a_file_may_begin_within_a_frame(tmp_path, burst):
    count, data = burst
    (tmp_path / "a.mp3").write_bytes(b"\x55" * 70 + without_length(data, 320))
    assert aissart("decode", tmp_path / "a.mp3", "--format", "nmea").stdout.count("\n") == count


def test_one_that_ends_before_its_stated_length_is_cut_short(tmp_path, burst):
    (tmp_path / "a.mp3").write_bytes(burst[1][:-1000])
    for result in decode(tmp_path / "a.mp3"):
        assert b"cut short" in result.stderr
