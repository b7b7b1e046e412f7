"""Scale tickets to loads, materials and trips."""

import contextlib
import datetime
import math
import statistics
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from vm0039.checks.double_counts import VOID_WORD
from vm0039.formatting import figure
from vm0039.intake.cells import capital_t, read_unit
from vm0039.intake.grid import cell_text
from vm0039.records.fields import name_key, number_key
from vm0039.records.findings import Fault, quoted
from vm0039.reference.aliases import unit_named
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import ratio

from .conversion import Conversion, Owner, not_negative
from .held_tickets import Held, HeldTickets, kind_of
from .mapping import MIX, NO_TRIPS, SKIP, Haul, Job, Product
from .marks import doubt_marks

_UNITS = ("t", "kg", "lb", "short ton")


@dataclass(frozen=True)
class _Ticket:
    row: int
    number: str
    date: datetime.date
    owner: Owner
    job: Job
    product: Product
    weight: float
    unit: str

    @property
    def is_mix(self) -> bool:
        return self.product.counts_as == MIX

    @property
    def kg(self) -> float:
        return self.weight * ratio(self.unit, "kg")

    @property
    def credit_order(self) -> float:
        """Of two doubtful weights, the one that credits less: less mix, or more material."""
        return self.kg if self.is_mix else -self.kg

    @property
    def owner_name(self) -> str | None:
        return self.owner.site if self.is_mix else self.owner.production.production


def convert_tickets(work: Conversion) -> None:
    headings = work.export.headings
    if "net" not in headings and not {"gross", "tare"} <= headings.keys():
        work.gap("columns.net", "Name the heading of the net weight, or those of gross and tare.")
        return
    export, weights = work.export, [role for role in ("net", "gross", "tare", "unit") if role in headings]
    written = [*map(headings.get, weights), *(label for role in weights for label in export.labels(role))]
    export.findings += capital_t(
        "\n".join(filter(None, [*written, work.mapping.unit])), export.settings.tons, export.grid.source
    )
    voided: dict[str, int] = {}
    skipped: dict[str, int] = {}
    by_number: dict[str, list[_Ticket]] = defaultdict(list)
    for ticket in work.export.each(lambda row: _read(work, row, voided, skipped)):
        by_number[number_key(ticket.number)].append(ticket)
    for number in voided.keys() & by_number.keys():
        for ticket in by_number.pop(number):
            work.export.drop(ticket.row, "ticket-void", f"row {work.export.place(voided[number]).row} voids its number")
    tickets = [_one_of(work, repeats) for repeats in by_number.values()]
    _check_unit(work, tickets)

    held = HeldTickets(work, [*by_number, *voided, *skipped])
    for number, row in voided.items():
        for twin in held.on_day(number, row):
            work.matched.add(twin.place)
            message = f"The ticket is void, but counts in {twin.place}. Delete that row, and import again."
            work.export.findings.append(work.export.place(row).error("import-conflict", message))
    mix_jobs = {id(ticket.job) for ticket in tickets if ticket.is_mix}
    for ticket in tickets:
        _settle(work, ticket, held, job_haul_fits=ticket.is_mix or id(ticket.job) not in mix_jobs)
    for number, row in skipped.items():
        for twin in held.on_day(number, row):
            if twin.is_imported and twin.place not in work.matched:
                work.doubt(twin.place, "The export or its mapping now leaves this ticket out")


def _settle(work: Conversion, ticket: _Ticket, held: HeldTickets, job_haul_fits: bool) -> None:
    """Adds what the project lacks of the ticket, and compares what it has."""
    number, kind, name = number_key(ticket.number), kind_of(ticket.product.counts_as or ""), quoted(ticket.number)
    weighed = [twin for twin in held.weighed[number] if twin.date == ticket.date or twin.owner == ticket.owner_name]
    twins = [twin for twin in weighed if twin.kind == kind]
    same = all(twin.owner == ticket.owner_name for twin in twins)
    is_new = work.is_new(ticket.row, f"Ticket {name}", ticket.kg, [(twin.place, twin.kg) for twin in twins], same)
    if is_new:
        _add_weight(work, ticket)
        for twin in held.weighed[number]:
            if math.isclose(twin.kg, ticket.kg, rel_tol=1e-6):
                message = f"Ticket {name} has the number and weight of the one in {twin.place}. Both count: check them."
                work.export.findings.append(work.export.place(ticket.row).warning("ticket-repeated", message))
    elif not ticket.is_mix and twins[0].is_imported:
        work.compare(twins[0].place, twins[0].record, _own_factor(ticket.product))
    days = {ticket.date, *(twin.date for twin in twins)}
    trips = [
        trip for trip in held.trips[number] if trip.date in days and trip.owner == ticket.owner.production.production
    ]
    if is_new or twins[0].is_imported:
        _settle_trip(work, ticket, trips, job_haul_fits, is_new)


