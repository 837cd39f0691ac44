"""Each way to take the library into a build, tried from outside the checkout, and the ABI."""
import os
import platform
import re
import shutil

import pytest
from harness import BUILD, ROOT, STRICT, run

VERSION = re.search(r"version: '(.*)'", (ROOT / "meson.build").read_text())[1]
SMALLEST = ROOT / "examples/smallest.c"
TOOL_BUILD = ROOT / "src/tool/meson.build"
AS_1_0 = ["-O2", "-D_GNU_SOURCE", f"-I{ROOT}/tests/abi/1.0"]
# The golden record, and every trial but that of a setting which 1.0 lacks.
TESTS_OF_A_1_0_PORT = ["beacon/test_record"] + [
    f"trials/{path.stem}"
    for path in sorted(ROOT.glob("tests/trials/*.c"))
    if path.stem != "test_share"
]
PLAIN_CPP = """#include <aissart/beacon.h>
#include <cstdio>
int main() {
    static aissart_beacon_t beacon;
    static uint32_t now;
    aissart_hal_t hal{sizeof hal, [](void *) { return now; },
        [](void *, const aissart_transmission_t *packet) {
            return std::printf("%u bits on %u\\n", packet->bit_count, packet->frequency_hz) > 0;
        }};
    aissart_beacon_config_t config{sizeof config, AISSART_DEVICE_SART, 32768, 970001234};
    aissart_beacon_init(&beacon, &config, &hal, nullptr);
    aissart_beacon_activate(&beacon);
    while (now < 75 * 32768) now += aissart_beacon_poll(&beacon);
}
"""


def expect_a_burst(program, **options):
    lines = run(program, **options).stdout.splitlines()
    assert [line.split()[3] for line in lines[:8]] == ["161975000", "162025000"] * 4


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree as a repository of its own, so that uncommitted work is tested too."""
    folder = tmp_path_factory.mktemp("repository")
    shutil.copytree(
        ROOT, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns(".git", "build*")
    )
    for command in (
        "init -b main",
        "add -A",
        "-c user.name=test -c user.email=test@example.com commit -m All",
    ):
        run("git", *command.split(), cwd=folder)
    return folder


@pytest.mark.parametrize("static", [[], ["-static"]])
@pytest.mark.parametrize("compiler", ["gcc", "g++"])
def test_pkg_config_links_the_installed_library(installed, tmp_path, compiler, static):
    (tmp_path / "beacon.cpp").write_text(PLAIN_CPP)
    source = SMALLEST if compiler == "gcc" else tmp_path / "beacon.cpp"
    run(compiler, source, "-o", tmp_path / "beacon", *static, *installed.flags("aissart"))
    expect_a_burst(tmp_path / "beacon", env=installed.environment)
    assert ("libaissart.so.1" in run("readelf", "-d", tmp_path / "beacon").stdout) != bool(static)


@pytest.mark.parametrize("static", [[], ["-static"]])
def test_the_companions_and_their_examples_work_when_installed(installed, tmp_path, static):
    for example, name, due in ("radar_sart", "radar", b"test passed"), (
        "egc_printer",
        "inmarsat",
        b"TEST MESSAGE ONE END",
    ):
        run(
            "gcc",
            ROOT / f"examples/{example}.c",
            "-o",
            tmp_path / name,
            *static,
            *installed.flags(f"aissart-{name}"),
        )
        symbols = (ROOT / "tests/data/inmarsat/noisy.sym").read_bytes()
        assert (
            due in run(tmp_path / name, stdin=symbols, text=False, env=installed.environment).stdout
        )


def test_cmake_finds_it_through_pkg_config(installed, tmp_path):
    [snippet] = re.findall(r"```cmake\n(.*?)```", (ROOT / "doc/building.md").read_text(), re.S)
    shutil.copy(SMALLEST, tmp_path / "beacon.c")
    (tmp_path / "CMakeLists.txt").write_text(snippet)
    run("cmake", "-S", tmp_path, "-B", tmp_path, env=installed.environment)
    run("cmake", "--build", tmp_path)
    expect_a_burst(tmp_path / "beacon", env=installed.environment)


def test_the_command_and_its_manual_are_installed(installed):
    assert "AIVDM" in run(installed.prefix / "bin/aissart", "simulate").stdout
    assert (installed.prefix / "share/man/man1/aissart.1").exists()


def test_the_two_generated_files_compile_with_no_flags(installed, tmp_path):
    shutil.copytree(installed.prefix / "share/aissart", tmp_path, dirs_exist_ok=True)
    (tmp_path / "beacon.c").write_text(
        SMALLEST.read_text().replace("<aissart/beacon.h>", '"aissart.h"')
    )
    run("gcc", "beacon.c", "aissart.c", cwd=tmp_path)
    expect_a_burst(tmp_path / "a.out")
    run("arm-none-eabi-gcc", "-c", "aissart.c", cwd=tmp_path)
    run("clang", "-std=c99", "-fsyntax-only", *STRICT[:-1], "aissart.c", cwd=tmp_path)


def test_a_wrap_builds_only_the_libraries(repository, tmp_path):
    page = (ROOT / "doc/building.md").read_text()
    [wrap], [build] = (re.findall(f"```{kind}\n(.*?)```", page, re.S) for kind in ("ini", "meson"))
    (tmp_path / "subprojects").mkdir()
    (tmp_path / "subprojects/aissart.wrap").write_text(
        re.sub("url = .*", f"url = {repository.as_uri()}", wrap)
    )
    (tmp_path / "meson.build").write_text(build)
    shutil.copy(SMALLEST, tmp_path / "beacon.c")
    run("meson", "setup", "out", "--force-fallback-for=aissart", cwd=tmp_path)
    run("meson", "compile", "-C", "out", cwd=tmp_path)
    expect_a_burst(tmp_path / "out/beacon")
    assert {path.parent.parent.name for path in tmp_path.glob("out/subprojects/**/*.o")} == {"src"}


def test_the_tarball_builds_without_any_dependency_or_companion(repository, tmp_path):
    bare = {**os.environ, "PKG_CONFIG_LIBDIR": str(tmp_path), "CMAKE": "false"}
    run("meson", "setup", tmp_path / "dist", repository, env=bare)
    run("meson", "dist", "-C", tmp_path / "dist", "--no-tests", env=bare)
    run("tar", "xf", tmp_path / f"dist/meson-dist/aissart-{VERSION}.tar.xz", cwd=tmp_path)
    run(
        "meson",
        "setup",
        "out",
        f"aissart-{VERSION}",
        "-Dradar=false",
        "-Dinmarsat=false",
        cwd=tmp_path,
        env=bare,
    )
    run("meson", "compile", "-C", tmp_path / "out")
    expect_a_burst(tmp_path / "out/examples/smallest")
    assert [path.name for path in tmp_path.glob("out/src/*.a")] == ["libaissart.a"]
    assert not (tmp_path / "out/src/tool/aissart").exists()


def test_a_program_with_shorter_structs_runs_on_this_library(installed, tmp_path):
    run(
        "gcc", ROOT / "tests/abi/old_program.c", "-o", tmp_path / "old", *installed.flags("aissart")
    )
    expect_a_burst(tmp_path / "old", env=installed.environment)


@pytest.fixture(scope="module")
def bench_of_1_0(tmp_path_factory):
    """The simulator and the tests' bench, compiled against the headers of release 1.0.0."""
    folder = tmp_path_factory.mktemp("bench")
    world = re.search(r"world_sources = files\((.*?)\)", TOOL_BUILD.read_text(), re.S)[1]
    sources = [TOOL_BUILD.parent / name for name in re.findall(r"'(.*)'", world)]
    run("gcc", *AS_1_0, "-c", *sources, *ROOT.glob("tests/support/*.c"), cwd=folder)
    return list(folder.glob("*.o"))


