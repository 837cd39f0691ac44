"""aissart encode and decode, and the command line itself."""
import json
import re
import shlex
import time

import pytest
from harness import ROOT, SHIP, START, aissart, nmea, objects, outside, rows, run, saved_variants

REPORT = "!AIVDM,1,1,,A,1>M4;DfP0<OVuMPPAvb:VwvR0L00,0*22"


def fields_of(row):
    return dict(word.split("=", 1) for word in shlex.split(row["fields"]))


def decode(text, *options):
    return objects(aissart("decode", "-", "--format", "json", *options, stdin=text).stdout)


def expect_fields(packet, fields):
    assert (packet["mmsi"], packet["type"]) == (int(fields["mmsi"]), int(fields["type"]))
    if packet["type"] == 14:
        assert packet["text"] == fields["text"]
        return
    for name in "status", "accuracy", "raim", "second", "sync", "timeout":
        assert packet[name] == int(fields[name])
    assert packet["sub_message"] == int(fields["sub"])
    for name, scale, unknown in (
        ("lat", 600000, 91),
        ("lon", 600000, 181),
        ("sog", 10, 102.3),
        ("cog", 10, 360),
    ):
        assert round((unknown if packet[name] is None else packet[name]) * scale) == int(
            fields[name]
        )


def test_encode_and_decode_match_every_vector():
    for row in rows(ROOT / "tests/data/vectors.tsv"):
        fields = fields_of(row)
        options = ["--mmsi", fields["mmsi"], "--channel", row["sentence"][12]]
        if "text" in fields:
            options += ["--text", fields["text"]]
        else:
            for name in "status", "second", "sync", "timeout", "sub":
                options += ["--" + name, fields[name]]
            options += [f"--{name}" for name in ("accuracy", "raim") if fields[name] == "1"]
            if fields["lat"] != "54600000":
                options += ["--position", f"{int(fields['lat']) / 6e5},{int(fields['lon']) / 6e5}"]
            for name, unknown in ("sog", "1023"), ("cog", "3600"):
                options += [f"--{name}", int(fields[name]) / 10] if fields[name] != unknown else []
        shown = [line[10:] for line in aissart("encode", *options).stdout.splitlines()]
        assert shown == [row["sentence"], row["message bytes"], row["fcs"], list(row.values())[-1]]
        expect_fields(decode(row["sentence"])[0], fields)


def test_every_real_beacon_decodes():
    table = rows(outside("real-beacons.tsv"))
    packets = decode("\n".join(row["sentence"] for row in table))
    assert len(packets) == len(table) > 0
    for packet, row in zip(packets, table):
        expect_fields(packet, fields_of(row))


def tag(body):
    return nmea(body, "\\") + "\\"


