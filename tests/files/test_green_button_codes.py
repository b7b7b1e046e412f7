"""ESPI's codes, bill summaries and clocks. All feeds here are made up."""

import datetime
from collections import Counter

import pytest

import vm0039
from tests.files.test_green_button import DAY, HOUR, JULY_1, entry, feed, rows, series, usage
from tests.support.projects import central_plant, save
from tests.support.zips import zipped
from vm0039.files.opening import open_sheets
from vm0039.records.findings import Fault

MONTH = 31 * DAY


def block(readings, **codes):
    """Each reading is its own tags, its start and its kWh."""
    body = "".join(
        f"<IntervalReading>{tags}<timePeriod><duration>{DAY}</duration><start>{start}</start></timePeriod><value>{kwh}</value></IntervalReading>"
        for tags, start, kwh in readings
    )
    return series(1, [], powerOfTenMultiplier=3, **codes).replace("<espi:IntervalBlock>", f"<espi:IntervalBlock>{body}")


def bill(kwh, start=JULY_1, seconds=MONTH, under="/UsagePoint/A", kind="UsageSummary", uom=72):
    period = f"<billingPeriod><duration>{seconds}</duration><start>{start}</start></billingPeriod>"
    use = f"<powerOfTenMultiplier>3</powerOfTenMultiplier><uom>{uom}</uom><value>{kwh}</value>"
    body = f"{period}<overallConsumptionLastPeriod>{use}</overallConsumptionLastPeriod>"
    return entry(kind, body, f"{under}/UsageSummary/{start}")


def bare(*parts):
    """With no meter and no clock."""
    return f'<feed xmlns:espi="http://naesb.org/espi">{"".join(parts)}</feed>'.encode()


def said(content):
    return [found.message for found in open_sheets(content, "x")[0].findings]


@pytest.mark.parametrize("tag", ["tou", "cpp", "consumptionTier"])
@pytest.mark.parametrize("names", [(1, 2, 3), ("On", "Mid", "Off")])
def test_the_parts_that_readings_name_are_added(tag, names):
    readings = [(f"<{tag}>{name}</{tag}>", JULY_1, kwh) for name, kwh in zip(names, (3000, 5000, 2000), strict=True)]
    assert usage(feed(block(readings))) == ([10_000], set())
    assert usage(feed(block([*readings, *readings, ("", JULY_1, 10_000)]))) == ([10_000], set())


def test_of_two_figures_for_one_part_the_higher_counts():
    readings = [("<tou>1</tou>", JULY_1, 30), ("<tou>1</tou>", JULY_1, 20), ("<tou>2</tou>", JULY_1, 5)]
    assert usage(feed(block(readings))) == ([35], {"readings-doubtful"})


@pytest.mark.parametrize("code", [1, 2, 3, 9, 13, 14])
def test_cumulative_readings_give_their_rise(code):
    readings = [("", JULY_1 + day * DAY, kwh) for day, kwh in enumerate((50_000, 50_100, 50_200))]
    assert usage(feed(block(readings, accumulationBehaviour=code))) == ([100, 100], {"readings-doubtful"})


@pytest.mark.parametrize(
    "dials, expected",
    [
        ([(1, 0, 100), (2, 0, 900), (1, 1, 110), (2, 1, 905)], [15]),
        ([(1, 0, 100), (2, 1, 110), (1, 2, 130), (2, 3, 160)], [10, 20, 30]),
    ],
    ids=["a dial for each rate", "one dial"],
)
def test_dials_under_several_rates(dials, expected):
    readings = [(f"<tou>{rate}</tou>", JULY_1 + day * DAY, kwh) for rate, day, kwh in dials]
    assert usage(feed(block(readings, accumulationBehaviour=1)))[0] == expected


@pytest.mark.parametrize(
    "codes, kind",
    [
        ({"commodity": 26}, "Electric usage"),
        ({"flowDirection": 8}, "Electric usage"),
        ({"flowDirection": 10}, "Electric sent to the grid"),
    ],
)
def test_other_codes_for_electricity(codes, kind):
    content = feed(series(1, [4000], **codes))
    assert [(row[1], row[5]) for row in rows(content)] == [(kind, 4)]
    assert said(content) == []


