"""The ways to write a road's name."""

import functools
import re

# In the order in which they are applied.
_SHORT_FORMS = {
    r"(no|number) (?=\d)": "",
    "road": "rd",
    "highway": "hwy",
    "route|rte": "rt",
    r"(county|cnty|cty|co) (state aid |trunk )?(rd|hwy|rt)|csah|cth|ch|c r": "cr",
    r"state (trunk )?(rd|hwy|rt)|sth|sh|s r": "sr",
    r"(us|u s)( hwy| rt)?|ush": "us",
    r"interstate( hwy)?|ih": "i",
    r"farm to market( rd)?|fm rd": "fm",
    r"(township|twp) (rd|hwy)": "tr",
    "street": "st",
    "avenue|av": "ave",
    "boulevard": "blvd",
    "parkway": "pkwy",
    "drive": "dr",
    "lane": "ln",
    "north": "n",
    "south": "s",
    "east": "e",
    "west": "w",
}
_SPELLINGS = [(re.compile(rf"\b(?:{words})\b"), short) for words, short in _SHORT_FORMS.items()]


@functools.lru_cache(maxsize=4096)
def short_road_name(road: str) -> str:
    """The same for "County Road 12" and "CR-12"."""
    name = " ".join(re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<!\d)\.(?=\w\b)", "", road.casefold())))
    for spelling, short in _SPELLINGS:
        name = spelling.sub(short, name)
    return name or road
