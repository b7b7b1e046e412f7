"""One model for each table of a project: the single statement of what a valid row is."""

from collections.abc import Iterator, Mapping
from typing import ClassVar, Self

from pydantic import BaseModel, ConfigDict, model_validator

from .fields import (
    Date,
    DistanceBasis,
    DistanceUnit,
    Dose,
    HoursBasis,
    Latitude,
    Longitude,
    MassUnit,
    MaterialUnit,
    Mix,
    Name,
    Positive,
    Process,
    ProjectType,
    Quantity,
    Share,
    State,
    Text,
    Way,
    YesOrNo,
    column,
    optional,
)
from .findings import Fault

# A row's shape: its filled columns, each with its value if the column is a choice.
Shape = Mapping[str, object]

_SOURCE_HELP = "Where your own factor comes from. It is required if you give a factor."
_DATE_HELP = "The day of the work or delivery."
_TICKET_HELP = "The number on the ticket or log."
_OWNER_HELP = "The production's name from the productions table. You can leave it blank if you fill in site."


class Row(BaseModel):
    """The columns and rules that every table has."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, str_strip_whitespace=True)

    table: ClassVar[str]
    # The column by which other tables name these rows. A table without one holds records of activity.
    key: ClassVar[str | None] = None
    # The column that the `unit` column speaks of.
    measured: ClassVar[str | None] = None
    # Where the first column is filled, the second must be too.
    pairs: ClassVar[tuple[tuple[str, str], ...]] = ()
    # A blank cell of the first column takes the text of the second.
    stand_ins: ClassVar[tuple[tuple[str, str], ...]] = ()
    # At least one of these must be filled.
    owners: ClassVar[tuple[str, ...]] = ()

    evidence: Text | None = optional(
        "The record that backs up this row: a file in the project's folder, or a reference such as a log number.",
        "switch",
        "cites-files",
    )
    estimated: Name | None = optional(
        "Write yes if the row is an estimate. Clear it once you have the actual record.", "switch"
    )
    note: Text | None = optional("Any remark. It never changes a figure.", "descriptive")

    @classmethod
    def faults(cls, shape: Shape) -> Iterator[Fault]:
        """Faults between columns. They depend on the shape alone, so a million rows need a few calls."""
        for given, needed in cls.pairs:
            if given in shape and needed not in shape:
                yield Fault("missing-value", f"A row with {given} needs {needed} too. Fill it in.", needed)
        if cls.owners and not any(owner in shape for owner in cls.owners):
            message = f"The row has no {' or '.join(cls.owners)}. Fill in the one that it belongs to."
            yield Fault("missing-value", message, cls.owners[0])

    @model_validator(mode="after")
    def _columns_agree(self) -> Self:
        for fault in self.faults({name: value for name, value in self if value is not None}):
            raise fault
        return self


class Production(Row):
    """One mix from one plant run or one recycling train."""

    table = "productions"
    key = "production"
    measured = "amount"
    pairs = (("amount", "unit"),)

    production: Name = column("A name of your choice for this plant run or recycling train.")
    process: Process = column("CCPR (central plant), CIR (cold in place) or FDR (full depth).")
    mix: Mix = column("FSB (foamed bitumen) or emulsion.")
    amount: Positive | None = optional("How much mix was made. If you leave it blank, the total of its sites is used.")
    unit: MassUnit | None = optional("The unit of amount. t is the metric tonne.")
    density: Positive | None = optional("Compacted density, from the specification.", unit="lb/ft3")
    layer_coefficient: Positive | None = optional("Structural layer coefficient, such as 0.32.")
    plant: Name | None = optional("The plant's name, if several productions share its electricity bills.")
    design_binder: Dose | None = optional(
        "The mix design's binder, as a share of the mix's weight: 2.2% or 0.022. Emulsion includes its water.",
        "lenient",
        "dose",
        unit="share",
    )
    design_cement: Dose | None = optional(
        "The mix design's cement, in the same way. 0 if it has none.", "lenient", "dose", unit="share"
    )
    grid_power: YesOrNo | None = optional("Write no for a plant that runs on its own engine or generator.", "lenient")
    contractor: Name | None = optional("Who did the work.", "lenient", "descriptive")


class Site(Row):
    """One stretch of road or one lot where a production's mix was laid."""

    table = "sites"
    key = "site"
    measured = "amount"
    pairs = (("amount", "unit"), ("latitude", "longitude"), ("longitude", "latitude"))

    site: Name = column("A name of your choice for this stretch of road or lot.")
    production: Name = column("The production that supplied it, as named in productions.")
    project_type: ProjectType = column("Write roadway or patching. A new or rebuilt parking lot counts as roadway.")
    state: State = column("The US state or territory.")
    start: Date = column("The first day of work.")
    end: Date = column("The last day of work. It sets the benchmark and the vintage (the year of the credits).")
    amount: Positive | None = optional(
        "How much mix was laid. You can leave it blank if you give loads, or an area and a depth. A pay quantity in "
        "SY, LN-MI or STA is read as the area or length."
    )
    unit: MassUnit | None = optional("The unit of amount. t is the metric tonne.")
    area_sqyd: Positive | None = optional("Area laid.", unit="sqyd")
    lane_miles: Positive | None = optional(
        "The area in lane-miles, in place of square yards.", "lenient", unit="lane-mile"
    )
    lane_width_ft: Positive | None = optional("One lane's width, for an area in lane-miles.", "lenient", unit="ft")
    width_ft: Positive | None = optional(
        "The full width recycled, such as 22 or 2 @ 11. With a length it gives the area.", "lenient", unit="ft"
    )
    stations: Positive | None = optional("The length in stations, such as 10+00 to 263+44.", "lenient", unit="station")
    depth_in: Positive | None = optional("Compacted depth.", unit="in")
    layer: Name | None = optional("The layer laid. Blank means base, the only layer that earns credit.")
    hma_haul_miles: Quantity | None = optional(
        "The one-way distance from the hot-mix plant that would have supplied the site. It is required for patching.",
        unit="mi",
    )
    hma_plant: Name | None = optional(
        "For patching, the name and address of that hot-mix plant.", "lenient", "descriptive"
    )
    length_miles: Positive | None = optional(
        "The length recycled. It is used to work out the area, or hours from speed.", unit="mi"
    )
    passes: Positive | None = optional("Passes of the recycler over that length. Blank means 1.")
    speed_mph: Positive | None = optional("The recycler's working speed, used to work out its hours.", unit="mph")
    road: Name | None = optional("The road or lot, such as CSAH 14.", "lenient", "descriptive")
    county: Name | None = optional("The county.", "lenient", "descriptive")
    latitude: Latitude | None = optional("Decimal degrees north, such as 43.07.", "descriptive", unit="degrees")
    longitude: Longitude | None = optional("Decimal degrees east, such as -89.40.", "descriptive", unit="degrees")
    contractor: Name | None = optional(
        "Who did the work, if not the production's contractor.", "lenient", "descriptive"
    )
    eligibility_area: Name | None = optional(
        "In a grouped project, the ID of the site's eligibility area, such as 9001_EA1.", "lenient", "descriptive"
    )
    batch: Name | None = optional(
        "In a grouped project, the ID of the batch that it joins in, such as 9001_EA1_B1.", "lenient", "descriptive"
    )
    ownership: Text | None = optional(
        "The agreement that gives the proponent this site's reductions.", "switch", "cites-files", "descriptive"
    )
    excluded: Text | None = optional(
        "To leave the site out of the claim, write the reason. Otherwise leave it blank.", "switch"
    )


