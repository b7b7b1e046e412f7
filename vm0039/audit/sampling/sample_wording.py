"""What a sample can and cannot show, in sentences."""

from vm0039.base.formatting import counted, fixed

from .drawing import Plan

LIMITS = (
    "A sample cannot find a record that was left out or entered as 0, or evidence that is false.",
    "The bound assumes that no unchecked record is wrong by more than its own tCO2e, "
    "as an activity would be if it were recorded at less than half its true size.",
    "It holds only if the seed was chosen once, after the records were handed over.",
)


def size_advice(plan: Plan, size: int | None = None) -> list[str]:
    """The size that is needed, and whether this one is enough."""
    sentences = [
        f"Materiality is {fixed(plan.materiality_tco2e)} tCO2e, {plan.threshold:.0%} of the net reduction.",
        f"To rule out a larger overstatement with {plan.confidence:.0%} confidence, check {plan.size_needed:,} of "
        f"{counted(plan.population, 'record')} and find no error.",
        f"To allow for one small record that is wholly wrong, check {plan.size_needed_with_one_error:,}.",
    ]
    if size is None:
        return sentences
    if size >= plan.size_needed:
        return [*sentences, f"A sample of {size:,} is large enough if it finds no error."]
    return [*sentences, f"A sample of {size:,} is too small, even if it finds no error."]
