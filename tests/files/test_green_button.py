"""All feeds here are made up."""

import datetime
from collections import Counter

import pytest

from tests.support.zips import zipped
from vm0039.files.opening import open_sheets
from vm0039.records.findings import Fault

HOUR, DAY = 3600, 86400
JULY_1 = 1751342400  # midnight in New York
EASTERN = "<dstEndRule>B40E2000</dstEndRule><dstOffset>3600</dstOffset><dstStartRule>360E2000</dstStartRule><tzOffset>-18000</tzOffset>"


def entry(kind, body, address, *related):
    links = f'<link rel="self" href="{address}"/><link rel="up" href="{address.rpartition("/")[0]}"/>'
    links += "".join(f'<link rel="related" href="{target}"/>' for target in related)
    return f"<entry>{links}<content><espi:{kind}>{body}</espi:{kind}></content></entry>"


def series(number, values, seconds=HOUR, start=JULY_1, meter="A", extra="", **codes):
    codes = {"uom": 72, "commodity": 1, "flowDirection": 1, "accumulationBehaviour": 4} | codes
    readings = "".join(
        f"<IntervalReading>{extra}<timePeriod><duration>{seconds}</duration><start>{start + index * seconds}</start></timePeriod><value>{value}</value></IntervalReading>"
        for index, value in enumerate(values)
    )
    return (
        entry("IntervalBlock", readings, f"/Blocks{number}/1")
        + entry("MeterReading", "", f"/Readings{meter}/{number}", f"/Blocks{number}", f"/ReadingType/{number}")
        + entry("ReadingType", "".join(f"<{k}>{v}</{k}>" for k, v in codes.items()), f"/ReadingType/{number}")
    )


def feed(*parts):
    points = "".join(entry("UsagePoint", "", f"/UsagePoint/{meter}", f"/Readings{meter}") for meter in "AB")
    clock = entry("LocalTimeParameters", EASTERN, "/LocalTimeParameters/1")
    return f'<feed xmlns="http://www.w3.org/2005/Atom" xmlns:espi="http://naesb.org/espi">{points}{clock}{"".join(parts)}</feed>'.encode()


def rows(content):
    (grid,) = open_sheets(content, "x")
    return [grid.cells(row) for row in range(1, grid.height)]


def usage(content):
    (grid,) = open_sheets(content, "x")
    return [row[5] for row in rows(content)], {found.code for found in grid.findings if found.level == "warning"}


def test_each_series_has_its_own_meter_type_and_scale():
    content = feed(
        series(1, [1500, 2500]),
        series(2, [3], meter="B", powerOfTenMultiplier=3),
        series(3, [700], flowDirection=19),
        series(4, [90_000], uom=38, accumulationBehaviour=12),
        series(5, [12_500], meter="B", uom=169, commodity=7, powerOfTenMultiplier=-3),
        series(6, [800], uom=73),
    )
    totals = Counter()
    for meter, kind, *_, value, unit, _ in rows(content):
        totals[meter, kind, unit] += value
    assert totals == {
        ("A", "Electric usage", "kWh"): 4,
        ("B", "Electric usage", "kWh"): 3,
        ("A", "Electric sent to the grid", "kWh"): 0.7,
        ("A", "Electric demand", "kW"): 90,
        ("B", "Natural gas usage", "therms"): 12.5,
    }


def test_a_row_has_local_days_and_says_if_it_is_estimated():
    content = feed(series(1, [5000], 31 * DAY, extra="<ReadingQuality><quality>8</quality></ReadingQuality>"))
    days = [datetime.date(2025, 7, 1), datetime.date(2025, 7, 31)]
    assert rows(content) == [["A", "Electric usage", *days, "00:00", 5, "kWh", "Estimated"]]


@pytest.mark.parametrize(
    "start, times",
    [(1741496400, ["00:00", "01:00", "03:00", "04:00"]), (1762056000, ["00:00", "01:00", "01:00", "02:00"])],
    ids=["March 9", "November 2"],
)
def test_the_clocks_change(start, times):
    assert [row[4] for row in rows(feed(series(1, [1] * 4, start=start)))] == times


@pytest.mark.parametrize(
    "parts, expected, warnings",
    [
        ([series(1, [1000] * 24), series(2, [24_000], DAY)], [1] * 24, set()),
        ([series(1, [1000] * 3), series(2, [24_000, 30_000], DAY)], [24, 30], set()),
        ([series(1, [1000] * 24), series(2, [30_000], DAY)], [30], {"readings-doubtful"}),
        ([series(1, [1000, 0]), series(2, [1000, 0])], [1, 0], set()),
        ([series(1, [2000], tou=1), series(2, [3000], tou=2), series(3, [5000])], [5], set()),
        ([series(1, [2000], tou=1), series(2, [3000], tou=2)], [5], set()),
        ([series(1, [2000, 3000]), series(2, [90_000, 93_000], accumulationBehaviour=1)], [2, 3], set()),
        ([series(1, [90_000, 93_000, 97_000], accumulationBehaviour=9)], [3, 4], {"readings-doubtful"}),
        ([series(1, [90_000, 1000, 5000], accumulationBehaviour=3)], [None, 4], {"readings-doubtful"}),
        ([series(1, [2000, 3000]), series(2, [1000, 1000], flowDirection=4)], [2, 3], set()),
        ([series(1, [1000], flowDirection=4)], [1], {"readings-doubtful"}),
        ([series(1, [1000, ""])], [1, None], set()),
    ],
    ids=lambda value: "-",
)
def test_use_counts_once(parts, expected, warnings):
    assert usage(feed(*parts)) == (expected, warnings)


@pytest.mark.parametrize(
    "content, words",
    [
        (feed(series(1, [1]), series(2, [1])).replace(b'related" href="/ReadingType', b'x" href="'), "which unit"),
        (feed(series(1, [1], uom=0)), "unit"),
        (feed(series(1, ["many"])), "not a number"),
        (feed(series(1, [1], start=10**15)), "date"),
        (feed(), "no usage"),
        (feed(series(1, [1]))[:-30], "cut short"),
        (b'<?xml version="1.0"?><!DOCTYPE feed [<!ENTITY a "1">]>' + feed(series(1, ["&a;"])), "entities"),
    ],
    ids=lambda value: "-",
)
def test_a_feed_that_cannot_be_trusted_is_refused(content, words):
    with pytest.raises(Fault, match=words):
        open_sheets(content, "x")


@pytest.mark.parametrize("second, level", [(3, "note"), (9, "warning")])
def test_a_zip_with_xml_and_csv_counts_once(second, level):
    table = f"Date,Time,Usage,Units\n7/1/2025,00:00,2,kWh\n7/1/2025,01:00,{second},kWh\n"
    content = zipped({"a.csv": table, "b.xml": feed(series(1, [2000, 3000])), "c.xml": feed(series(1, [5000], 2 * HOUR))})  # fmt: skip
    (grid,) = open_sheets(content, "x.zip")
    assert usage(content)[0] == [2, 3]
    assert [found.level for found in grid.findings if found.sheet == "a.csv"] == [level]
