"""Warnings and notes about a scenario."""

from collections.abc import Callable, Iterator

from vm0039.base.formatting import counted, figure
from vm0039.records.findings import Finding, Place, did_you_mean, either, quoted
from vm0039.reference.rulebook import check_specs
from vm0039.reference.units import ratio

from .activity_lines import Built
from .models import MIX, OTHER, Layer, Traffic
from .recipes import among
from .results import Outcome
from .traffic import response


def on_totals(outcome: Outcome, place: Place) -> Iterator[Finding]:
    """A warning if any total is incomplete."""
    if outcome.total.lacking:
        message = (
            f"{outcome.factors} is missing a factor for {either(outcome.total.lacking, 'and')} on some items, so those "
            "totals are minimums."
        )
        yield place.warning("flows-incomplete", message, fix="Use --json to see which items.")


def on_layer(built: Built, stated: Layer, at: Callable[[str], Place]) -> Iterator[Finding]:
    """Missing hauls and unusual sizes. `stated` is the layer without its ready recipe."""
    layer, usual = built.layer, check_specs()["layer-unusual"]
    for cargo in stated.hauls:
        if cargo not in (MIX, OTHER) and not among(cargo, built.masses):
            message = f"The layer has no {quoted(cargo)}.{did_you_mean(cargo, built.masses)}"
            message += " Write one of its materials, `other` or `mix`."
            yield at(f"hauls.{cargo}").error("unknown-key", message)
    # With no plant, the materials may well travel as the mix.
    covered = OTHER in layer.hauls or (MIX in layer.hauls and not layer.plant)
    unhauled = [name for name in built.masses if not among(name, layer.hauls) and not covered]
    unhauled += [MIX] if (layer.plant or layer.kind == "removed") and MIX not in layer.hauls else []
    if unhauled:
        message = f"No haul is given for {either(unhauled)}, so none is counted."
        yield at("").warning("haul-missing", message, fix='Add it under `hauls`, or write "none" there.')
    for key, measure, unit in (("depth", layer.depth, "mm"), ("density", layer.density, "kg/m3")):
        low, high = usual[f"{key}_low"], usual[f"{key}_high"]
        if measure and not low <= measure.likely * ratio(measure.unit, unit) <= high:
            message = f"{measure} is outside a layer's usual {figure(low)} to {figure(high)} {unit}."
            yield at(key).warning("layer-unusual", message, fix="Check the number and its unit.")


def on_use_stage(outcome: Outcome, traffic: Traffic, at_traffic: Place, at_surface: Place) -> Iterator[Finding]:
    """Notes and warnings about the use stage."""
    use, usual = outcome.use_stage, check_specs()["use-stage-mismatch"]
    assert use
    yield at_traffic.note("use-stage-fitted", response()["caution"])
    if use.outside_fit:
        message = (
            f"Rolling resistance is more than {response()['fitted_up_to']} times that of a smooth road, which is "
            "outside the range that the model was fitted to."
        )
        yield at_surface.warning("outside-fit", message, fix="Check the roughness, texture and deflection.")
    if outcome.life and len(use.co2_saved_kg) < round(outcome.life):
        years = counted(len(use.co2_saved_kg), "year")
        message = f"The surface has data for only {years} of its {figure(outcome.life)}-year life, so only those count."
        yield at_surface.warning("use-stage-mismatch", message, fix="Add the remaining years.")
    width = outcome.area_m2 and outcome.area_m2 / (traffic.length.likely * ratio("km", "m"))
    if width and not usual["low"] <= width <= usual["high"]:
        message = f"At a traffic length of {traffic.length}, {quoted(outcome.name)} would be {figure(width, 2)} m wide."
        yield at_traffic.warning("use-stage-mismatch", message, fix="Set `length` to the length that is treated.")
