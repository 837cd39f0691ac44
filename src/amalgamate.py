"""Joins the library into one header and one source file, for builds that have no Meson.

Usage: amalgamate.py HEADER SOURCE DEPFILE INPUT...
"""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BANNER = "/* Generated from the sources of libaissart, which are the ones to edit.\n\n{}*/\n"


def expand(path: Path, seen: set[Path]) -> str:
    """A file with the project's own includes put in their place, each once."""
    path = path.resolve()
    if path in seen:
        return ""
    seen.add(path)

    def include(match: re.Match[str]) -> str:
        return expand(path.parent / match[1] if match[1] else ROOT / "include" / match[2], seen)

    text = path.read_text(encoding="utf-8")
    # A source file's macros are its own.
    macros = re.findall(r"^#define (\w+)", text, re.M) if path.suffix == ".c" else []
    body = re.sub(r'^#include (?:"(.*)"|<(aissart/.*)>)\n', include, text, flags=re.M)
    endings = "".join(f"#undef {name}\n" for name in macros)
    return f"\n/* {path.relative_to(ROOT).as_posix()} */\n{body}{endings}"


def main() -> None:
    header, source, depfile, *inputs = map(Path, sys.argv[1:])
    banner = BANNER.format((ROOT / "LICENSE").read_text(encoding="utf-8"))
    seen: set[Path] = set()
    for output, suffix, start in (header, ".h", ""), (source, ".c", '#include "aissart.h"\n'):
        parts = [expand(path, seen) for path in inputs if path.suffix == suffix]
        output.write_text(banner + start + "".join(parts), encoding="utf-8")
    needed = " ".join(str(path).replace(" ", "\\ ") for path in sorted(seen))
    depfile.write_text(f"{header}: {needed}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
