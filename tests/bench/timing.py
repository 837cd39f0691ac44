"""How long a command takes, for the benchmarks."""
import subprocess
import time
from pathlib import Path


def timed(*command: object) -> tuple[float, float]:
    """Seconds, and the peak of memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        peak_kb = 0
        while process.poll() is None:
            status = Path(f"/proc/{process.pid}/status").read_text().partition("VmHWM:")[2].split()
            peak_kb = int(status[0]) if status else peak_kb
            time.sleep(0.005)
    assert process.returncode in (0, 1)  # A verdict either way.
    return time.perf_counter() - start, peak_kb / 1000