def _number(work: Conversion, row: int) -> str:
    number = work.text(row, "ticket")
    if work.mapping.ticket_numbers_restart:
        return f"{work.export.label(row, 'job')}/{work.export.date(row, 'date')}/{number}"
    return number


def _read(work: Conversion, row: int, voided: dict[str, int], skipped: dict[str, int]) -> _Ticket | None:
    export = work.export

    def leave_out(numbers: dict[str, int]) -> None:
        with contextlib.suppress(Fault):  # with no number or day, it matches no other row
            numbers[number_key(VOID_WORD.sub("", _number(work, row)).strip(" -*()"))] = row

    if work.is_void(row):
        export.drop(row, "ticket-void", "it is void")
        leave_out(voided)
        return None
    label = export.label(row, "product")
    product = work.entry(work.mapping.products, label) or Product()
    if product.counts_as == SKIP:
        export.drop(row, "other-product", f"{quoted(label)} earns no credit, and the mapping skips it")
        leave_out(skipped)
        return None
    # Before the mapping is asked, so that a line of the report's own is found at its row.
    export.required(row, "date")
    placed = work.owner(row)
    if placed is None:
        leave_out(skipped)
    if product.counts_as is None:
        work.gap(f"products.{label}.counts_as", f"Say what {quoted(label)} is: mix, a material's name, or skip.")
    elif placed and product.counts_as == MIX and placed[0].site is None:
        work.gap(f"jobs.{export.label(row, 'job')}.site", "Loads of mix belong to a site. Name it.")
    elif placed and (weight := _weight(work, row, product.counts_as == MIX)):
        doubt_marks(export, row)
        return _Ticket(row, _number(work, row), export.date(row, "date"), *placed, product, *weight)
    return None


def _weight(work: Conversion, row: int, is_mix: bool) -> tuple[float, str] | None:
    weights = {}
    for role in ("net", "gross", "tare"):
        if found := work.export.figure(row, role):
            unit = _unit(work, row, role, found[1])
            if unit is None:
                return None
            weights[role] = not_negative(found[0], role), unit
    if not {"gross", "tare"} <= weights.keys():
        work.export.required(row, "net" if "net" in work.export.headings else "tare" if weights else "gross")
        return weights["net"]
    unit = weights.get("net", weights["gross"])[1]
    gross, tare = (weights[role][0] * ratio(weights[role][1], unit) for role in ("gross", "tare"))
    if gross < tare:
        raise Fault("invalid-value", "The tare is more than the gross weight. Correct them from the ticket.", "tare")
    difference = round(gross - tare, 6)
    net = weights["net"][0] if "net" in weights else difference
    if abs(net - difference) * ratio(unit, "kg") <= check_specs()["net-differs"]["kg"]:
        return net, unit
    chosen = min(net, difference) if is_mix else max(net, difference)
    message = (
        f"Ticket {quoted(work.export.label(row, 'ticket'))} gives {net:,g} {unit} net, but gross minus tare is "
        f"{difference:,g}. {chosen:,g} counts, as it credits less."
    )
    work.export.findings.append(work.export.place(row, "net").warning("net-differs", message))
    return chosen, unit


def _unit(work: Conversion, row: int, role: str, written: str | None) -> str | None:
    stated = work.mapping.unit
    text = written or cell_text(work.export.cell(row, "unit")) or stated
    if text and unit_named(text) == "ton" and stated and unit_named(stated) in ("t", "short ton"):
        text = stated
    if text is None or (unit_named(text) == "ton" and work.project.settings.tons is None):
        seen = 'says only "ton"' if text else "names no unit"
        work.gap("unit", f"The export {seen} for its weights. Write lb, short ton, t or kg.")
        return None
    try:
        return read_unit(text, _UNITS, work.project.settings.tons)
    except Fault as fault:
        raise Fault(fault.code, fault.message, role) from None