DAILY = series(1, [10_000] * 31, DAY)


@pytest.mark.parametrize(
    "parts, expected, warnings",
    [
        ([bill(310)], [310], set()),
        ([bill(310, kind="ElectricPowerUsageSummary")], [310], set()),
        ([bill(310), bill(310)], [310], set()),
        ([DAILY, bill(310)], [10] * 31, set()),
        ([DAILY, bill(310), bill(77, JULY_1 + MONTH)], [10] * 31 + [77], set()),
        ([DAILY, bill(50, under="/UsagePoint/B")], [10] * 31 + [50], set()),
        ([series(1, [10_000] * 5, DAY), bill(310)], [310], set()),
        ([DAILY, bill(400)], [400], {"readings-doubtful"}),
        ([series(1, [310_000], MONTH, flowDirection=4), bill(310)], [310], {"readings-doubtful"}),
        ([DAILY, bill("")], [10] * 31, set()),
        ([DAILY, bill("", JULY_1 + MONTH)], [10] * 31, {"readings-left-out"}),
        ([DAILY, bill("many")], [10] * 31, {"readings-left-out"}),
        ([DAILY, bill(5, 10**15)], [10] * 31, {"readings-left-out"}),
        ([DAILY, bill(310, under="/Elsewhere")], [10] * 31, set()),
        ([DAILY, series(2, [1000], meter="B"), bill(310, under="/Else")], [10] * 31 + [1], {"readings-left-out"}),
        ([DAILY, entry("UsageSummary", "<billToDate>5</billToDate>", "/Now")], [10] * 31, set()),
    ],
    ids=lambda value: "-",
)
def test_a_bill_counts_once(parts, expected, warnings):
    assert usage(feed(*parts)) == (expected, warnings)


def test_a_bill_in_another_file_of_a_zip_finds_its_meter():
    titled = feed(DAILY).replace(b"<entry>", b"<entry><title>1 Quarry Rd</title>")
    assert usage(zipped({"days.xml": titled, "bills.xml": bare(bill(310))})) == ([10] * 31, set())


def test_a_gas_bill_is_not_electricity():
    assert [row[1] for row in rows(bare(bill(2, uom=169)))] == ["Natural gas usage"]


def test_summaries_with_no_usage_are_refused_by_name():
    with pytest.raises(Fault, match="bill summaries"):
        open_sheets(bare(bill("")), "x")


def test_a_feed_of_bills_alone_is_imported(tmp_path):
    project = save(central_plant() | {"electricity": []}, tmp_path / "p")
    (tmp_path / "e.xml").write_bytes(bare(bill(2400, JULY_1 - 30 * DAY, 30 * DAY), bill(2700)))
    vm0039.import_file(project, tmp_path / "e.xml", given={"subregion": "RFCE"})
    table = vm0039.load(project).electricity
    bills = [(str(row.start), str(row.end), row.kwh) for row in table.records(range(len(table)))]
    assert bills == [("2025-06-01", "2025-06-30", 2400), ("2025-07-01", "2025-07-31", 2700)]


@pytest.mark.parametrize("zone", ["-0400", "-04:00", "UTC-4"])
def test_a_reading_may_give_its_own_time_zone(zone):
    content = bare(series(1, [10_000] * 35, start=JULY_1 + 13 * HOUR))
    content = content.replace(b"</timePeriod>", f"<timezone>{zone}</timezone></timePeriod>".encode())
    days = Counter()
    for row in rows(content):
        days[row[2]] += row[5]
    assert days == {datetime.date(2025, 7, 1): 110, datetime.date(2025, 7, 2): 240}
    assert said(content) == []


@pytest.mark.parametrize("rule", [b"B60E", b"March", b"D60E2000", b"-1"])
def test_garbled_daylight_saving_rules_give_way_to_those_of_the_us(rule):
    content = feed(series(1, [1000])).replace(b"360E2000", rule)
    assert rows(content)[0][2:6] == [datetime.date(2025, 7, 1), datetime.date(2025, 7, 1), "00:00", 1]
    assert "usual US dates" in said(content)[0]
