from harness import BUILD, aissart, nmea, outside, rows, run, saved_variants

LOG = "\n".join(
    [
        nmea("GPRMC,235960,A,5624.9,N,00528.2,W,1.2,271.5,,,"),
        "$GPGGA,cut",
        nmea("GPGSV,1,1,00"),
        nmea("GPGGA,000000.25,5624.9,S,00528.2,E,1"),
    ]
)


def test_fixes_are_listed_in_ais_units_with_counts():
    result = aissart("fixes", "-", stdin=LOG)
    assert [line.split("\t")[:5] for line in result.stdout.splitlines()] == [
        ["utc", "lat", "lon", "sog", "cog"],
        ["23:59:60.000", "33849000", "-3282000", "12", "2715"],
        ["00:00:00.250", "-33849000", "3282000", "1023", "3600"],
    ]
    assert result.stderr == "2 sentences used, 1 ignored, 1 damaged\n"


def test_a_log_reads_the_same_however_it_was_saved():
    for variant in saved_variants(LOG):
        assert (
            aissart("fixes", "-", stdin=variant, text=False).stdout.decode()
            == aissart("fixes", "-", stdin=LOG).stdout
        )


def test_what_is_no_log_is_refused(tmp_path):
    assert "No such file" in aissart("fixes", tmp_path / "absent", status=2).stderr
    assert "directory" in aissart("fixes", tmp_path, status=2).stderr
    assert "no whole NMEA" in aissart("fixes", "-", stdin="hello", status=2).stderr
    assert (
        b"compressed" in aissart("fixes", "-", stdin=b"\x1f\x8b\x08", text=False, status=2).stderr
    )


def test_every_real_log_gives_its_listed_fixes_and_no_others(tmp_path):
    index = rows(outside("gnss/INDEX.tsv"))
    assert len(index) == 21
    for entry in index:
        log = outside("gnss") / entry["file"]
        (tmp_path / "fixes").write_text(aissart("fixes", log).stdout)
        found, listed = rows(tmp_path / "fixes"), rows(log.with_suffix(".fixes.tsv"))
        if entry["file"] == "neo-m8n.log":  # It opens with a lone, valid GLL that is not listed.
            assert found.pop(0)["utc"] == "17:19:25.000"
        assert [fix["utc"] for fix in found] == [fix["utc"] for fix in listed], log
        for ours, due in zip(found, listed):
            for name, tolerance in ("lat", 1), ("lon", 1), ("sog", 0), ("cog", 0):
                assert not due[name] or abs(int(ours[name]) - int(due[name])) <= tolerance, log


def test_real_logs_read_the_same_however_the_bytes_are_split():
    for entry in rows(outside("gnss/INDEX.tsv")):
        log = outside("gnss") / entry["file"]
        results = {
            run(BUILD / "tests/split_fixes", longest, stdin=log.read_bytes(), text=False).stdout
            for longest in (1, 2, 83, 4096)
        }
        assert len(results) == 1
        assert len(results.pop().splitlines()) == len(aissart("fixes", log).stdout.splitlines()) - 1
