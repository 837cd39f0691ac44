"""Every fault that can be planted, by name."""
from . import content, loss, selftest, start, timing

FAULTS = {
    fault.name: fault
    for fault in start.FAULTS + content.FAULTS + timing.FAULTS + loss.FAULTS + selftest.FAULTS
}
