"""What is known of a job at bid time."""

from collections.abc import Callable, Collection, Mapping
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from vm0039.files.values.cells import read_choice
from vm0039.planning.measures import (
    PLAIN,
    Coefficient,
    Count,
    Density,
    Distance,
    Fraction,
    Length,
    Mass,
    Range,
    Share,
    measured,
)
from vm0039.planning.takeoff import Extent
from vm0039.records.document import Document, as_typed
from vm0039.records.fields import DistanceBasis, Mix, Name, Positive, Process, ProjectType, Quantity, State, Text
from vm0039.records.findings import Fault, did_you_mean, quoted
from vm0039.records.settings import Period, Tons
from vm0039.reference.aliases import material_named, proper_name, spelling_key
from vm0039.reference.material_names import recognize_material
from vm0039.rules.rates import BINDERS

Rate = Annotated[Range, measured("t/h", positive=True)]
MIX = "mix"
# Shares that were rounded may fall this far short of the whole.
_ROUNDING = 0.00501


def _spelled(choices: Any) -> BeforeValidator:
    return BeforeValidator(lambda text: read_choice(text, get_args(choices)) if isinstance(text, str) else text)


class OwnFactor(Document):
    """Your own emission factor for one material."""

    factor: Annotated[Quantity, as_typed("number")] = Field(description="The emission factor, in kgCO2e/kg.")
    factor_source: Text = Field(description="The source of the factor.")


class Machine(Document):
    """One machine of a crew. Anything left blank is taken from the typical machine."""

    count: Count | None = Field(None, description="The number of machines; 0.5 runs half the time. 0 removes it.")
    manufacturer: Name | None = Field(None, description="The manufacturer. Giving one drops the typical horsepower.")
    hp: Annotated[Positive, as_typed("number")] | None = Field(None, description="The rated horsepower.")
    factor: Annotated[Quantity, as_typed("number")] | None = Field(None, description="Your own factor, in kgCO2e/h.")
    factor_source: Text | None = Field(None, description="The source of your factor.")


def _machine(value: object) -> object:
    """A count alone will do."""
    return value if isinstance(value, Mapping) and "likely" not in value else {"count": value}


Crew = dict[str, Annotated[Machine, BeforeValidator(_machine)]]


def material_key(written: str, own_factors: Collection[str] = ()) -> str:
    """The usual name of a material or additive.

    A trade name with its own factor stays as written, as it does in the records: the factor is that product's.
    """
    if written in own_factors:
        return material_named(written) or written
    return recognize_material(written) or written


def machine_key(written: str) -> str:
    """The machine's name in VM0039's Appendix 2, or else the name as written."""
    if known := proper_name("equipment", written):
        return known
    # The one machine of the typical crews that Appendix 2 lacks.
    if spelling_key(written) in ("grader", "motorgrader"):
        return "Grader"
    return written


