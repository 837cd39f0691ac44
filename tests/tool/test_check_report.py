"""What the checker prints, and the page that it writes."""
import re
from html.parser import HTMLParser

import pytest
from harness import SHIP, START, aissart
from recordings import as_log, judged, recording

TOLD = ["--activated", START, "--gnss-lost", START + 2400]
TESTS = ["active mode", "loss of GNSS", "test with GNSS", "test without GNSS", "transmitter"]
ABSENT = "not in this recording"


def answers(log, *options):
    tests = judged("-", *options, stdin=log)["tests"]
    assert [test["test"] for test in tests] == TESTS
    return [test["answer"] for test in tests]


def with_raim_after_the_loss():
    packets = recording("active")
    for packet in packets[400:]:
        if packet.is_report:
            packet["raim"] = 1
    return as_log(packets)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.names, self.classes, self.words = [], [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attributes):
        self.names += [tag, *dict(attributes)]
        self.classes += dict(attributes).get("class", "").split()

    def handle_data(self, data):
        self.words += data + "\n"


def test_a_perfect_run_leads_with_its_answers_and_leaves_nothing_open():
    lines = aissart("check", "-", *TOLD, stdin=as_log(recording("active"))).stdout.splitlines()
    for line, test, answer in zip(lines[1:], TESTS, ["passed"] * 2 + [ABSENT] * 3):
        assert re.fullmatch(rf"  {test} +{answer}: .+", line)
    assert "record" in lines[3].partition(": ")[2] and "not judged" not in "".join(lines)
    assert "a distress from 12:00 to 12:59, GNSS lost at 12:40" in lines[7]


@pytest.mark.parametrize("run, place", [("test", 2), ("blind", 3)])
def test_a_test_passes_whole_only_if_the_recording_runs_on(run, place):
    log = as_log(recording(run))
    due = [ABSENT] * place + ["passed"] + [ABSENT] * (4 - place)
    assert answers(log + f"{START + 1200} {SHIP}\n", *TOLD[:2]) == due
    assert answers(log, *TOLD[:2])[place] == "passed in part"


def test_a_failure_fails_just_its_test():
    assert answers(with_raim_after_the_loss(), *TOLD) == ["passed", "failed"] + [ABSENT] * 3


def test_one_line_passes_no_test_whole():
    assert answers(as_log(recording("active")[:1]), *TOLD) == ["passed in part"] + [ABSENT] * 4


def test_the_page_opens_with_the_answers_and_marks_the_loss_and_the_failure(tmp_path):
    aissart("check", "-", "--html", tmp_path / "r.html", stdin=with_raim_after_the_loss(), status=1)
    page = Page(tmp_path / "r.html")
    order = ["standard input", *TESTS, "Timeline", "Failures", "Slot map", "8.2.3 What Message 1"]
    places = [page.words.index(words) for words in order]
    assert places == sorted(places)
    assert page.classes.count("band") == page.classes.count("label") == 2


def test_text_from_the_recording_stays_text_in_a_page_that_needs_nothing(tmp_path):
    name = tmp_path / "<img src=x>.log"
    text = aissart("encode", "--text", "<SCRIPT>&'\"").stdout.split()[1]
    name.write_text(as_log(recording("active")) + text)
    aissart("check", name, "--html", tmp_path / "report.html", status=1)
    page = Page(tmp_path / "report.html")
    assert not {"script", "img", "src", "href", "link"} & set(page.names)
    assert page.names.count("svg") == 3
    assert "<SCRIPT>&'\"" in page.words and name.name in page.words


def test_the_page_has_no_empty_number_whatever_the_recording_lacks(tmp_path):
    packets = recording("active")
    bare = "\n".join(packet.sentence() for packet in packets)
    for packet in (repeated := recording("test")):
        packet["repeat"] = 1
    for log in bare, as_log(packets[4:5]), as_log(packets[:1], 0), as_log(repeated, 3):
        aissart("check", "-", "--html", tmp_path / "r.html", stdin=log)
        assert not re.search(r"\b(nan|inf)\b", (tmp_path / "r.html").read_text())
