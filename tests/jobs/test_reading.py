"""Each shape of file, and each trap in it, with no answers given."""

import pytest
from pytest import approx

TON = 0.90718474

OIL = {
    "a register with tack, a void and gallons of fog seal": """Date,BOL,Cust PO,Product,Qty,UM,Status
6/2/2025,7001,PO 25101,PG 64-22,45,TN,
6/3/2025,7002,PO 25101,PG 64-22,45,TN,
6/3/2025,7003,PO 25101,PG 64-22,25,TN,VOID
6/9/2025,7004,PO 25101,CRS-1h Tack,8,TN,
6/9/2025,7005,PO 25101,Fog seal,900,GAL,
""",
    "a ledger with a reversal and other work": """Job,Date,Phase,Phase Desc,CT,Description,Units,UM,Cost
25101.,6/2/2025,410,Cold In-Place Recycling,M,PG 64-22 BOL 7001,45,TON,"27,000"
25101.,6/3/2025,410,Cold In-Place Recycling,M,PG 64-22 BOL 7002,45,TON,"27,000"
25101.,6/3/2025,410,Cold In-Place Recycling,M,PG 64-22 BOL 7002,45,TON,"27,000"
25101.,6/4/2025,410,Cold In-Place Recycling,M,REV PG 64-22 BOL 7002,(45),TON,"(27,000)"
25101.,6/3/2025,410,Cold In-Place Recycling,L,Crew labor,90,HR,"5,000"
25101.,6/20/2025,440,Asphalt Overlay,M,PG 64-22,70,TON,"42,000"
""",
    "groups with subtotals and a credit memo": """Type,Date,Num,Item,Qty,U/M,Amount
Job: 25-101,Rte 9
Bill,6/2/2025,51,PG 64-22,50,ton,100
Bill,6/3/2025,52,PG 64-22,45,ton,100
Credit,6/9/2025,53,PG 64-22,5,ton,10
Total 25-101,,,,90,,190
Job: 25-102,Oak Ave
Bill,7/3/2025,54,CSS-1h emulsion,50,ton,100
""",
    "two pay estimates, of which the last counts": """Contract,Est No,Item No,Description,Unit,Bid Qty,This Est,Qty To Date
25-101,1,4040,Asphalt binder (foamed),TON,120,40,40
25-101,2,4040,Asphalt binder (foamed),TON,120,50,90
25-101,2,4020,Plantmix surfacing,TON,2000,1900,1900
""",
    "a column of jobs under a heading that says nothing": """Shipped,Zz9,Stuff,Net Lbs
6/2/2025,25101,PG 64-22,90000
6/3/2025,25101,PG 64-22,90000
""",
    "gallons with the weight of each": """Date,BOL,Job,Product,Net Gal @60F,Lbs per Gal
6/2/2025,7001,25-101,PG 64-22,10000,9
6/3/2025,7002,25-101,PG 64-22,10000,9
""",
    "a daily report in a foreman's T, with ditto marks": '''Date,Job,Oil used (T),Tack (gal)
6/2/2025,25-101,45,0
6/3/2025,"""",45,300
''',
    "a form of labels and values": "Closeout\nJob No.,25-101,,Foreman,Lee\nOil used,90,tons\nMoved in,5/20/2025\n",
    "forms one under another": "Job,25-102\nDepth,4\nOil (tons),50\n\nJob,25-101\nDepth,4\nOil (tons),90\n",
    "jobs side by side": "Job,25-102,25-101\nState,VA,VA\nDepth (in),4,4\nOil (tons),50,90\n",
    "a job that only the first row of its block names": """Job,Operation,Date,SY,Depth (in),Asphalt (tons)
25-101,"CIR, foam",6/2/2025,5000,4,30
,,6/3/2025,7000,4,30
,,6/4/2025,8000,4,30
25-102,"CIR, emulsion",7/2/2025,10000,4,50
""",
    "a void column of letters, and a total among other words": """Date,Ticket,Job,Product,Tons,VOID_ST
6/2/2025,7001,25-101,PG 64-22,45,
6/3/2025,7002,25-101,PG 64-22,45,
6/3/2025,7003,25-101,PG 64-22,24,V
,,,Order total (2 loads),90,
""",
    "a load that a remark cancels": """Date,BOL,Job,Product,Tons,Comment
6/2/2025,7001,25-101,PG 64-22,45,
6/3/2025,7002,25-101,PG 64-22,45,
6/3/2025,7003,25-101,PG 64-22,24,CANCELLED - NOT LOADED
""",
}


