"""Made-up columns that look like something else, or like nothing. The right values are worked out by hand."""

import pytest

from tests.importing.exports import Desk
from tests.support.sheets import convert, of_level, sheet, written

HAUL = ("--haul", "A=10")


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def tickets(heading, *cells):
    rows = (f"{number},7/14/2025,A,CCPR Base,40000,{cell}\n" for number, cell in enumerate(cells, 101))
    return f"Ticket,Date,Job,Product,Net (lb),{heading}\n{''.join(rows)}"


@pytest.mark.parametrize("remark", ["REJECTED - too wet", "CXL", "load returned to plant", "Do not bill"])
def test_a_remark_that_a_load_was_not_laid_gets_a_warning(desk, remark):
    said = desk.bring(tickets("Remarks", "", remark, "north end"), *HAUL).stderr
    assert said.count("[row-doubtful]") == 1
    assert remark in said


@pytest.mark.parametrize(
    ("cells", "warning"), [(("0", "500"), "less than half of the net"), (("40000", "0"), "the whole net counts")]
)
def test_a_doubtful_adjusted_weight_gets_a_warning(desk, cells, warning):
    assert warning in desk.bring(tickets("Adj Weight", *cells), *HAUL).stderr


def test_a_zero_for_no_adjustment_gets_none(desk):
    assert "net-differs" not in desk.bring(tickets("Adj Weight", "0", "39000"), *HAUL).stderr
    assert desk.total("loads", "weight") == 79000


def test_a_deduction_is_not_an_adjusted_weight(desk):
    assert "column of final weights" in desk.bring(tickets("Adj Weight", "0", "-500"), *HAUL, code=1).stderr


@pytest.mark.parametrize("heading", ["Idle %", "Idle (%)", "Idle Time (percent)"])
def test_a_percentage_is_not_hours(desk, heading):
    said = desk.bring(f"Date,Asset,Job,Working Hours,{heading}\n7/14/2025,Cat AP1055F,A,6,12\n").stderr
    assert desk.total("equipment", "hours") == 6
    assert f'The column "{heading}"' in said
    desk.correct("idle:", f"idle: {heading}")
    assert "holds percentages" in desk.bring(None, "--redo", code=1).stderr


def test_peak_demand_needs_no_warning(desk):
    text = "From,To,On Peak kWh,Off Peak kWh,Peak kW\n8/1/2025,8/31/2025,1000,2000,80\n"
    assert "column-ignored" not in desk.bring(text, "--production", "P", "--subregion", "SRVC").stderr
    assert desk.total("electricity", "kwh") == 3000


def job_with(headings, more=""):
    grid = sheet(
        f"""
        Job,State,Start,Finish,{headings},Width (ft),Depth (in)
        7,Iowa,2025-07-01,2025-07-02,10+00,110+00,24,4
        """
    )
    return convert(
        grid,
        f"""
        - write:
            - {{table: sites, site: <Job>, production: <Job>, project_type: roadway, state: <State>, start: <Start>,
               end: <Finish>, width_ft: <Width (ft)>, depth_in: <Depth (in)>{more}}}
        """,
    )


@pytest.mark.parametrize("headings", ["Begin Sta,End Sta", "From Station,To Station", "Sta. From,Sta. To"])
def test_stations_in_two_columns(headings):
    converted = job_with(headings, ", stations: <{}> to <{}>".format(*headings.split(",")))
    assert written(converted, "sites", "stations") == [("10+00 to 110+00",)]
    assert of_level(converted, "warning") == []


def test_unused_stations_get_a_warning():
    warnings = of_level(job_with("North limit,South limit"), "warning")
    assert [found.column for found in warnings] == ["North limit", "South limit"]


def test_a_column_of_hours_does_not_make_a_bill(desk):
    text = "Date,Cat AP1055F,H2O truck,Roller (h)\n7/14/2025,8,6,7\n"
    assert "machine hours" in desk.bring(text).stdout


def test_green_button_power_sent_to_the_grid_is_not_use(desk):
    def channel(name, flow, watt_hours):
        period = "<timePeriod><duration>86400</duration><start>1754366400</start></timePeriod>"
        return (
            f'<entry><link rel="self" href="{name}"/><content><ReadingType><flowDirection>{flow}</flowDirection>'
            f'<uom>72</uom></ReadingType></content></entry><entry><link rel="related" href="{name}"/><content>'
            f"<IntervalBlock><IntervalReading>{period}<value>{watt_hours}</value></IntervalReading></IntervalBlock>"
            "</content></entry>"
        )

    feed = f'<?xml version="1.0"?><feed>{channel("in", 1, 100000)}{channel("out", 19, 30000)}</feed>'
    desk.bring(feed, "--production", "P", "--subregion", "SRVC", name="usage.xml")
    assert desk.total("electricity", "kwh") == 100
