"""The ways into a CMake build, tried from outside the checkout with the manual's snippets."""
import json
import os
import re
import shutil

from harness import ROOT, run
from ways_in import COMPANIONS, SMALLEST, VERSION, expect_a_burst, imported_dlls, needed, snippets

[FIND_PACKAGE, COMPONENTS] = snippets("CMake, with an installed library", "cmake")
[FETCH_CONTENT, SUBDIRECTORY] = snippets("CMake, from the sources", "cmake")
[PKG_CONFIG] = snippets("CMake, through pkg-config", "cmake")
WITH_COMPANIONS = f"""
add_executable(companions {COMPANIONS})
target_link_libraries(companions PRIVATE aissart::drivers aissart::dsc aissart::radar
    aissart::inmarsat)
"""
WITHOUT_PKG_CONFIG = {**os.environ, "PKG_CONFIG": "false"}
FOR_A_CORTEX_M0 = f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/tests/project/ways_in/cortex-m0.cmake"
QEMU = "timeout 60 qemu-system-arm -M microbit -display none -semihosting -kernel".split()


def configure(folder, text, *options, env=WITHOUT_PKG_CONFIG, status=0):
    shutil.copy(SMALLEST, folder / "beacon.c")
    (folder / "CMakeLists.txt").write_text(text)
    command = ["cmake", "-GNinja", "-Werror=dev", "-S", folder, "-B", folder / "out"]
    return run(*command, *options, env=env, status=status)


def build(folder, text, *options, **settings):
    configure(folder, text, *options, **settings)
    run("cmake", "--build", folder / "out")
    return folder / "out"


def build_against(prefix, folder, *options):
    text = FIND_PACKAGE + COMPONENTS + WITH_COMPANIONS
    return build(folder, text, f"-DCMAKE_PREFIX_PATH={prefix}", *options)


def expect_both_to_run(out, *emulator):
    expect_a_burst(*emulator, out / "beacon")
    run(*emulator, out / "companions")


def ask(prefix, folder, *requests, options=()):
    """Makes each request in a scope of its own. Gives 1 or 0 for each, and CMake's warnings."""
    text = "cmake_minimum_required(VERSION 3.19)\nproject(ask NONE)\n"
    text += 'function(ask)\nfind_package(aissart ${ARGN})\nmessage(STATUS "=${aissart_FOUND}")\n'
    text += "endfunction()\n" + "".join(f"ask({request})\n" for request in requests)
    result = configure(folder, text, f"-DCMAKE_PREFIX_PATH={prefix}", *options)
    answers = [int(answer) for answer in re.findall(r"^-- =(\d)$", result.stdout, re.M)]
    return answers, " ".join(result.stderr.split())


def test_find_package_prefers_the_shared_libraries(installed, tmp_path):
    out = build_against(installed.prefix, tmp_path)
    expect_both_to_run(out)
    assert needed(out / "beacon") == ["aissart"]


def test_a_program_can_take_the_shared_library_along(installed, tmp_path):
    text = FIND_PACKAGE + "install(IMPORTED_RUNTIME_ARTIFACTS aissart::aissart DESTINATION lib)"
    configure(tmp_path, text, f"-DCMAKE_PREFIX_PATH={installed.prefix}")
    run("cmake", "--install", tmp_path / "out", "--prefix", tmp_path)
    assert (tmp_path / "lib/libaissart.so.1").exists()


def test_find_package_gives_the_static_libraries_on_request(installed, tmp_path):
    out = build_against(installed.prefix, tmp_path, "-Daissart_USE_STATIC_LIBS=ON")
    expect_both_to_run(out)
    assert not needed(out / "beacon") and not needed(out / "companions")


def test_find_package_works_in_a_moved_multiarch_prefix(shared_prefix, tmp_path):
    expect_both_to_run(build_against(shared_prefix, tmp_path))


def test_find_package_works_through_a_linked_lib_folder(shared_prefix, tmp_path):
    """As /lib leads to /usr/lib, with no /include beside it."""
    (tmp_path / "lib").symlink_to(shared_prefix / "lib")
    expect_both_to_run(build_against(tmp_path, tmp_path))


def test_find_package_works_for_a_cortex_m0(bare_metal_prefix, tmp_path):
    expect_both_to_run(build_against(bare_metal_prefix, tmp_path, FOR_A_CORTEX_M0), *QEMU)


def test_find_package_links_the_dlls_for_windows(windows_prefix, tmp_path):
    cross = ["-DCMAKE_SYSTEM_NAME=Windows", "-DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc"]
    out = build_against(windows_prefix, tmp_path, *cross)
    assert imported_dlls(out / "beacon.exe") == ["aissart"]


def test_find_package_judges_versions_and_components(installed, tmp_path):
    major, minor, _ = map(int, VERSION.split("."))
    served = ["", "1", "1.0", VERSION, f"{VERSION} EXACT", f"1.0...{VERSION}", "0.9...<99"]
    served += ["COMPONENTS aissart radar", "OPTIONAL_COMPONENTS sonar"]
    refused = ["0.9", f"{major}.{minor + 1}", f"{major + 1}", "1.0 EXACT", f"1.0...<{VERSION}"]
    refused += ["98...99", "COMPONENTS radar sonar"]
    answers, warnings = ask(installed.prefix, tmp_path, *served, *refused)
    assert answers == [1] * len(served) + [0] * len(refused)
    assert "The component sonar is not installed." in warnings


def test_find_package_says_that_no_static_library_is_installed(shared_prefix, tmp_path):
    [libdir] = shared_prefix.glob("lib/*")
    answers, warnings = ask(libdir / "cmake", tmp_path, "", options=["-Daissart_USE_STATIC_LIBS=1"])
    assert answers == [0] and "not installed as a static library" in warnings


def test_find_package_passes_over_a_build_with_other_pointers(bare_metal_prefix, tmp_path):
    answers, warnings = ask(bare_metal_prefix, tmp_path, "", options=["-DCMAKE_SIZEOF_VOID_P=8"])
    assert answers == [0] and "for pointers of 4 bytes" in warnings


def test_fetch_content_builds_what_is_linked_and_imposes_no_flags(repository, tmp_path):
    text = FETCH_CONTENT.replace("file:///path/to/libaissart", repository.as_uri())
    text += 'file(WRITE versions "${aissart_VERSION},${CMAKE_PROJECT_VERSION}")\n'
    out = build(tmp_path, text, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
    expect_a_burst(out / "beacon")
    assert [path.name for path in out.rglob("*.a")] == ["libaissart.a"]
    assert (tmp_path / "versions").read_text() == f"{VERSION},"
    entries = json.loads((out / "compile_commands.json").read_text())
    [command] = [entry["command"] for entry in entries if entry["file"] == f"{tmp_path}/beacon.c"]
    assert re.findall(r" (-\w)", command) == ["-I", "-o", "-c"]


def test_a_subdirectory_builds_for_a_cortex_m0(tmp_path):
    (tmp_path / "libaissart").symlink_to(ROOT)
    text = re.sub(r"find_package.*\n", SUBDIRECTORY, FIND_PACKAGE) + WITH_COMPANIONS
    expect_both_to_run(build(tmp_path, text, FOR_A_CORTEX_M0), *QEMU)


def test_cmake_finds_it_through_pkg_config(installed, tmp_path):
    out = build(tmp_path, PKG_CONFIG, env=installed.environment)
    expect_a_burst(out / "beacon", env=installed.environment)