@pytest.mark.parametrize("shape", OIL)
def test_ninety_tons_of_oil(season, shape):
    assert season(oil=OIL[shape])["25-101"]["binder_t"] == approx(90 * TON)


HOURS = {
    "idle time is added, and other cost codes are not": """Date,Job,Cost Code,Cost Code Description,Equipment,Operating,Idle
5/30/2025,25-101,100,Mobilization,Cold recycler,2,0
6/2/2025,25-101,410,CIR,Cold recycler,8,1
6/2/2025,25-101,410,CIR,Roller,7.5,0.5
6/2/2025,25-101,150,Traffic Control,F-150 pickup,10,0
""",
    "engine hours hold the idle time": """Date,Geofence,Asset,Engine Hours,Idle Hours,Hour Meter
6/2/2025,25-101 Rte 9,Cold recycler,9,1,2350
6/2/2025,25-101 Rte 9,Roller,8,0.5,1811
6/3/2025,Home Yard,Cold recycler,1,1,2351
""",
    "run time that is working time plus idle time": """Date,Job,Machine,Runtime (Hours),Working (Hours),Idle (Hours)
6/2/2025,25-101,Cold recycler,9,8,1
6/2/2025,25-101,Roller,8,6,2
""",
    "the operator's overtime is not the machine's": """Date,Employee,Job,Reg,OT,Unit Name,Unit Hrs
6/2/2025,Lee,25-101,8,3,Cold recycler,9
6/2/2025,Kim,25-101,8,3,Roller,8
6/2/2025,Ray,25-101,8,3,,
""",
    "two meter readings": """Date,Job,Iron,AM,PM
6/2/2025,25-101,Cold recycler,1859,1868
6/2/2025,25-101,Roller,3755,3763
""",
    "a column for each machine": "Job,Recycler hrs,Roller hrs,Total hrs\n25-101,9,8,17\n",
    "a column for each day": """Week ending,Job,Machine,Mon,Tue,Wed,Total
6/7/2025,25-101,Cold recycler,4,5,,9
6/7/2025,25-101,Paver + pickup,4,4,,8
6/7/2025,25-101,Lowboy,3,,,3
""",
    "a ledger's hours beside its units": """Job,Date,Phase,Description,UM,Units,Hours
25-101,6/2/2025,410 CIR,Cold recycler,HR,,9
25-101,6/2/2025,410 CIR,Roller,HR,8,8
25-101,6/2/2025,410 CIR,Crew labor,HR,,60
25-101,6/2/2025,410 CIR,Cutter teeth,EA,300,0
""",
}


@pytest.mark.parametrize("shape", HOURS)
def test_seventeen_hours(season, shape):
    read = season(hours=HOURS[shape])
    assert read["25-101"]["hours"] == 17
    assert list(read.jobs) == ["25-101", "25-102"]


def test_a_pay_estimate_alone_shows_a_job(season):
    estimate = """Contract,Item No,Item Description,Unit,Bid Qty,Qty To Date
4021,628,MOBILIZATION,LS,1,1
4021,404,COLD IN-PLACE RECYCLING (3-INCH),SY,155000,152000
4021,405,"EMULSIFIED ASPHALT (RECYCLING AGENT)",TON,575,547
4021,202,COLD MILLING,SY,9000,9000
"""
    job = season(jobs=None, estimate=estimate)["4021"]
    assert [job[fact] for fact in ("process", "mix", "area_sqyd", "depth_in")] == ["CIR", "emulsion", 152000, 3]
    assert job["amount_t"] is None  # a default density is no fact


def test_a_percent_of_one_and_a_totals_row(season):
    jobs = "Job,Type,SY,Oil %,Cement %\n25-101,CIR - Foam,100,2.4,1\n25-102,CIR - Foam,200,0.025,0\nTOTAL,,300,,\n"
    first, second = (one.job for one in season(jobs=jobs).overview.jobs)
    assert (first.number("design_binder"), first.number("design_cement")) == approx((0.024, 0.01))
    assert (second.number("design_binder"), second.number("cement_t")) == (0.025, 0)