class Load(Row):
    """One weighed load of mix. A site's tonnage is the total of its loads, or its amount if that is smaller."""

    table = "loads"
    measured = "weight"

    site: Name = column("The site that took the load, as named in sites.")
    date: Date = column("The day it was weighed.", "descriptive")
    ticket: Name = column("The number on the scale ticket.", "descriptive")
    weight: Quantity = column("Net weight.", "amount")
    unit: MassUnit = column("The unit of weight. t is the metric tonne.")


class Material(Row):
    """A quantity of one raw material."""

    table = "materials"
    measured = "quantity"
    pairs = (("factor", "factor_source"), ("factor_source", "factor"))

    production: Name = column("The production that used it, as named in productions.")
    material: Name = column(
        "The material, such as bitumen (asphalt binder), emulsion, cement, RAP, water, crushed rock, sand or lime.",
        "subject",
    )
    quantity: Quantity = column("How much was used.", "amount")
    unit: MaterialUnit = column("The unit of quantity. t is the metric tonne; gal is the US gallon.")
    residue: Share | None = optional("For emulsion, its asphalt residue, such as 0.63 or 63%.", unit="share")
    lb_per_gal: Positive | None = optional("For gallons, the supplier's weight per gallon.", unit="lb/gal")
    factor: Quantity | None = optional(
        "Your own emission factor, applied to the full weight. Use it if VM0039 has none, or if yours is higher.",
        unit="kgCO2e/kg",
    )
    factor_source: Text | None = optional(_SOURCE_HELP, "switch")
    date: Date | None = optional(_DATE_HELP, "descriptive")
    ticket: Name | None = optional(_TICKET_HELP, "descriptive")


