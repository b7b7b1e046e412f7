"""The commands that show a project's jobs, and answer the questions about them."""

import re
from pathlib import Path
from typing import Annotated

import typer

from . import console
from .console import AsJson, show

Project = Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder or workbook.")]


def jobs(
    project: Project,
    job: Annotated[
        str | None, typer.Option(metavar="NAME", help="Show one job, with its records and the source of each fact.")
    ] = None,
    in_full: Annotated[
        bool, typer.Option("--all", help="List the questions that can wait, even while others hold up a figure.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """List the jobs, the open questions and the files."""
    from vm0039.tasks import jobs as task

    from . import jobs_text

    with console.reporting(as_json):
        overview = task.overview(project, console.progress)
        chosen = [] if job is None else task.jobs_called(job, overview)
    if as_json:
        console.show_json((overview.only(chosen) if chosen else overview).to_dict())
    elif chosen:
        show("\n\n\n".join(jobs_text.one_job(one, overview, project) for one in chosen))
    else:
        show(jobs_text.all_jobs(overview, project, in_full=in_full))


def answer(
    project: Project,
    fact: Annotated[
        str | None, typer.Argument(metavar="FACT", help="Such as miles. Leave it out to list the answers so far.")
    ] = None,
    value: Annotated[str | None, typer.Argument(metavar="VALUE", help='Such as 42, 63% or "25 short tons".')] = None,
    job: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="The job that it is for. Repeat it for several.")
    ] = None,
    contractor: Annotated[
        str, typer.Option(metavar="NAME", help="Whose jobs it is for. With no --job, it holds for all of them.")
    ] = "",
    about: Annotated[
        str, typer.Option(metavar="WHAT", help="The cargo, material, machine, product, cost code or file.")
    ] = "",
    evidence: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The record that shows it. It is copied into the project.")
    ] = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="Anything else that a verifier should know.")] = "",
    undo: Annotated[int | None, typer.Option(metavar="ROW", help="Take out the answer in this row instead.")] = None,
) -> None:
    """Answer a question about one job or many, or undo an answer.

    `vm0039 jobs` shows the command that answers each question. For example:

    \b
      vm0039 answer season state VA --contractor "Example Paving"
      vm0039 answer season miles 58 --about oil --job 26-104 --evidence hauls.eml
      vm0039 answer season quantity 0 --about cement --job 4021 --job 4035
    """
    from vm0039.tasks import answering

    from . import answer_text

    # Unknown options get this far, so that a longitude can start with a minus sign.
    for word in (fact, value):
        if word and re.match(r"-(?![\d.])", word):
            console.fail(f"There is no option {word}. Run `vm0039 answer --help` to list them.", 2)
    if fact and (advice := _other_way(fact)):
        console.fail(advice, 2)
    has_details = bool(job or contractor or about or evidence or note)
    if undo is not None and (fact or has_details):
        console.fail("--undo takes only the row. Run `answer` with only the project to list the rows.", 2)
    if value is None and (fact or has_details):
        console.fail("Give the fact and then its value, such as: residue 63%", 2)
    with console.reporting():
        if undo is not None:
            show(answer_text.undone(answering.undo_answer(project, undo, console.progress)))
        elif fact is None or value is None:
            show(answer_text.listing(answering.saved_answers(project)))
        else:
            given = answering.Answer(fact, value, "; ".join(job or ()), contractor, about, note=note)
            answered = answering.give_answers(project, [given], console.progress, evidence)
            show(answer_text.saved(answered, project))
            console.list_findings(answered.warnings, err=True)


def _other_way(fact: str) -> str:
    """Advice for what people naturally type in place of a fact."""
    word = fact.casefold()
    if word.rstrip(".").isdecimal():
        return "Give the fact's name, such as miles, and not the question's number. `vm0039 jobs` shows each command."
    if word in ("oil", "emulsion", "cement", "water", "rap"):
        return (
            f'For the amount of {fact}, write: quantity "25 short tons" --about {fact}\n'
            f"For its haul, write: miles 42 --about {fact}"
        )
    if word == "tons":
        return (
            'To say what "ton" means, set `tons: short` in project.yaml, or on a workbook\'s project sheet.\n'
            'For the tons of mix, write: quantity "2500 short tons" --about mix'
        )
    return ""
