"""Scale tickets to loads, materials and trips."""

import datetime
import statistics
from collections import defaultdict
from dataclasses import dataclass

from vm0039.intake.cells import read_unit
from vm0039.intake.grid import cell_text
from vm0039.records.fields import name_key
from vm0039.records.findings import Fault, Place, quoted
from vm0039.reference.aliases import material_named, unit_named
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import ratio

from .conversion import Conversion, Owner, not_negative
from .mapping import MIX, NO_TRIPS, SKIP, Haul, Job, Product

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
    voided: dict[str, int] = {}
    by_number: dict[str, list[_Ticket]] = defaultdict(list)
    for ticket in work.export.each(lambda row: _read(work, row, voided)):
        by_number[name_key(ticket.number)].append(ticket)
    for number in voided.keys() & by_number.keys():
        for ticket in by_number.pop(number):
            work.export.drop(ticket.row, "ticket-void", f"row {work.export.place(voided[number]).row} voids its number")
    tickets = [_one_of(work, repeats) for repeats in by_number.values()]
    _check_unit(work, tickets)

    held = _held(work)
    for number, row in voided.items():
        for place, _, date, _ in held.get((number, MIX), ()):
            if work.export.cell(row, "date") is None or _same_day(work, row, date):
                message = f"The ticket is void, but counts in {place}. Delete that row and its trip, and import again."
                work.export.findings.append(work.export.place(row).error("import-conflict", message))
    mix_jobs = {id(ticket.job) for ticket in tickets if ticket.is_mix}
    for ticket in tickets:
        twins = [
            twin
            for twin in held.get((name_key(ticket.number), _kind(ticket.product.counts_as or "")), ())
            if twin[2] == ticket.date or twin[3] == ticket.owner_name
        ]
        same = all(twin[3] == ticket.owner_name for twin in twins)
        if work.is_new(ticket.row, f"Ticket {quoted(ticket.number)}", ticket.kg, [twin[:2] for twin in twins], same):
            _add(work, ticket, job_haul_fits=ticket.is_mix or id(ticket.job) not in mix_jobs)


def _same_day(work: Conversion, row: int, date: datetime.date | None) -> bool:
    try:
        return work.export.date(row, "date") == date
    except Fault:
        return True


def _kind(counts_as: str) -> str:
    return material_named(counts_as) or name_key(counts_as)


def _number(work: Conversion, row: int) -> str:
    number = work.text(row, "ticket")
    if work.mapping.ticket_numbers_restart:
        return f"{work.export.label(row, 'job')}/{work.export.date(row, 'date')}/{number}"
    return number


def _read(work: Conversion, row: int, voided: dict[str, int]) -> _Ticket | None:
    export = work.export
    if work.is_void(row):
        export.drop(row, "ticket-void", "it is void")
        if export.cell(row, "ticket") is not None:
            voided[name_key(_number(work, row))] = row
        return None
    label = export.label(row, "product")
    product = work.entry(work.mapping.products, label) or Product()
    if product.counts_as == SKIP:
        export.drop(row, "other-product", f"{quoted(label)} earns no credit, and the mapping skips it")
        return None
    placed = work.owner(row)
    if product.counts_as is None:
        work.gap(f"products.{label}.counts_as", f"Say what {quoted(label)} is: mix, a material's name, or skip.")
    elif placed and product.counts_as == MIX and placed[0].site is None:
        work.gap(f"jobs.{export.label(row, 'job')}.site", "Loads of mix belong to a site. Name it.")
    elif placed and (weight := _weight(work, row, product.counts_as == MIX)):
        return _Ticket(row, _number(work, row), export.date(row, "date"), *placed, product, *weight)
    return None


def _weight(work: Conversion, row: int, is_mix: bool) -> tuple[float, str] | None:
    weights = {}
    for role in ("net", "gross", "tare"):
        if figure := work.export.figure(row, role):
            unit = _unit(work, row, role, figure[1])
            if unit is None:
                return None
            weights[role] = not_negative(figure[0], role), unit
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
        message = f"Read in {tickets[0].unit}, the usual ticket weighs {tonnes:,.3g} t. Check the unit and the columns."
        work.export.findings.append(work.export.grid.source.error("weights-implausible", message))


def _held(work: Conversion) -> dict[tuple[str, str], list[tuple[Place, float, datetime.date | None, str]]]:
    """The tickets that the project has, by number and kind: each with its place, kg, date and owner."""
    held = defaultdict(list)
    loads, materials = work.project.loads, work.project.materials
    for at, load in enumerate(loads.all_records):
        kg = load.weight * ratio(load.unit, "kg")
        held[name_key(load.ticket), MIX].append((loads.place(at), kg, load.date or None, load.site))
    for at, row in enumerate(materials.all_records):
        if row.ticket and row.unit in _UNITS:
            kg = row.quantity * ratio(row.unit, "kg")
            held[name_key(row.ticket), _kind(row.material)].append((materials.place(at), kg, row.date, row.production))
    return held


def _add(work: Conversion, ticket: _Ticket, job_haul_fits: bool) -> None:
    product, owner = ticket.product, ticket.owner.columns
    common = {"date": ticket.date, "ticket": ticket.number}
    if ticket.is_mix:
        work.add("loads", [ticket.row], site=owner["site"], weight=ticket.weight, unit=ticket.unit, **common)
    else:
        own = {name: getattr(product, name) for name in ("residue", "factor", "factor_source")}
        amount = {"material": product.counts_as, "quantity": ticket.weight, "unit": ticket.unit}
        work.add("materials", [ticket.row], production=owner["production"], **amount, **own, **common)
        # Supplies for plant mix go to the plant, whichever job they were bought for.
        owner["site"] = None if ticket.owner.production.process == "CCPR" else owner["site"]
    haul: Haul = ticket.job if product.haul_miles is None and job_haul_fits else product
    if haul.haul_miles is None:
        group, role = ("jobs", "job") if job_haul_fits else ("products", "product")
        key = f"{group}.{work.export.label(ticket.row, role)}.haul_miles"
        work.gap(key, "Tickets carry no miles. Give the haul, or write none if its trips are recorded elsewhere.")
    elif haul.haul_miles != NO_TRIPS:
        route = {name: getattr(haul, name) for name in ("way", "basis", "origin", "destination")}
        cargo = work.export.label(ticket.row, "product")[:200]
        work.add(
            "trips", [ticket.row], **owner, trips=1, distance=haul.haul_miles, unit="mi", **route, cargo=cargo, **common
        )
