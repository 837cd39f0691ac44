"""Recordings that were compressed."""
import gzip

import pytest
from harness import SHIP, aissart
from recordings import A_BURST


@pytest.fixture(scope="module")
def log():
    return aissart("simulate", "--duration", "8h").stdout.encode()


def decode(data, status=0):
    return aissart("decode", "-", "--format", "nmea", stdin=data, text=False, status=status)


def test_files_that_were_joined_are_all_read(log):
    parts = [log[:1000], b"", log[1000:]]
    assert decode(b"".join(map(gzip.compress, parts))).stdout == log


def test_a_file_that_is_cut_short_gives_what_it_has_and_says_so(log):
    result = decode(gzip.compress(log)[:9000])
    assert log.startswith(result.stdout) and len(result.stdout) > 9000
    assert b"cut short" in result.stderr


def test_damage_is_an_error(log):
    packed = bytearray(gzip.compress(log))
    packed[-6] ^= 1  # In its CRC.
    assert b"compressed data is damaged" in decode(packed, status=2).stderr


def test_what_follows_the_compressed_data_is_said_to_be_left_out(log):
    result = decode(gzip.compress(log) + SHIP.encode())
    assert result.stdout == log and b"left out" in result.stderr


def test_samples_that_only_begin_like_gzip_are_samples(tmp_path):
    sent = aissart(*A_BURST, "--iq", tmp_path / "a.cs16").stdout
    with open(tmp_path / "a.cs16", "r+b") as file:
        file.write(b"\x1f\x8b\x08\x00")
    assert aissart("decode", tmp_path / "a.cs16").stdout.count("972") == sent.count("\n")
