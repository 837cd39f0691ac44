"""The manual says what the code does: its snippets run, and its names exist."""
import re

from harness import BUILD, ROOT, STRICT, TOOL, aissart, run
from recordings import check

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("doc/*.md"))]
EVERYTHING = "".join(page.read_text() for page in PAGES)


def snippets(kind):
    return re.findall(f"^```{kind}\n(.*?)^```", EVERYTHING, re.S | re.M)


def test_the_readme_shows_the_smallest_example_whole():
    assert (ROOT / "examples/smallest.c").read_text() in snippets("c")


def test_every_c_snippet_compiles():
    for snippet in snippets("c"):
        run("gcc", "-std=c99", "-xc", "-fsyntax-only", *STRICT, "-", stdin=snippet)


def test_every_command_line_of_the_manual_runs(tmp_path):
    (tmp_path / "receiver.log").write_text(
        run("python3", ROOT / "examples/nrf51/scenario.py").stdout
    )
    (tmp_path / "capture.sym").write_bytes((ROOT / "tests/data/inmarsat/clean.sym").read_bytes())
    for name, signal in ("carrier", "carrier"), ("signal1", 1), ("signal3", 3):
        aissart("signal", signal, "--iq", tmp_path / f"{name}.cu8", "--rate", 288000)
    a_burst = ["--device", "mob", "--fix-after", "1s", "--duration", "28s"]
    aissart("simulate", *a_burst, "--iq", tmp_path / "distress.cu8", "--rate", 288000)
    scripts = [snippet for snippet in snippets("sh") if snippet.startswith("aissart ")]
    assert len(scripts) >= 5
    for script in scripts:
        run(
            "bash",
            "-eo",
            "pipefail",
            "-c",
            script,
            cwd=tmp_path,
            env={"PATH": f"{TOOL.parent}:/usr/bin:/bin"},
        )


def test_every_function_file_test_and_page_that_is_named_exists():
    code = "".join(
        path.read_text()
        for top in ("include", "tests")
        for path in (ROOT / top).rglob("*.*")
        if path.suffix in (".h", ".c", ".py")
    )
    for name in re.findall(r"\b(?:aissart|AISSART)_\w+", EVERYTHING):
        assert name in code, name
    for path in re.findall(r"`((?:src|tests|examples|doc|include)/[\w./-]*)`", EVERYTHING):
        assert (ROOT / path).exists(), path
    for page in PAGES:
        for target in re.findall(r"\]\(([\w./-]+)", page.read_text()):
            assert (page.parent / target).exists(), target


def test_the_conformance_table_has_every_clause_that_the_checker_judges():
    table = (ROOT / "doc/conformance.md").read_text()
    for device in "sart", "mob":
        for clause in check("-", stdin=aissart("simulate", "--device", device).stdout):
            assert clause.split()[0] in table, clause


def test_the_man_page_is_sound_and_has_every_option():
    run("mandoc", "-Tlint", "-Wwarning", ROOT / "doc/aissart.1")
    page = (ROOT / "doc/aissart.1").read_text().replace("\\-", "-")
    for command in re.findall(r"^  ([a-z]+(?: [a-z]+)?) +[A-Z]", aissart("--help").stdout, re.M):
        for option in re.findall(r"^  (--\S+)", aissart(*command.split(), "--help").stdout, re.M):
            assert option in page and f".SS {command}" in page, (command, option)


def test_the_demo_shows_a_beacon_and_names_its_report():
    output = run(
        ROOT / "examples/demo", env={"PATH": "/usr/bin:/bin", "AISSART_BUILD": BUILD}
    ).stdout
    assert '"SART ACTIVE"' in output and output.count(" passed: ") == 3 and "FAIL" not in output
    assert "Spectrum" in open(output.split()[-1]).read()
