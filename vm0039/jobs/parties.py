"""Whose each file is. Two contractors may use the same job number, so this comes before jobs are matched."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from .job_index import JobIndex, Mention
from .job_labels import company_key

# A file is a contractor's if this share of its jobs are, or it has this share of theirs.
_ENOUGH = 0.5
# A laboratory or a supplier puts its own name on a list of nothing but another's jobs.
_NEARLY_ALL = 0.8


@dataclass(eq=False)
class Paper:
    """What one file says under one contractor's name, or under none."""

    file: str
    contractor: str
    mentions: list[Mention] = field(default_factory=list)
    machines: set[str] = field(default_factory=set)
    # It has machine hours, which only the builder keeps.
    has_hours: bool = False
    # The user named the contractor.
    is_answered: bool = False


@dataclass(eq=False)
class Party:
    """A contractor, whose name may be unknown as yet."""

    name: str
    papers: list[Paper] = field(default_factory=list)
    mentions: list[Mention] = field(default_factory=list)
    index: JobIndex = field(default_factory=lambda: JobIndex(()))

    @property
    def key(self) -> str:
        """Its name, or else that of its first file."""
        return self.name or f"the jobs in {self.papers[0].file.rpartition('/')[2]}"

    def take(self, paper: Paper, mentions: Iterable[Mention]) -> None:
        """Add a file, and those of its jobs that are this contractor's."""
        self.papers.append(paper)
        self.mentions += mentions
        self.index = JobIndex(self.mentions)

    def knows(self, mention: Mention) -> bool:
        """Whether it has a job by this number, and under no other name."""
        return any(not found.is_named_otherwise(mention) for found in self.index.find(mention))


def is_same_company(one: str, other: str) -> bool:
    """Whether two names are one company's. One may leave off the other's first word, or its last ones."""
    shorter, longer = sorted((company_key(one), company_key(other)), key=len)
    is_part = len(shorter) > 1 and shorter in (longer[: len(shorter)], longer[1:])
    return bool(shorter) and (shorter == longer or is_part)


def find_parties(papers: Iterable[Paper]) -> tuple[list[Party], dict[Mention, list[Party]]]:
    """The contractors with their files and jobs, and the mentions that could be the job of several."""
    ordered = sorted(papers, key=lambda paper: (-len(paper.mentions), paper.file, paper.contractor))
    parties = _named_parties(paper for paper in ordered if paper.contractor)
    for party in [party for party in parties if _only_serves_another(party, parties)]:
        if _only_serves_another(party, parties):
            parties.remove(party)
    named = {paper for party in parties for paper in party.papers}
    waiting = [paper for paper in ordered if paper not in named and paper.mentions]
    doubtful: dict[Mention, list[Party]] = {}
    while waiting:
        claims = ((paper, _owners(paper, parties)) for paper in waiting)
        paper, owners = max(claims, key=lambda claim: _strength(*claim))
        waiting.remove(paper)
        if not owners:
            owners = {_named_in_file_name(paper, parties) or Party(""): 0}
            parties += [party for party in owners if party not in parties]
        _share_out(paper, owners, parties, doubtful)
    for paper in ordered:
        if paper not in named and not paper.mentions and (owner := _without_jobs(paper, parties)):
            owner.papers.append(paper)
    return parties, doubtful


def _named_parties(papers: Iterable[Paper]) -> list[Party]:
    parties: list[Party] = []
    by_length = sorted(papers, key=lambda one: (-len(company_key(one.contractor)), one.contractor.isupper()))
    for paper in by_length:
        same = [party for party in parties if company_key(party.name) == company_key(paper.contractor)]
        same = same or [party for party in parties if is_same_company(party.name, paper.contractor)]
        if len(same) != 1:
            same = [Party(paper.contractor)]
            parties += same
        same[0].papers.append(paper)
        same[0].mentions += paper.mentions
    for party in parties:
        party.index = JobIndex(party.mentions)
    return parties


def _only_serves_another(party: Party, parties: list[Party]) -> bool:
    if any(paper.has_hours or paper.is_answered for paper in party.papers):
        return False
    if not party.mentions:
        return any(other.mentions for other in parties)  # a bill may be in a name that no job is
    others = [other for other in parties if other is not party and _weight(other) >= _weight(party)]
    known = sum(any(other.knows(mention) for other in others) for mention in party.mentions)
    return known >= _NEARLY_ALL * len(party.mentions)


