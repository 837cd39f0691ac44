"""The recordings that release 1.0.0 misread, each against its row of the index."""
import re
import shutil
from pathlib import Path

import pytest
from harness import START, aissart, objects, outside, rows
from recordings import check, having, judged

HDSDR = "HDSDR_20260601_120036Z_161950kHz_RF.wav"
REFUSED = {
    "udp.pcap": "pcap",
    "gpsd.json": "decoded JSON",
    "decoded.csv": "decoded table",
    "nmea2000.log": "NMEA 2000",
}
TEST_TEXTS = {
    "unfinished-header.wav": ("A", [], "gives no length"),
    "gqrx_20260601_120036_162000000_192000_fc.raw": ("A", [], "by its name"),
    "headerless-audio.raw": ("", ["--input", "audio", "--rate", 48000], "16 bits"),
}


def recorded(name):
    return outside("recordings") / name


def decode(path, *options):
    result = aissart("decode", path, "--format", "json", *options)
    return objects(result.stdout), result.stderr


def test_every_row_of_the_index_has_a_test():
    here = Path(__file__)
    tests = here.read_text() + here.with_name("test_simulate_replay.py").read_text()
    assert all(row["file"] in tests for row in rows(recorded("INDEX.tsv")))


def test_the_rmc_before_each_sentence_is_its_time():
    passed = having(check(recorded("time-from-rmc.log")), "pass")
    assert {"9.1.5 b", "9.1.5 c", "9.1.5 d"} <= passed.keys()


@pytest.mark.parametrize("name", [HDSDR, "renamed.wav"])
def test_the_auxi_chunk_gives_centre_and_start(tmp_path, name):
    found, _ = decode(shutil.copy(recorded(HDSDR), tmp_path / name))
    assert [(round(p["time"] - START, 3), p["channel"]) for p in found] == [
        (36.72, "A"),
        (36.97, "B"),
    ]


def test_the_same_audio_left_and_right_is_two_messages():
    beacon = judged(recorded("same-audio-left-and-right.wav"))
    assert beacon["messages"] == 2 and all(item["verdict"] != "fail" for item in beacon["results"])


@pytest.mark.parametrize("name", TEST_TEXTS)
def test_the_test_text_is_found(name):
    channel, options, words = TEST_TEXTS[name]
    found, said = decode(recorded(name), *options)
    assert [(p["text"], p["channel"]) for p in found] == [("SART TEST", channel)] and words in said


def test_each_of_the_terminals_stamps_is_read():
    found, _ = decode(recorded("terminal-stamps.log"))
    assert [round(p["rxuxtime"] - START, 3) for p in found] == [68.853, 70.853, 72, 74]


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_what_it_is_and_what_to_record(name):
    assert re.search(
        f" is .*{REFUSED[name]}.*; record ", aissart("decode", recorded(name), status=2).stderr
    )