@pytest.mark.parametrize(
    "line, offset",
    [
        (REPORT, None),
        (tag(f"s:x,c:{START}") + REPORT, 0),
        (tag("g:1-1-7") + tag(f"c:{START}.25") + REPORT, 0.25),
        (tag(f"c:{START}250") + REPORT, 0.25),
        (f"\\c:{START}*00\\{REPORT}", None),
        (f"{REPORT} ( MSG: 1, REPEAT: 0, MMSI: 970001234, timestamp: 20260601120001)", 1),
        (json.dumps({"rxtime": "20260601120001", "nmea": [REPORT]}), 1),
        (json.dumps({"rxtime": "20260601120001", "rxuxtime": START + 1.5, "nmea": [REPORT]}), 1.5),
        (json.dumps({"time": START + 0.026667, "nmea": REPORT}).replace(">", "\\u003e"), 0.026667),
        (f'timestamp,type,id,message\n2026-06-01T12:00:00.125Z,NMEA0183,,"{REPORT}"', 0.125),
        (
            f'# log\nreceived_at,protocol,source,msg_type,raw_data\n{START}125,N,a,VDM,"{REPORT}"',
            0.125,
        ),
        (f"2026-06-01 12:00:02: {REPORT}", 2),
        (f'"{REPORT}",NMEA0183,2026-06-01T12:00:02Z', 2),
        (f'[{{"time": 1}}, {{"nmea": "{REPORT}", "time": "{START}.5",}}]', 0.5),
        (f"2026-06-01 12:00:02.500000: {REPORT}", 2.5),
        (f"2026-06-01T14:00:02,5+02:00;{REPORT}", 2.5),
        (f"{START}.5 {REPORT}", 0.5),
        (f"{START}500000000 {REPORT}", 0.5),
        (f"{START}125;N;{REPORT}", 0.125),
        (f"{REPORT},d-106,S9999,r14abc,{START}", 0),
        (f"{REPORT},d-106,S2231,T59.50,r14abc,{START + 1}", -0.5),
        (nmea("PGHP,1,2026,6,1,12,0,3,90,219,,2190047,1,22") + "\n" + REPORT, 3.09),
    ],
)
def test_each_log_format_is_read_without_a_flag(line, offset):
    [packet] = decode(f"{SHIP}\n{line}\n{SHIP}\n")
    stamp = packet.get("time", packet.get("rxuxtime"))
    assert packet["nmea"] == REPORT
    assert stamp is None if offset is None else stamp - START == pytest.approx(offset, abs=1e-6)


def test_real_logs_give_what_gpsd_finds():
    for entry in rows(outside("logs/INDEX.tsv")):
        log = outside("logs") / entry["file"]
        packets = decode(log.read_text(errors="replace"), "--all")
        singles = [packet for packet in packets if packet["type"] == 1]
        bare = re.findall(r"!..VD[MO],1,1,\d?,[AB]?,(1[^,]{27}),", log.read_text(errors="replace"))
        by_gpsd = run(
            "gpsdecode",
            "-u",
            stdin="".join(nmea(f"AIVDM,1,1,,A,{payload},0", "!") + "\n" for payload in bare),
        ).stdout
        assert [packet["mmsi"] for packet in singles] == [
            packet["mmsi"] for packet in objects(by_gpsd)
        ], log
        if not entry["file"].startswith(("gfw", "signalk")):
            assert all(2009 < time.gmtime(packet["rxuxtime"]).tm_year < 2020 for packet in singles)


def test_parts_are_joined_across_other_traffic_and_damage_is_counted():
    text = "A LONG TEXT " * 9 + "END"
    first, second = re.findall("!.*", aissart("encode", "--text", text).stdout)
    lines = [first, SHIP, REPORT[:-1] + "3", second, second, REPORT[:30], "x" * 99999, first]
    result = aissart("decode", "-", "--format", "json", stdin="\n".join(lines))
    assert [packet["text"] for packet in objects(result.stdout)] == [text]
    assert "5 damaged (lines 3, 5, 6, 7, 8)" in result.stderr


def test_a_wrong_fill_count_loses_nothing():
    assert decode(nmea(REPORT[1:-4] + "2", "!"))[0]["lat"] == 56.415


def test_a_recording_reads_the_same_however_it_was_saved():
    for form in "nmea", "json":
        log = aissart("simulate", "--duration", "2m", "--format", form).stdout
        for variant in saved_variants(log):
            result = aissart("decode", "-", "--format", form, stdin=variant, text=False)
            assert result.stdout.decode() == log


def test_nothing_to_decode_is_an_error():
    assert "no whole AIS message" in aissart("decode", "-", stdin="hello\n", status=2).stderr


def test_every_command_has_help_with_an_example():
    commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?) +[A-Z]", aissart("--help").stdout, re.M)
    assert len(commands) >= 4
    for command in commands:
        assert re.search(
            f"Example:\n.*aissart {command}", aissart(*command.split(), "--help").stdout
        )
    assert "unknown command 'fly'" in aissart("fly", status=2).stderr
    assert "FILE is missing" in aissart("decode", status=2).stderr
    assert aissart("--version").stdout.startswith("aissart 1.")
