"""The command when memory runs out. Not for a sanitized build, which reserves terabytes."""
import resource

from harness import aissart
from recordings import A_BURST


def under_rising_limits(step_kb, *arguments):
    """The command's results with more and more memory, up to the first success."""
    for limit in range(8 << 20, 200 << 20, step_kb << 10):
        result = aissart(
            *arguments,
            status=None,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)),
        )
        if result.stderr.startswith(("aissart", str(arguments[1]))):  # Else it was not loaded.
            yield result
        if result.returncode == 0:
            return


def expect_all_or_an_error(step_kb, *arguments):
    *failures, success = under_rising_limits(step_kb, *arguments)
    assert success.stdout == aissart(*arguments).stdout and len(failures) > 3
    for result in failures:
        assert result.returncode == 2 and "memory" in result.stderr, result.stderr


def test_json_is_whole_or_else_out_of_memory_is_an_error(tmp_path):
    log = [aissart(*A_BURST, "--mmsi", 972000001 + number).stdout for number in range(99)]
    (tmp_path / "a.log").write_text("".join(log))
    expect_all_or_an_error(512, "check", tmp_path / "a.log", "--format", "json")


def test_samples_are_judged_or_else_out_of_memory_is_an_error(tmp_path):
    aissart(*A_BURST, "--iq", tmp_path / "a.cs16")
    expect_all_or_an_error(128, "check", tmp_path / "a.cs16")
