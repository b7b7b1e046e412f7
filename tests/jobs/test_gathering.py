"""The rules by which facts and records become jobs."""

import pytest
from pytest import approx

import vm0039
from tests.support.job_files import ACME, sent, take
from tests.support.projects import reductions

TON = 0.90718474
TICKETS = "Date,BOL,Job,Product,Tons,Miles\n6/2/2025,7001,25-101,PG 64-22,44,30\n6/3/2025,7002,25-101,PG 64-22,46,50\n"
CARDS = "Date,Job,Equipment,Hours\n6/2/2025,25-101,Cold recycler,9\n6/3/2025,25-101,Cold recycler,8\n"


def test_a_total_and_its_tickets_count_once(season):
    read = season(tickets=TICKETS, summary="Job,Oil (tons)\n25-101,91\n")
    assert read["25-101"]["binder_t"] == approx(90 * TON)
    assert read.haul("25-101", "binder") == (2, 40)
    assert read.question("disagree") is None


def test_of_two_that_disagree_the_fewer_credits_count_until_one_is_chosen(season):
    read = season(tickets=TICKETS, summary="Job,Oil (tons),Area (SY)\n25-101,110,18000\n")
    assert (read["25-101"]["binder_t"], read["25-101"]["area_sqyd"]) == approx((110 * TON, 18000))
    assert read.question("disagree")["blocks"] is False
    read.answer("quantity", "90 short tons", job="25101", about="oil")
    assert read["25-101"]["binder_t"] == approx(90 * TON)
    assert "answer-corrects-file" in read.codes


def test_a_month_and_the_year_to_date_count_once(season):
    read = season(june=CARDS, year=CARDS + "6/4/2025,25-101,Cold recycler,5\n")
    assert read["25-101"]["hours"] == 22


def test_a_later_export_voids_a_ticket(season):
    heading = "Date,BOL,Job,Product,Tons,Status\n6/2/2025,7001,25-101,PG 64-22,80,\n"
    ticket = "6/3/2025,7002,25-101,PG 64-22,20,"
    assert season(first=f"{heading}{ticket}\n", later=f"{heading}{ticket}VOID\n")["25-101"]["binder_t"] == approx(
        80 * TON
    )


def test_two_systems_add_where_their_machines_differ(season):
    read = season(cards=CARDS, rental="Job,Unit,Meter Hrs\n25-101,Roller,12\n")
    assert read["25-101"]["hours"] == 29


def test_one_area_under_two_cost_codes_counts_once(season):
    report = (
        "Job,Cost Code,Description,Qty,UM\n26-7,31,FDR mix and shape,5000,SY\n26-7,33,Compact recycled base,5000,SY\n"
    )
    assert season(jobs=None, report=report)["26-7"]["area_sqyd"] == 5000


@pytest.mark.parametrize(("fact", "heading", "other"), [("process", "Process", "FDR"), ("state", "State", "MD")])
def test_a_disagreement_about_a_kind_leaves_it_unknown(season, fact, heading, other):
    read = season(log=f"Job,{heading},Depth\n25-101,{other},4\n")
    assert read["25-101"][fact] is None
    assert read.question(fact)["jobs"] == ["25-101"]
    read.answer(fact, other, job="25-101")
    assert read["25-101"][fact] == other


@pytest.mark.parametrize(("finish", "end"), [("6/5/2025", "2025-06-03"), ("7/28/2025", None)])
def test_dates_a_few_days_apart_need_no_question(season, finish, end):
    assert season(cards=CARDS, dates=f"Job,Start,Finish\n25-101,6/2/2025,{finish}\n")["25-101"]["end"] == end


def test_a_job_with_half_its_hours_waits(season):
    daily = "Date,Job,SY\n" + "".join(f"6/{day}/2025,25-101,5000\n" for day in (2, 3, 4, 5))
    read = season(cards=CARDS, daily=daily)
    assert read["25-101"]["hours"] is None
    assert read.question("hours-missing")["blocks"]


def test_hours_weeks_later_are_asked_about(season):
    read = season(cards=CARDS + "6/30/2025,25-101,Paver,9\n")
    assert read["25-101"]["hours"] is None
    read.answer("other_days", "other work", job="25-101")
    assert read["25-101"]["hours"] == 17


def test_a_total_that_no_job_could_have_is_no_fact(season):
    read = season(summary="Job,Oil (tons)\n25-101,9000\n")
    assert read["25-101"]["binder_t"] is None
    assert read.question("impossible")["jobs"] == ["25-101"]


def test_a_row_with_no_job_makes_the_jobs_of_its_day_wait(season):
    cards = CARDS + "8/4/2025,25-102,Cold recycler,9\n"
    read = season(cards=cards, tickets=TICKETS + "6/3/2025,7003,,PG 64-22,10,40\n")
    assert read.question("no-job")["jobs"] == ["25-101"]
    assert read["25-101"]["binder_t"] is None
    read.answer("job", "by date", about="tickets.csv")
    assert read["25-101"]["binder_t"] == approx(100 * TON)


