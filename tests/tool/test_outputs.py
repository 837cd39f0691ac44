"""No output harms an input, and none fails in silence."""
import os
import signal
import subprocess

import pytest
from harness import TOOL, aissart, nmea
from recordings import A_BURST

RMC = nmea("GPRMC,120000.00,A,5430.00000,N,01312.00000,E,0.0,90.0,010626,,,A") + "\n"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.log").write_text(aissart(*A_BURST).stdout)
    aissart(*A_BURST, "--iq", tmp_path / "a.sigmf-data", "--audio", tmp_path / "a.wav")
    for name in "gnss.cs16", "gnss.wav", "gnss.sigmf-meta":
        (tmp_path / name).write_text(RMC)
    (tmp_path / "soft").symlink_to("a.log")
    os.link(tmp_path / "a.log", tmp_path / "hard")
    return tmp_path


@pytest.mark.parametrize(
    "command",
    [
        "check a.log --html a.log",
        "check a.log --html ./soft",
        "check hard --html a.log",
        "check - --html a.log < a.log",
        "check a.wav --html a.wav",
        "check a.sigmf-data --html a.sigmf-data",
        "check a.sigmf-data --html a.sigmf-meta",
        "decode a.log >> a.log",
        "fixes gnss.wav >> gnss.wav",
        "simulate --gnss gnss.cs16 --iq gnss.cs16",
        "simulate --gnss gnss.wav --audio gnss.wav --iq a.sigmf-data",
        "simulate --gnss gnss.sigmf-meta --iq gnss.sigmf-data",
    ],
)
def test_no_output_overwrites_an_input(folder, command):
    before = contents(folder)
    result = subprocess.run(
        f"{TOOL} {command}", shell=True, cwd=folder, capture_output=True, text=True
    )
    assert result.returncode == 2 and "would overwrite the input" in result.stderr
    assert contents(folder) == before


def test_a_bad_output_is_refused_before_any_input_is_read(tmp_path):
    with subprocess.Popen(
        [TOOL, "check", "-", "--html", tmp_path / "no/r.html"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
    ) as process:
        assert process.wait(10) == 2 and b"No such file" in process.stderr.read()


def test_a_failed_command_leaves_its_output_as_it_was(tmp_path):
    (tmp_path / "old.html").write_text("last week's report")
    for name in "old.html", "new.html":
        aissart("check", "-", "--html", tmp_path / name, stdin="hello", status=2)
    assert contents(tmp_path) == {"old.html": b"last week's report"}


def test_a_longer_old_output_leaves_no_tail(folder):
    (folder / "r.html").write_text("x" * 2000000)
    aissart("check", folder / "a.log", "--html", folder / "r.html")
    assert "xxx" not in (folder / "r.html").read_text()


def ignore_broken_pipes():
    signal.signal(signal.SIGPIPE, signal.SIG_IGN)


@pytest.mark.parametrize("prepare, status", [(None, -signal.SIGPIPE), (ignore_broken_pipes, 2)])
@pytest.mark.parametrize("command", ["decode", "fixes"])
def test_a_closed_pipe_ends_a_command_whose_input_has_no_end(command, prepare, status):
    text = aissart(*A_BURST).stdout + RMC + nmea(RMC[1:-4].replace("120000", "120001"))
    with subprocess.Popen(["yes", text], stdout=subprocess.PIPE) as source:
        with subprocess.Popen(
            [TOOL, command, "-"], stdin=source.stdout, stdout=subprocess.PIPE, preexec_fn=prepare
        ) as process:
            process.stdout.readline()
            process.stdout.close()
            try:
                assert process.wait(10) == status
            finally:
                process.kill()
                source.kill()


def test_the_report_is_written_though_nobody_reads_the_verdicts(folder):
    reader, writer = os.pipe()
    os.close(reader)
    options = ["--verbose", "--html", folder / "r.html"]
    subprocess.run([TOOL, "check", folder / "a.log", *options], stdout=writer)
    os.close(writer)
    assert (folder / "r.html").read_text().endswith("</section>\n")