def _one_of(work: Conversion, repeats: list[_Ticket]) -> _Ticket:
    kept = min(repeats, key=lambda ticket: ticket.credit_order)
    first = work.export.place(kept.row).row
    for ticket in repeats:
        place, name = work.export.place(ticket.row), f"Ticket {quoted(ticket.number)} is also in row {first}"
        if (ticket.owner, ticket.product, ticket.date) != (kept.owner, kept.product, kept.date):
            message = (
                f"{name}, for another job, product or day. Delete the wrong one, or set "
                "`ticket_numbers_restart: yes` in the mapping."
            )
            work.export.findings.append(place.error("import-conflict", message))
        elif ticket.kg != kept.kg:
            message = f"{name}, with another weight. That row counts, as it credits less."
            work.export.findings.append(place.warning("ticket-repeated", message))
        elif ticket is not kept:
            work.export.drop(ticket.row, "ticket-repeated", f"it repeats ticket {quoted(ticket.number)} of row {first}")
    return kept


def _check_unit(work: Conversion, tickets: list[_Ticket]) -> None:
    limits = check_specs()["weights-implausible"]
    tonnes = statistics.median(ticket.kg for ticket in tickets) * ratio("kg", "t") if tickets else limits["low"]
    if not limits["low"] <= tonnes <= limits["high"]:
        message = (
            f"Read in {tickets[0].unit}, the usual ticket weighs {figure(tonnes, 3)} t. Check the unit and the columns."
        )
        work.export.findings.append(work.export.grid.source.error("weights-implausible", message))


def _own_factor(product: Product) -> dict[str, Any]:
    return {name: getattr(product, name) for name in ("residue", "factor", "factor_source")}


def _add_weight(work: Conversion, ticket: _Ticket) -> None:
    common = {"unit": ticket.unit, "date": ticket.date, "ticket": ticket.number}
    if ticket.is_mix:
        work.add("loads", [ticket.row], site=ticket.owner_name, weight=ticket.weight, **common)
    else:
        amount = {"production": ticket.owner_name, "material": ticket.product.counts_as, "quantity": ticket.weight}
        work.add("materials", [ticket.row], **amount, **_own_factor(ticket.product), **common)


def _settle_trip(work: Conversion, ticket: _Ticket, held: list[Held], job_haul_fits: bool, is_new: bool) -> None:
    owner = ticket.owner.columns
    if not ticket.is_mix and ticket.owner.production.process == "CCPR":
        # Supplies for plant mix go to the plant, whichever job they were bought for.
        owner["site"] = None
    haul: Haul = ticket.job if ticket.product.haul_miles is None and job_haul_fits else ticket.product
    cargo = work.export.label(ticket.row, "product")[:200]
    # Two suppliers may give one number on one day.
    held = [trip for trip in held if not is_new or trip.kind == name_key(cargo)]
    held = [trip for trip in held if trip.kind == name_key(cargo)] or held
    route = {name: getattr(haul, name) for name in ("way", "basis", "origin", "destination")}
    route |= owner | {"distance": haul.haul_miles, "unit": "mi"}
    if held and haul.haul_miles is None:
        work.matched.add(held[0].place)
    elif held and haul.haul_miles == NO_TRIPS:
        work.doubt(held[0].place, "The mapping now gives this ticket no trip")
    elif held:
        work.compare(held[0].place, held[0].record, route)
    elif haul.haul_miles is None and is_new:
        group, role = ("jobs", "job") if job_haul_fits else ("products", "product")
        key = f"{group}.{work.export.label(ticket.row, role)}.haul_miles"
        work.gap(key, "Tickets carry no miles. Give the haul, or write none if its trips are recorded elsewhere.")
    elif haul.haul_miles not in (None, NO_TRIPS):
        work.add("trips", [ticket.row], trips=1, **route, cargo=cargo, date=ticket.date, ticket=ticket.number)
