import os
import shutil

import pytest
from harness import ROOT, run


class Installation:
    def __init__(self, prefix):
        self.prefix = prefix
        self.environment = {
            **os.environ,
            "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
            "LD_LIBRARY_PATH": f"{prefix}/lib",
        }

    def flags(self, name):
        return run("pkg-config", "--cflags", "--libs", name, env=self.environment).stdout.split()


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("installed")
    run(
        "meson",
        "setup",
        prefix / "build",
        ROOT,
        "--prefix",
        prefix,
        "--libdir=lib",
        "-Dtests=disabled",
        "-Dtool=enabled",
    )
    run("meson", "install", "-C", prefix / "build")
    shutil.rmtree(prefix / "build")
    return Installation(prefix)