def _renamed(entries: Mapping[str, Any], usual_name: Callable[[str], str]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for key, value in entries.items():
        name = usual_name(key)
        if name in named:
            raise Fault("duplicate-key", f"{quoted(key)} means {name}, which is already listed. Keep only one of them.")
        named[name] = value
    return named


class Design(Extent):
    """One planned job. Any figure may be low, likely and high."""

    format: Annotated[Literal[1], as_typed("format")] = Field(description="The version of this format: 1.")
    name: Name | None = Field(None, description="The job's name.")
    process: Annotated[Process, _spelled(Process)] = Field(description="CCPR, CIR or FDR.")
    mix: Annotated[Mix, _spelled(Mix)] = Field(description="FSB or emulsion.")
    project_type: Annotated[ProjectType, _spelled(ProjectType)] = Field(description="roadway or patching.")
    state: Annotated[State, _spelled(State)] = Field(description="The US state.")
    year: int = Field(ge=1990, le=2190, description="The year in which the work ends.")
    depth: Length | None = Field(None, description="The compacted depth, such as 4 in.")
    amount: Mass | None = Field(None, description="The weight of mix to be placed, if you give no area.")
    density: Density | None = Field(None, description="The compacted density. The default is from VM0039 footnote 6.")
    layer_coefficient: Coefficient | None = Field(
        None, description="The layer coefficient. The default is from VM0039 footnote 6."
    )
    evidence: Text | None = Field(
        None, description="The source of your density and layer coefficient. A lower θ needs one."
    )
    # Before the recipe, whose names depend on it.
    factors: dict[str, OwnFactor] = Field({}, description="Your own emission factors, by material.")
    recipe: dict[str, Share] = Field(description="Each added material's share of the mix by weight. The rest is RAP.")
    residue: Fraction | None = Field(None, description="The emulsion's asphalt residue, such as 63%.")
    hma_haul: Distance | None = Field(None, description="For patching, the one-way haul from the hot-mix plant.")
    hauls: dict[str, Distance] = Field(
        {}, description="The one-way haul of each material, and for CCPR of mix and RAP."
    )
    payloads: dict[str, Mass] = Field({}, description="The weight of one truckload, for each haul.")
    distance_basis: DistanceBasis = Field("map", description="How hauls were measured: map (10% is added) or logged.")
    rate: Rate | None = Field(None, description="Mix laid per operating hour, such as 200 t/h.")
    crew: Crew = Field({}, description="Machines to change in, or add to, the typical crew.")
    plant_rate: Rate | None = Field(None, description="For CCPR, mix made per operating hour.")
    plant_crew: Crew = Field({}, description="For CCPR, the plant's machines.")
    electricity: Annotated[Range, measured("kWh/t")] | None = Field(
        None, description="For CCPR, the plant's electricity use, in kWh/t."
    )
    subregion: Name | None = Field(None, description="For CCPR, the plant's eGRID subregion.")
    price: Annotated[Range, measured(PLAIN)] | None = Field(
        None, description="Dollars per credit, to estimate revenue."
    )
    methodology: Annotated[Name, as_typed("version")] = Field("1.1", description="The version of VM0039.")
    egrid_edition: Name | None = Field(None, description="The eGRID edition. The default is the newest included.")
    crediting_period: Period | None = Field(
        None, description="The crediting period, for the project description's tables."
    )
    tons: Tons | None = Field(None, description='What a bare "ton" means: short or metric.')

    @field_validator("factors")
    @classmethod
    def _own_materials(cls, entries: dict[str, Any]) -> dict[str, Any]:
        return _renamed(entries, lambda written: material_key(written, entries))

    @field_validator("recipe", "hauls", "payloads")
    @classmethod
    def _materials(cls, entries: dict[str, Any], info: ValidationInfo) -> dict[str, Any]:
        return _renamed(entries, lambda written: material_key(written, info.data.get("factors", ())))

    @field_validator("crew", "plant_crew")
    @classmethod
    def _machines(cls, entries: dict[str, Any]) -> dict[str, Any]:
        return _renamed(entries, machine_key)

    @field_validator("recipe")
    @classmethod
    def _is_a_cold_mix(cls, recipe: dict[str, Range]) -> dict[str, Range]:
        # RAP gives way to the others, so only its likely share must fit.
        added = sum(share.high for name, share in recipe.items() if name != "RAP")
        total = max(added, sum(share.likely for share in recipe.values()))
        if total > 1 + 1e-9:
            raise Fault(
                "shares-over-100", f"The shares add up to {total:.1%}, which is more than the whole mix. Reduce them."
            )
        stated = sum(share.likely for share in recipe.values())
        if "RAP" in recipe and stated < 1 - _ROUNDING:
            message = (
                f"The shares, including RAP, add up to only {stated:.1%}. Add the missing material, "
                "or leave out RAP so that it makes up the rest."
            )
            raise Fault("missing-value", message)
        if not any(recognize_material(name) in BINDERS and share.likely for name, share in recipe.items()):
            hints = "".join(did_you_mean(name, BINDERS) for name in recipe if not recognize_material(name))
            raise Fault(
                "no-binder",
                f"The recipe has no bitumen or emulsion, which VM0039 requires (Section 4).{hints} Add the binder.",
            )
        return recipe

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if self.amount and self.has_area:
            raise Fault(
                "conflicting-values", "The design has both an amount and an area. Remove one of them.", "amount"
            )
        if not self.amount and not self.has_area:
            raise Fault("no-tonnage", "The job has no size. Give an area, a length and width, or an amount.", "area")
        if self.has_area and not self.depth:
            raise Fault("missing-value", "The job has an area but no depth. Add the depth, such as 4 in.", "depth")
        return self