def test_fuel_follows_its_machine(season):
    card = "Date,Vehicle,Product,Gallons\n6/2/2025,Cold recycler,Dyed diesel,250\n6/2/2025,F-150 pickup,Unleaded,20\n"
    assert season(cards=CARDS, card=card)["25-101"]["gallons"] == 250


def test_what_is_said_of_a_cost_code_holds_for_all_of_a_contractors_files(season):
    heading = "Date,Job,Cost Code,Equipment,Hours\n"
    june = f"{heading}6/2/2025,25-101,41,Cold recycler,9\n6/2/2025,25-101,77,Roller,8\n"
    read = season(june=june, july=f"{heading}7/7/2025,25-102,41,Cold recycler,6\n7/7/2025,25-102,77,Roller,5\n")
    assert read.question("cost-codes")["jobs"] == ["25-101", "25-102"]
    read.answer("is", "recycling", contractor=ACME, about="77")
    assert (read["25-101"]["hours"], read["25-102"]["hours"]) == (17, 11)


def test_two_contractors_may_use_one_number(season):
    theirs = "Bolt Recycling Inc.\nJob,Name,Process,State,Depth\n25-101,Elm St,FDR,OH,8\n25-300,Mill Rd,FDR,OH,8\n"
    cards = "Date,Job,Equipment,Hours\n6/2/2025,25-101,Reclaimer,9\n7/2/2025,25-300,Reclaimer,7\n"
    found = season(theirs=theirs, cards=cards).json["jobs"]
    assert {job["contractor"]: job["hours"] for job in found if job["job"] == "25-101"} == {
        ACME: None,
        "Bolt Recycling Inc.": 9,
    }


def test_a_name_that_two_jobs_have_is_asked_about(season):
    jobs = "Job,Name,Process\n25-101,CSAH 31,CIR\n25-102,CSAH 31,FDR\n"
    read = season(jobs=jobs, oil="Date,Job,Product,Tons\n6/2/2025,County Road 31,PG 64-22,25\n")
    assert read.question("which-job")["jobs"] == ["25-101", "25-102"]
    read.answer("job", "25-102", about="County Road 31")
    assert (read["25-101"]["binder_t"], read["25-102"]["binder_t"]) == (None, approx(25 * TON))


def test_jobs_that_are_left_out_block_nothing(season):
    jobs = "Job,Type,Start,End\n25-1,FDR - Cement,6/2/2025,6/3/2025\n25-2,CIR,12/30/2025,1/2/2026\n25-3,HMA overlay,,\n"
    read = season(jobs=jobs)
    assert {name: job["status"] for name, job in read.jobs.items()} == {"25-1": "left out", "25-2": "left out"}
    assert read.json["questions"] == []


def test_a_ready_job_has_the_figure_of_a_hand_calculation(season):
    read = season(tickets=TICKETS, cards=CARDS)
    read.answer("quantity", "0", job="25-101", about="cement")
    assert (read["25-101"]["status"], read["25-102"]["status"]) == ("ready", "waiting")
    with pytest.raises(vm0039.InputError, match="25-102"):
        vm0039.calculate(vm0039.load(read.project))
    read.answer("left_out", "The owner keeps the credits.", job="25-102")
    ledger = vm0039.calculate(vm0039.load(read.project)).ledger.to_frame()
    # 90 tons of bitumen at 0.48 kg/kg, and 2 loads of 40 miles, there and back, plus 10% for a map, at 10.2 kg/mi.
    assert ledger.groupby("activity_unit")["kgco2e"].sum().drop("h").to_dict() == approx(
        {"kg": 90 * TON * 480, "mi": 2 * 40 * 2 * 1.1 * 10.2}
    )


PLANT_JOBS = f"""{ACME}
Order,Product,State,Start,End,Mix Tons,Haul Mi,Paver hrs
501,CCPR foamed,VA,6/2/2025,6/3/2025,3000,10,16
502,CCPR foamed,VA,7/7/2025,7/8/2025,1000,20,8
"""


def _plant_answers(read):
    for fact, value, about in (("grid_power", "no", ""), ("miles", "40", "binder"), ("miles", "60", "cement")):
        read.answer(fact, value, about=about)


def test_a_plant_with_monthly_records_is_one_production(season):
    log = "Month,AC Used (tons),Cement Used (tons),Plant Diesel (gal)\nJun-25,70,30,200\nJul-25,25,10,70\n"
    read = season(jobs=PLANT_JOBS, log=log)
    _plant_answers(read)
    project = vm0039.load(read.project)
    assert project.sites.texts("production").tolist() == [f"{ACME} plant"] * 2
    assert project.materials.numbers("quantity").sum() == 135
    assert read["501"]["binder_t"] is None  # a share of the plant's oil is not the job's own