def test_the_tests_of_a_qc_log_are_averaged(season):
    log = "Job,Test Date,Process,Dry Density (pcf),Max Density,% Compaction\n" + "".join(
        f"25-101,6/2/2025,CIR,{density},152,97\n" for density in (126, 126, 132)
    )
    assert season(jobs=None, log=log)["25-101"]["density"] == approx(128)


def test_a_table_that_cannot_be_read_makes_only_its_jobs_wait(season):
    read = season(odd="Job,Machine,Zork\n25-101,Cold recycler,9\n")
    assert read.question("unread-file")["jobs"] == ["25-101"]
    assert {file["file"]: file["status"] for file in read.json["files"]} == {"jobs.csv": "read", "odd.csv": "waiting"}


@pytest.mark.parametrize(
    "row", ["7002,25-101,PG 64-22,4x5,", "7002,25-101,PG 64-22,,", "7002,25-101,PG 64-22,45,sent back"]
)
def test_a_row_in_doubt_is_neither_counted_nor_dropped(season, row):
    good = "".join(f"6/2/2025,{ticket},25-101,PG 64-22,20,\n" for ticket in (6998, 6999, 7001))
    read = season(oil=f"Date,BOL,Job,Product,Tons,Remarks\n{good}6/3/2025,{row}\n")
    assert read["25-101"]["binder_t"] is None
    assert "row 5" in read.question("unreadable")["text"]


REGISTER = """Date,BOL,Job,Product,Qty,UM,Amount
6/2/2025,7001,25-101,PG 64-22,45,TON,27000
6/3/2025,7002,25-101,PG 64-22,45,TON,27000
7/3/2025,7003,25-102,CSS-1h emulsion,50,TON,30000
"""


@pytest.mark.parametrize("dollars", ["-3000", "(3000.00)", '"($3,000.00)"', "-$3000", "3000 CR"])
def test_tons_with_negative_dollars_are_not_added(season, dollars):
    read = season(oil=f"{REGISTER}6/4/2025,7004,25-101,PG 64-22,5,TON,{dollars}\n")
    assert read["25-101"]["binder_t"] is None
    assert read["25-102"]["binder_t"] == approx(50 * TON)
    assert 'row 5, Qty: Its "Amount" is negative' in read.question("unreadable")["text"]


def test_books_may_show_every_purchase_as_a_negative(season):
    assert season(oil=REGISTER.replace("TON,", "TON,-"))["25-101"]["binder_t"] == approx(90 * TON)


@pytest.mark.parametrize("label", ["25-101/25-102", "25-101 & 25-102", '"25-102, 25-101"'])
def test_a_load_for_two_jobs_makes_both_wait(season, label):
    read = season(oil=f"{REGISTER}6/4/2025,7004,{label},PG 64-22,20,TON,12000\n")
    assert {name: job["binder_t"] for name, job in read.jobs.items()} == {"25-101": None, "25-102": None}
    assert read.question("unreadable")["jobs"] == ["25-101", "25-102"]


def test_a_row_whose_cells_slipped_states_no_figure(season):
    rows = "".join(f"25-10{number},CIR,9000,4,130\n" for number in range(2, 7))
    read = season(jobs=f"Job,Process,Area (SY),Depth (in),Density (pcf)\n25-101,CIR,20,010,4,130\n{rows}")
    assert (read["25-101"]["area_sqyd"], read["25-101"]["depth_in"]) == (None, None)
    assert read["25-102"]["depth_in"] == 4


def test_a_pound_sign_is_a_unit(season):
    assert season(oil=REGISTER.replace("45,TON", "90000,#", 1))["25-101"]["binder_t"] == approx(90 * TON)


def test_dates_that_lost_their_format(season):
    # Excel's day 45658 is January 1, 2025, and June 2 is 152 days later.
    job = season(jobs="Job,Process,Start Date,End Date,SY\n25-101,CIR,45810,45813,45900\n")["25-101"]
    assert (job["start"], job["end"], job["area_sqyd"]) == ("2025-06-02", "2025-06-05", 45900)
