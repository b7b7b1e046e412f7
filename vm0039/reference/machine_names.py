"""Machines as crews name them: "Roadtec RX-900e", "water trk", "Roller #2"."""

import functools
import re
from collections.abc import Callable
from dataclasses import dataclass

from .aliases import spelling_key
from .machine_models import MACHINE_MODELS_FILE, PIECE, KindWord, Model, key_of, model_key, plain, vocabulary

__all__ = ["MACHINE_MODELS_FILE", "MachineName", "read_machine_name", "unlisted_kinds"]

LONGEST_NAME = 200  # characters
LONGEST_PHRASE = 5  # pieces
LONGEST_CODE = 4  # letters in a series or a fleet number
THOUSANDS_COMMA = re.compile(r"(?<=\d),(?=\d{3}\b)")
# "2 rollers", "(2) CB15" and "roller x2" are several machines, which one name cannot stand for.
SEVERAL = re.compile(r"^\W*[2-9]\W+.*[a-z]{3}s\b|^\W*\([2-9]\)|^\W*[2-9] ?(x|ea)\b|(^|[\s(])[x×] ?[2-9]\W*$")


@dataclass(frozen=True)
class MachineName:
    """How a name was read. Two names with one `identity` are the same machine."""

    kind: str
    maker: str | None
    model: str | None
    hp: float | None
    hp_source: str | None
    identity: str


@dataclass
class _Piece:
    """A run of letters or of digits, with the spaces and punctuation before it."""

    text: str
    gap: str
    used: bool = False


@dataclass(frozen=True)
class _Mention:
    """A model in a name: those that it could be, and the series written after it."""

    candidates: tuple[Model, ...]
    series: str


def unlisted_kinds() -> tuple[str, ...]:
    """The kinds of machine that Appendix 2 has no class for."""
    return vocabulary().unlisted_kinds


@functools.lru_cache(maxsize=4096)
def read_machine_name(text: str) -> MachineName | None:
    """Read one machine's name, or give None when its kind is unknown or in doubt."""
    if len(text) > LONGEST_NAME or SEVERAL.search(plain(text)):
        return None
    known = vocabulary()
    pieces = _pieces(THOUSANDS_COMMA.sub("", plain(text)))
    makers = [known.makers[key] for key in _take(pieces, lambda key: key in known.makers)]
    mentions = _take_models(pieces, makers)
    phrases = _take(pieces, lambda key: key in known.kind_words or key in known.refused)
    if known.refused.intersection(phrases) or len(set(mentions)) > 1:
        return None
    words = [known.kind_words[key] for key in phrases]
    _take(pieces, lambda key: key in known.fillers)
    if mentions:
        return _by_model(mentions[0], makers, words, _unit_label(pieces))
    if _has_unknown_word(pieces) or len(set(makers)) > 1:
        return None
    return _by_words(next(iter(makers), None), words, _unit_label(pieces))


def _pieces(text: str) -> list[_Piece]:
    pieces = []
    end = 0
    for found in PIECE.finditer(text):
        gap = text[end : found.start()]
        first, *rest = _words_in(found[0], before_number=text[found.end() :].lstrip(" -+")[:1].isdigit())
        pieces += [_Piece(first, gap), *(_Piece(word, " ") for word in rest)]
        end = found.end()
    return pieces


def _words_in(piece: str, *, before_number: bool) -> list[str]:
    """Spell out an abbreviation, and part a maker from the letters of its model, as in "CatAP1055F"."""
    known = vocabulary()
    if before_number and spelling_key(piece) not in known.makers:
        for cut in range(max(3, len(piece) - 3), len(piece)):
            if spelling_key(piece[:cut]) in known.makers:
                return [piece[:cut], piece[cut:]]
    return known.abbreviations.get(piece, piece).split()


def _free_runs(pieces: list[_Piece], start: int) -> list[list[_Piece]]:
    """The runs of unused pieces that begin at `start`, longest first."""
    ends = range(min(len(pieces), start + LONGEST_PHRASE), start, -1)
    return [pieces[start:end] for end in ends if not any(piece.used for piece in pieces[start:end])]


def _use(run: list[_Piece]) -> None:
    for piece in run:
        piece.used = True


def _take(pieces: list[_Piece], is_known: Callable[[str], bool]) -> list[str]:
    """Use up the known phrases, and give their keys."""
    keys = []
    for start in range(len(pieces)):
        for run in _free_runs(pieces, start):
            written = "".join(piece.text for piece in run)
            key = spelling_key(written) or written
            # A lone "s" or "&" at either end is no part of the phrase.
            if (len(run) == 1 or (run[0].text.isalnum() and run[-1].text not in "s+#&")) and is_known(key):
                keys.append(key)
                _use(run)
                break
    return keys


def _take_models(pieces: list[_Piece], makers: list[str]) -> list[_Mention]:
    mentions = []
    for start in range(len(pieces)):
        if _continues_code(pieces, start):
            continue
        for run in _free_runs(pieces, start):
            key = model_key(piece.text for piece in run)
            models = vocabulary().models.get(key, [])
            candidates = tuple(model for model in models if not model.needs_maker or set(makers) & set(model.makers))
            if candidates:
                series = _series(pieces[start + len(run) :])
                _use(run + series)
                mentions.append(_Mention(candidates, _tidy(series)))
                break
    return mentions


