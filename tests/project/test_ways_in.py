"""Each way to take the library into a build, tried from outside the checkout."""
import os
import shutil

import pytest
from harness import ROOT, run

SMALLEST = ROOT / "examples/smallest.c"


def expect_a_burst(program, **options):
    lines = run(program, **options).stdout.splitlines()
    assert [line.split()[3] for line in lines[:8]] == ["161975000", "162025000"] * 4


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run(
        "meson",
        "setup",
        folder / "build",
        ROOT,
        "--prefix",
        folder,
        "--libdir=lib",
        "-Dtests=disabled",
        "-Dtool=enabled",
    )
    run("meson", "install", "-C", folder / "build")
    shutil.rmtree(folder / "build")
    return folder


def environment(prefix):
    return {
        **os.environ,
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
        "LD_LIBRARY_PATH": f"{prefix}/lib",
    }


def flags(prefix, *names):
    return run("pkg-config", "--cflags", "--libs", *names, env=environment(prefix)).stdout.split()


@pytest.mark.parametrize("static", [[], ["-static"]])
def test_pkg_config_links_the_installed_library(prefix, tmp_path, static):
    run("gcc", SMALLEST, "-o", tmp_path / "beacon", *static, *flags(prefix, "aissart"))
    expect_a_burst(tmp_path / "beacon", env=environment(prefix))
    assert ("libaissart.so.1" in run("readelf", "-d", tmp_path / "beacon").stdout) != bool(static)


def test_the_command_is_installed(prefix):
    assert "AIVDM" in run(prefix / "bin/aissart", "simulate").stdout


def test_the_library_builds_without_any_dependency(tmp_path):
    bare = {**os.environ, "PKG_CONFIG_LIBDIR": str(tmp_path), "CMAKE": "false"}
    run("meson", "setup", tmp_path, ROOT, env=bare)
    run("meson", "compile", "-C", tmp_path)
    assert (tmp_path / "src/libaissart.a").exists() and not (tmp_path / "src/tool/aissart").exists()