def _weight(party: Party) -> tuple[bool, bool, int]:
    """Suppliers' systems write their customers in capitals, and cut them short."""
    is_builder = any(paper.has_hours or paper.is_answered for paper in party.papers)
    return is_builder, not party.name.isupper(), len(party.papers)


def _owners(paper: Paper, parties: list[Party]) -> dict[Party, int]:
    """The contractors that the file is about, each with the number of its jobs that they have."""
    owners = {}
    for party in parties:
        known = [mention for mention in paper.mentions if party.knows(mention)]
        answered = {mention for own in party.papers if own.is_answered for mention in own.mentions}
        found = {one for mention in known for one in party.index.find(mention)}
        is_answered = any(answered.intersection(one.mentions) for one in found)
        # One bare number may be chance. A name, or a number with letters, from a list of several contractors is not.
        is_telling = _is_listed_with_others(party, parties) and any(
            not mention.numbers or mention.numbers[0].prefix for mention in known
        )
        is_sure = len(found) > 1 or is_answered or is_telling
        has_their_jobs = is_sure and len(found) >= _ENOUGH * len(party.index.identities)
        if known and (len(known) >= _ENOUGH * len(paper.mentions) or has_their_jobs):
            owners[party] = len(known)
    return owners


def _is_listed_with_others(party: Party, parties: list[Party]) -> bool:
    own = {paper.file for paper in party.papers if paper.contractor and not paper.is_answered}
    return any(paper.file in own for other in parties if other is not party for paper in other.papers)


def _strength(paper: Paper, owners: dict[Party, int]) -> float:
    """The surest file goes first, since its jobs help to place the others. With none, one kept by a builder."""
    if not owners:
        return -1 + paper.has_hours / 2
    return min(sum(owners.values()) / len(paper.mentions), 1)


def _share_out(
    paper: Paper, owners: dict[Party, int], parties: list[Party], doubtful: dict[Mention, list[Party]]
) -> None:
    most = max(owners.values())
    leaders = [party for party, count in owners.items() if count == most]
    if len(leaders) > 1 and (named := _named_in_file_name(paper, leaders) or _by_machines(paper, leaders)):
        leaders = [named]
    # A file that is nearly all one contractor's is wholly theirs, whatever numbers another shares.
    is_wholly = len(leaders) == 1 and not any(
        other.knows(mention) and not leaders[0].knows(mention) for other in owners for mention in paper.mentions
    )
    shares: dict[Party, list[Mention]] = {}
    nobody = Party("")
    for mention in paper.mentions:
        could_be = leaders if is_wholly else [party for party in owners if party.knows(mention)]
        if len(could_be) > 1:
            doubtful[mention] = could_be
        else:
            shares.setdefault(could_be[0] if could_be else nobody, []).append(mention)
    for party, mentions in shares.items():
        party.take(paper, mentions)
    if nobody in shares:
        parties.append(nobody)


def _without_jobs(paper: Paper, parties: list[Party]) -> Party | None:
    if len(parties) == 1:
        return parties[0]
    return _by_machines(paper, parties) or _named_in_file_name(paper, parties)


def _by_machines(paper: Paper, parties: list[Party]) -> Party | None:
    shared = Counter({one: len(paper.machines & set().union(*(own.machines for own in one.papers))) for one in parties})
    if not shared:
        return None
    (best, count), *rest = shared.most_common(2)
    if count > 1 and count >= _ENOUGH * len(paper.machines) and all(other < count for _, other in rest):
        return best
    return None


def _named_in_file_name(paper: Paper, parties: list[Party]) -> Party | None:
    """The one contractor whose initials, or a word of whose name alone, the file's name has."""
    words = set(re.findall(r"[a-z]{3,}", paper.file.rpartition("/")[2].rpartition(".")[0].casefold()))
    named = []
    for party in parties:
        key = company_key(party.name)
        others = {word for other in parties if other is not party for word in company_key(other.name)}
        initials = "".join(word[0] for word in key)
        if any(initials.startswith(word) for word in words) or words.intersection(key[:1]) - others:
            named.append(party)
    return named[0] if len(named) == 1 else None