class Trip(Row):
    """One or more truck trips of the same distance."""

    table = "trips"
    measured = "distance"
    owners = ("production", "site")

    production: Name | None = optional(_OWNER_HELP)
    site: Name | None = optional("The site served. Blank for deliveries to the plant or to a whole train.")
    trips: Quantity | None = optional("The number of trips. You can leave it blank only if way is total.", "amount")
    distance: Quantity = column("The distance of one trip, or the odometer total.", "amount")
    unit: DistanceUnit = column("The unit of distance.")
    way: Way = column(
        "one-way (doubled for the return), round-trip, backhaul (the loaded return is on another row) "
        "or total (an odometer total)."
    )
    basis: DistanceBasis = column(
        "logged (driver's log or odometer) or map (a percentage is added, as VM0039 requires)."
    )
    origin: Text | None = optional("The start address. A map distance needs it.", "descriptive")
    destination: Text | None = optional("The end address. A map distance needs it.", "descriptive")
    cargo: Name | None = optional("What the truck carried.", "subject", "descriptive")
    date: Date | None = optional(_DATE_HELP, "descriptive")
    ticket: Name | None = optional(_TICKET_HELP, "descriptive")

    @classmethod
    def faults(cls, shape: Shape) -> Iterator[Fault]:
        """A row also needs its number of trips, unless it is an odometer total."""
        yield from super().faults(shape)
        if "trips" not in shape and shape.get("way") in ("one-way", "round-trip", "backhaul"):
            message = 'The number of trips is blank. Fill it in, or set way to "total" for an odometer total.'
            yield Fault("missing-value", message, "trips")


class Equipment(Row):
    """A machine's hours or fuel."""

    table = "equipment"
    stand_ins = (("equipment", "model"),)
    owners = ("production", "site")
    pairs = Material.pairs

    production: Name | None = optional(_OWNER_HELP)
    site: Name | None = optional("The site worked on. Blank for work at the plant or for a whole train.")
    equipment: Name = column(
        "The machine, by kind (paver, roller, water truck) or as the crew names it (Cat AP1055F). Write other for a "
        "kind that VM0039 does not list, and give hp or gallons.",
        "subject",
    )
    manufacturer: Name | None = optional("The machine's manufacturer.")
    model: Name | None = optional("Its model or unit name, as the crew writes it.", "lenient")
    hp: Positive | None = optional("The machine's rated horsepower.", unit="hp")
    count: Quantity | None = optional("The number of machines that each ran these hours. Blank means 1.", "amount")
    hours: Quantity | None = optional(
        "Hours, such as 7.5 or 7:30. Leave it blank if basis is speed or fuel.", "amount", unit="h"
    )
    gallons: Quantity | None = optional(
        "The total diesel burned by all the machines in this row.", "amount", "lenient", unit="gal"
    )
    basis: HoursBasis = column(
        "operating (engine hours), labor (the operator's hours), speed (from the site's length and speed) or fuel "
        "(gallons and no hours)."
    )
    factor: Quantity | None = optional(
        "Your own emission factor. Use it if VM0039's Appendix 2 has none, or if yours is higher.", unit="kgCO2e/h"
    )
    factor_source: Text | None = optional(_SOURCE_HELP, "switch")
    date: Date | None = optional(_DATE_HELP, "descriptive")
    ticket: Name | None = optional(_TICKET_HELP, "descriptive")

    @classmethod
    def faults(cls, shape: Shape) -> Iterator[Fault]:
        """A row's hours, gallons, factor and site must also fit its basis."""
        yield from super().faults(shape)
        if shape.get("basis") in ("operating", "labor") and "hours" not in shape:
            message = 'The hours are blank. Fill them in from the log, or give gallons and set basis to "fuel".'
            yield Fault("missing-value", message, "hours")
        if shape.get("basis") == "fuel" and "gallons" not in shape:
            yield Fault("missing-value", "The gallons are blank. Fill them in from the fuel receipts.", "gallons")
        if shape.get("basis") == "fuel" and "hours" in shape:
            message = 'The basis "fuel" is for a row with no hours. Set basis to "operating" to use both.'
            yield Fault("conflicting-values", message, "basis")
        if shape.get("basis") == "fuel" and "factor" in shape:
            message = "Your own factor is per hour, and this row has no hours. Give the hours, or clear the factor."
            yield Fault("conflicting-values", message, "factor")
        if shape.get("basis") == "speed" and "hours" in shape:
            message = (
                'With basis "speed", the hours are worked out from the site\'s length and speed. '
                'Clear the hours, or set basis to "operating".'
            )
            yield Fault("conflicting-values", message, "hours")
        if shape.get("basis") == "speed" and "site" not in shape:
            message = 'With basis "speed", the row needs a site to take its length from. Write one row for each site.'
            yield Fault("missing-value", message, "site")


class Electricity(Row):
    """One bill or meter reading."""

    table = "electricity"
    owners = ("production", "plant")
    pairs = Material.pairs

    production: Name | None = optional("The production to charge the whole bill to. Fill in this or plant.")
    plant: Name | None = optional("The plant's name from the productions table, if several productions share the bill.")
    start: Date = column("The first day of the bill.")
    end: Date = column("The last day of the bill.")
    kwh: Quantity = column("The electricity used by the whole plant.", "amount", unit="kWh")
    subregion: Name = column("The plant's eGRID subregion, such as RFCE.")
    meter: Name | None = optional("The meter number, if the plant has more than one.", "descriptive")
    factor: Quantity | None = optional("Your own factor, such as a newer eGRID rate.", unit="kgCO2e/kWh")
    factor_source: Text | None = optional(_SOURCE_HELP, "switch")


ROW_MODELS: Mapping[str, type[Row]] = {
    model.table: model for model in (Production, Site, Load, Material, Trip, Equipment, Electricity)
}