def test_jobs_with_records_of_their_own_are_not_pooled(season):
    log = "Job,Oil (tons),Cement (tons),Plant Diesel (gal)\n501,70,30,200\n502,25,10,70\n"
    receipts = (
        "Date,Supplier,Material,Tons,Miles to Plant\n6/1/2025,Oilco,PG 64-22,48,35\n7/1/2025,Oilco,PG 64-22,47,35\n"
    )
    read = season(jobs=PLANT_JOBS, log=log, receipts=receipts)
    _plant_answers(read)
    project = vm0039.load(read.project)
    assert project.sites.texts("production").tolist() == ["501", "502"]
    assert project.materials.numbers("quantity").sum() == 135
    assert read.haul("501", "binder")[1] == 35
    assert project.equipment.to_frame().query("gallons > 0")["site"].isna().all()


def test_a_typed_site_takes_only_what_it_lacks(road, tmp_path):
    before, project = reductions(road), vm0039.load(road)
    site, oil = project.sites.record(0), project.materials.record(0)
    same = f"Job,Product,Quantity,Unit\n{site.site},{oil.material},{oil.quantity},{oil.unit}\n"
    take(road, sent(tmp_path / "first", {"oil.csv": same}))
    assert reductions(road) == before
    take(road, sent(tmp_path / "second", {"broom.csv": f"Job,Machine,Hours\n{site.site},Excavator,10\n"}))
    assert reductions(road) < before
    assert vm0039.load(road).equipment.numbers("hours", 0).sum() == project.equipment.numbers("hours", 0).sum() + 10


def test_a_plants_haul_is_not_that_of_a_job_in_place(season):
    read = season(jobs=PLANT_JOBS + "503,CIR foamed,VA,8/4/2025,8/5/2025,2000,,8\n", oil="Job,Oil (tons)\n503,50\n")
    read.answer("miles", "40", contractor=ACME, about="binder to the plant")
    assert read.haul("503", "binder")[1] is None


def test_an_added_delivery_is_one_more_load_until_a_later_total_takes_it_in(season):
    read = season(tickets=TICKETS, summary="Job,Oil (tons)\n25-101,91\n")
    for _ in range(2):
        read.answer("delivery", "20 short tons", job="25-101", about="oil")
    assert read["25-101"]["binder_t"] == approx((44 + 46 + 20 + 20) * TON)
    assert read.haul("25-101", "binder") == (4, 40)
    assert read.question("disagree") is None
    assert "answer-corrects-file" not in read.codes
    read.answer("quantity", "125 short tons", job="25-101", about="oil")
    read.answer("loads", "5", job="25-101", about="oil")
    read.answer("delivery", "10 short tons", job="25-101", about="oil")
    assert read["25-101"]["binder_t"] == approx(135 * TON)
    assert read.haul("25-101", "binder") == (6, 40)


def test_a_delivery_adds_to_what_the_jobs_plant_used(season):
    log = "Month,AC Used (tons),Cement Used (tons),Plant Diesel (gal)\nJun-25,70,30,200\nJul-25,25,10,70\n"
    read = season(jobs=PLANT_JOBS, log=log)
    _plant_answers(read)
    read.answer("delivery", "12 short tons", job="501", about="cement")
    read.answer("miles", "30", job="501", about="cement")
    assert vm0039.load(read.project).materials.numbers("quantity").sum() == 135 + 12


def test_a_delivery_of_mix_adds_no_tonnage(season):
    read = season(tickets=TICKETS)
    before = read["25-101"]["amount_t"]
    read.answer("delivery", "500 short tons", job="25-101", about="mix")
    assert read["25-101"]["amount_t"] == before
    assert "answer-unused" in read.codes


def _stakes(read, code):
    read.answer("quantity", "0", job="25-101", about="cement")
    read.answer("left_out", "The owner keeps the credits.", job="25-102")
    findings = vm0039.calculate(vm0039.load(read.project)).findings
    return [one.tco2e for one in findings if one.code == code]


def test_a_disagreement_and_its_correction_have_a_stake(season):
    read = season(tickets=TICKETS, cards=CARDS, summary="Job,Oil (tons)\n25-101,110\n")
    # 20 tons of bitumen at 0.48 kg/kg.
    assert _stakes(read, "sources-disagree") == approx([20 * TON * 0.48])
    read.answer("quantity", "90 short tons", job="25-101", about="oil")
    assert _stakes(read, "answer-corrects-file") == approx([20 * TON * 0.48])


def test_a_deeper_answer_has_its_share_of_the_baseline_at_stake(season):
    read = season(tickets=TICKETS, cards=CARDS)
    read.answer("depth_in", "5", job="25-101")
    stakes = _stakes(read, "answer-corrects-file")
    assert stakes == approx([vm0039.calculate(vm0039.load(read.project)).site_named["25-101"].baseline_tco2e / 5])


@pytest.mark.parametrize(
    "text", ["Job,Item,Zork\n25-101,Widget,3\n25-102,Gadget,4\n", "Item,Zork\nWidget,3\nGadget,4\n"]
)
def test_a_file_that_is_other_work_waits_no_longer(season, text):
    def status():
        return next(one["status"] for one in read.json["files"] if one["file"] == "odd.csv")

    read = season(odd=text)
    assert status() == "waiting"
    read.answer("is", "other work", about="odd.csv")
    assert (status(), read.question("unread-file")) == ("evidence", None)