@pytest.mark.parametrize("name", TESTS_OF_A_1_0_PORT)
def test_a_port_built_against_1_0_passes_by_relinking(installed, bench_of_1_0, tmp_path, name):
    libraries = [f"-L{installed.prefix}/lib", "-laissart", *installed.flags("check"), "-lm"]
    source = ROOT / f"tests/{name}.c"
    run("gcc", *AS_1_0, source, *bench_of_1_0, *libraries, "-o", tmp_path / "port")
    assert "AISSART_1.1" not in run("readelf", "-V", tmp_path / "port").stdout
    assert "100%" in run(tmp_path / "port", env=installed.environment).stdout


def test_what_is_new_since_1_0_has_a_version_of_its_own():
    old = "".join(path.read_text() for path in ROOT.glob("tests/abi/1.0/aissart/*.h"))
    exported = re.findall(r" T (\w+)@@(\S+)", run("nm", "-D", BUILD / "src/libaissart.so").stdout)
    assert {version for _, version in exported} == {"AISSART_1.0", "AISSART_1.1"}
    for name, version in exported:
        assert (version == "AISSART_1.0") == (f"{name}(" in old), name


def test_the_shared_libraries_export_just_their_headers_under_a_version():
    declared = re.findall(
        r"^AISSART_API [^(]*?(aissart_\w+)\(",
        "".join(path.read_text() for path in ROOT.glob("include/aissart/*.h")),
        re.M,
    )
    exported = re.findall(r" T (\S+)", run("nm", "-D", *BUILD.glob("src/libaissart*.so")).stdout)
    assert sorted(name.split("@@AISSART_1.")[0] for name in exported) == sorted(declared)
    assert all("@@AISSART_1." in name for name in exported)


def abi_changes(build, folder):
    run(ROOT / "tests/abi/record", build, folder)
    # Without debug information, abidiff would pass any layout.
    assert "tick_hz" in (folder / "libaissart.abi").read_text()
    results = [
        run("abidiff", "--no-added-syms", ROOT / "tests/abi" / path.name, path, status=None)
        for path in folder.glob("*.abi")
    ]
    return "".join(
        result.stdout + result.stderr or "failed" for result in results if result.returncode != 0
    )


@pytest.mark.skipif(platform.machine() != "x86_64", reason="the baseline is x86-64's")
def test_the_abi_is_the_baselines_and_a_changed_struct_is_caught(repository, tmp_path):
    assert abi_changes(BUILD, tmp_path) == "" and len(list(tmp_path.glob("*.abi"))) == 3
    changed = shutil.copytree(repository, tmp_path / "changed")
    header = changed / "include/aissart/hal.h"
    header.write_text(
        header.read_text().replace("uint16_t bit_count;", "uint16_t added, bit_count;")
    )
    run(
        "meson", "setup", "out", "-Dtool=disabled", "-Dradar=false", "-Dinmarsat=false", cwd=changed
    )
    run("ninja", "-C", changed / "out", f"src/libaissart.so.{VERSION}")
    assert "aissart_transmission_t" in abi_changes(changed / "out", changed)