def _continues_code(pieces: list[_Piece], at: int) -> bool:
    """Whether the piece is the rest of a fleet number or an unknown model, as in "#140" and "XR140M"."""
    if at == 0 or pieces[at - 1].used:
        return False
    before = pieces[at - 1].text
    if before in ("#", "no", "unit"):
        return pieces[at].text.isdigit()
    return pieces[at].gap in ("", "-") and spelling_key(before) not in vocabulary().kind_words and before.isalpha()


def _series(following: list[_Piece]) -> list[_Piece]:
    """The pieces that finish a model's name, such as the "e" of "RX-900e" and the "-3i" of "Super 1800-3i"."""
    known = vocabulary()
    series = []
    for piece in following:
        is_word = spelling_key(piece.text) in known.kind_words or piece.text in known.fillers
        is_code = piece.text.isalnum() and len(piece.text) <= LONGEST_CODE and not is_word
        is_attached = piece.gap in ("", "-") or (piece.gap == "/" and piece.text.isdigit())
        if piece.used or not is_code or not (is_attached or piece.text in known.series):
            break
        series.append(piece)
    # In "CB15 R-12" the letter begins a fleet number.
    after = following[len(series) :]
    if series and series[-1].gap == " " and after and after[0].gap == "" and after[0].text.isdigit():
        series.pop()
    return series


def _tidy(series: list[_Piece]) -> str:
    written = ""
    for piece in series:
        if piece.text.isdigit() and piece.gap:
            written += "-"
        elif written and piece.gap:
            written += " "
        written += re.sub(r"I$", "i", piece.text.upper())
    return written


def _has_unknown_word(pieces: list[_Piece]) -> bool:
    """Whether a word is left that could change the meaning, as "fuel" does in "fuel truck"."""
    for at, piece in enumerate(pieces):
        if piece.used or not piece.text.isalpha() or len(piece.text) == 1:
            continue
        follows_number = at > 0 and not piece.gap
        leads_number = any(after.text.isdigit() and after.gap in ("", "-") for after in pieces[at + 1 : at + 2])
        is_code = len(piece.text) <= LONGEST_CODE and (follows_number or leads_number)
        if not is_code and spelling_key(piece.text) not in vocabulary().labels:
            return True
    return False


def _unit_label(pieces: list[_Piece]) -> str:
    """What is left to tell one machine from its twin: a fleet number, a year, "rental"."""
    left = [piece.text for piece in pieces if not piece.used and piece.text != "#"]
    return " ".join(re.sub(r"^0+(?=\d)", "", text) for text in left)


def _by_model(mention: _Mention, makers: list[str], words: list[KindWord], label: str) -> MachineName | None:
    models = [
        model
        for model in mention.candidates
        if set(makers) <= set(model.makers) and all(model.kind in word.fits for word in words)
    ]
    is_one_name = len({(model.makers, model.name) for model in models}) == 1
    if not is_one_name and len({model.kind for model in models}) != 1:
        return None
    model = models[0]
    name = model.name + mention.series
    if model.makers[0] == "Roadtec":
        name = re.sub(r"(?<=\d)EX?$", lambda series: series[0].lower(), name)
    key = key_of(name)
    details = _identity(key, _twin_variety(model, words), label)
    if len({model.makers for model in models}) > 1:
        return MachineName(model.kind, None, name, None, None, _identity(model.kind, details))
    builder = model.makers[0]
    hp, source = vocabulary().horsepower.get((builder, key), (None, None))
    maker = min(makers, key=model.makers.index, default=builder)
    return MachineName(model.kind, maker, name, hp, source, _identity(model.kind, builder, details))


def _twin_variety(model: Model, words: list[KindWord]) -> str:
    """The words that could tell two machines of this model apart, such as "breakdown" and "finish"."""
    implied_by = vocabulary().twin_varieties
    varieties = {word.variety for word in words if word.variety in implied_by}
    return " ".join(sorted(variety for variety in varieties if not model.name.startswith(tuple(implied_by[variety]))))


def _by_words(maker: str | None, words: list[KindWord], label: str) -> MachineName | None:
    known = vocabulary()
    if maker and not words and spelling_key(maker) in known.kind_words:
        words = [known.kind_words[spelling_key(maker)]]
    kinds_made = known.kinds_made.get(maker or "", [])
    if kinds_made:
        only_kind = kinds_made[0] if len(kinds_made) == 1 else None
        words = [*words, KindWord(only_kind, frozenset(kinds_made))]
    kinds = {word.alone for word in words if word.alone and all(word.alone in other.fits for other in words)}
    if len(kinds) != 1:
        return None
    kind = kinds.pop()
    variety = " ".join(sorted({word.variety for word in words if word.variety}))
    return MachineName(kind, maker, None, None, None, _identity(kind, maker, variety, label))


def _identity(*parts: str | None) -> str:
    return " | ".join(part for part in parts if part)
