"""The libraries' tests as they are built, linked again with libraries that count their branches.

Only the libraries are instrumented and unoptimised: the simulator and the models need not be.
"""
import json
import os
import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import BUILD, ROOT, run

COUNTING = ["-Db_coverage=true", "--buildtype=debug", "-Dwerror=true", "-Dtool=disabled"]


def link_again(program, archives, folder):
    line = run("ninja", "-t", "commands", "-s", os.path.relpath(program, BUILD), cwd=BUILD).stdout
    words = [archives.get(word, word) for word in shlex.split(line)]
    words[words.index("-o") + 1] = folder / program.name
    assert archives["src/libaissart.a"] in words
    run(*words, "--coverage", cwd=BUILD)
    return folder / program.name


def test_the_tests_take_95_percent_of_the_libraries_branches(tmp_path):
    out = tmp_path / "out"
    run("meson", "setup", out, ROOT, *COUNTING, "-Ddefault_library=static")
    archives = {f"src/{path.name}": out / "src" / path.name for path in BUILD.glob("src/*.a")}
    run("ninja", "-C", out, *archives)
    tests = json.loads((BUILD / "meson-info/intro-tests.json").read_text())
    programs = [link_again(Path(test["cmd"][0]), archives, tmp_path) for test in tests]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run, programs))
    summary = json.loads(run("gcovr", "-r", ROOT / "src", out, "--json-summary").stdout)
    print(summary["branch_percent"], "% of", summary["branch_total"])
    assert summary["branch_percent"] >= 95
