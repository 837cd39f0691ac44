"""aissart radar check: units, headings and preambles."""
import numpy as np
import pytest
from harness import aissart
from test_radar import reply

US, MHZ = np.loadtxt(reply().splitlines()[1:], delimiter=",").T


def table(heading, *columns, form="{:.10g},{:.10g}"):
    return heading + "".join(form.format(*row) + "\n" for row in zip(*columns))


def check(text, *options, status=0):
    return aissart("radar", "check", "-", *options, stdin=text, status=status)


@pytest.fixture(scope="module", name="due")
def report_of_the_plain_file():
    return check(reply()).stdout


@pytest.mark.parametrize("heading", ["", "time_us,frequency_mhz\n"])
@pytest.mark.parametrize("value", [9.3, 9.3e6, 9.3e9])
def test_a_row_that_is_near_9_ghz_only_in_another_unit_is_no_signal(heading, value):
    mhz = MHZ.copy()
    mhz[1000:1003] = value
    assert "FAIL" not in check(table(heading, US, mhz)).stdout


def test_values_that_belie_their_heading_are_read_with_a_warning(due):
    result = check(table("time_us,frequency_mhz\n", US, MHZ * 1e6))
    assert result.stdout == due and "heading's unit" in result.stderr


@pytest.mark.parametrize(
    "heading, form",
    [
        ("X,CH1,Start,Increment,\nSequence,Hz,-1.4e-07,2.0e-08\n", "{},{:.6e},"),
        ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Hz,-1.4e-07,2.0e-08,\n", "{},0.12,{:.6e},"),
        ("X,MATH,Start,Increment,\n\nSequence,,-1.4e-07,2.0e-08\n", "{},{:.6e},"),
        ("CH1,Start,Increment,\nHz,3.0e-07,2.0e-08\n", "{1:.6e},"),
        ("CH1Hz,t0 =3.000000e-07, tInc = 2.000000e-08,\n", "{1:.6e},,"),
    ],
)
def test_a_rigols_time_is_its_start_and_its_index_times_its_increment(due, heading, form):
    assert check(table(heading, 22 + np.arange(len(US)), MHZ * 1e6, form=form)).stdout == due


def test_an_index_with_no_increment_is_refused():
    text = table("X,CH1,Start,Increment,\nSequence,Hz,\n", np.arange(len(US)), MHZ * 1e6)
    assert "Start and Increment" in check(text, status=2).stderr


@pytest.mark.parametrize(
    "heading",
    [
        "X,CH1,Start,Increment,\nSequence,Volt,-6.0e-06,2.0e-08\n",
        "CH1V,t0 =-2.000000e-03, tInc = 4.000000e-07,\n",
        "Time(s),CH1V\n",
        "X,CH1,\nSecond,Volt,\n",
        "X,CH 1 (V)\n",
        "Time,Frequency\n(us),(mV)\n",
        "time_us,tuning_voltage\n",
        "Vertical Units,V\nTIME,CH1\n",
    ],
)
def test_volts_are_refused_by_name_even_if_they_look_like_ghz(heading):
    error = check(table(heading, US, MHZ / 1000), status=2).stderr
    assert "volts" in error and "convert" in error


def test_a_channel_that_is_scaled_to_mhz_is_read_though_its_heading_says_volts(due):
    assert check(table("Time (us),CH1 (V)\n", US, MHZ)).stdout == due


def test_volts_beside_the_frequency_or_in_a_title_do_no_harm(due):
    beside = table("time_us,tune (V),MHz\n", US, MHZ, form="{},1.5,{}")
    assert check(beside).stdout == due
    assert check(table("Low voltage test\nSupply,9 V\n", US, MHZ)).stdout == due


@pytest.mark.parametrize(
    "heading, scale, options",
    [
        ("time_us,offset_mhz\n", 1, ["--centre", 9350]),
        ("Time (us),Deviation (GHz)\n", 1e-3, ["--center", 9350]),
        ("", 1e3, ["--centre", 9350]),
        ("Center Frequency,9350000000,Hz\nSpan,5e8,Hz\nTime (us),Frequency (Hz)\n", 1e6, []),
        ("Type;FSW;\nCenter Freq;9350000000,000;Hz\ny-Unit;Hz;\nValues;4741;\n", 1e6, []),
        ("# centre: 9.35 GHz\n", 1, []),
        ("Center Frequency,9300000000,Hz\n", 1e6, ["--centre", 9350]),
    ],
)
def test_offsets_are_added_to_the_centre(due, heading, scale, options):
    assert check(table(heading, US, (MHZ - 9350) * scale), *options).stdout == due


def test_a_centre_is_not_added_to_frequencies_that_are_whole(due):
    assert check(table("Center Frequency,9350000000,Hz\n", US, MHZ * 1e6)).stdout == due


@pytest.mark.parametrize("heading", ["", "Test centre 9\n", "time_us,frequency_hz\n"])
def test_offsets_with_no_centre_name_the_option(heading):
    assert "--centre" in check(table(heading, US, (MHZ - 9350) * 1e6), status=2).stderr


def test_one_unreadable_row_is_ignored_but_many_are_refused():
    lines = reply().splitlines()
    for bad in "20.28,93x0", "2o.28,9300":
        result = check("\n".join([*lines[:1000], bad, *lines[1001:]]))
        assert "line 1001" in result.stderr and "ignored" in result.stderr
    lines[1000::10] = ["20.28,93x0"] * len(lines[1000::10])
    assert "line 1001" in check("\n".join(lines), status=2).stderr
