"""The encoder of the generated beacons, against gpsd's decoder."""
import pytest
from beacons.encoding import Report, Text, sentence
from harness import objects, run

MMSI = 970001234


def by_gpsd(message):
    [decoded] = objects(run("gpsdecode", "-u", stdin=sentence(message, "B") + "\n").stdout)
    return decoded


def test_gpsd_reads_each_field_of_a_report():
    fields = {"mmsi": MMSI, "repeat": 2, "status": 15, "turn": -5, "heading": 271}
    fields |= {"lon": -3282001, "lat": -33849003, "accuracy": 1, "raim": 1}
    report = Report(**fields, sog=123, cog=2715, stamp=17, manoeuvre=2, sync=3, timeout=6, sub=2249)
    due = {"type": 1, "speed": 123, "course": 2715, "second": 17, "maneuver": 2}
    due |= {"radio": 3 << 17 | 6 << 14 | 2249, **fields}
    assert due.items() <= by_gpsd(report).items()


def test_gpsd_reads_the_defaults_as_not_available():
    due = {"lon": 181 * 600000, "lat": 91 * 600000, "speed": 1023, "course": 3600, "second": 63}
    due |= {"status": 14, "turn": -128, "heading": 511, "accuracy": 0, "raim": 0}
    assert due.items() <= by_gpsd(Report(MMSI)).items()


@pytest.mark.parametrize("fills_last_byte", [True, False])
@pytest.mark.parametrize(
    "text", ["SART ACTIVE", "MOB TEST", "EPIRB ACTIVE", "MOB ACTIVE@@@@@@", "0123456789ABCDE"]
)
def test_gpsd_reads_a_text(text, fills_last_byte):
    due = {"type": 14, "mmsi": MMSI, "repeat": 0, "text": text.rstrip("@")}
    assert due.items() <= by_gpsd(Text(MMSI, text, fills_last_byte)).items()
