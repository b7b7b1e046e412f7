"""Templates to HTML, and HTML to PDF."""

import functools
import operator
import re
from typing import Any

import jinja2
from markupsafe import Markup, escape

from vm0039.base import formatting
from vm0039.base.installation import TEMPLATES, __version__
from vm0039.records.findings import either
from vm0039.reports.pdf.browser_pdf import BROWSER_VARIABLE, print_page
from vm0039.reports.pdf.weasy_pdf import typeset


class PdfUnavailable(RuntimeError):
    def __str__(self) -> str:
        return (
            "No PDF was written, because the Pango library is missing and no Edge or Chrome could print it. Install "
            f"one of those browsers, or set {BROWSER_VARIABLE} to the path of its program. Or install Pango. On Debian "
            "or Ubuntu: `apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-liberation`. On macOS: "
            "`brew install pango`. If you print the HTML yourself, save the PDF in a different folder."
        )


class Numbering:
    """Numbers a document's tables and figures, and collects its headings for the contents."""

    def __init__(self) -> None:
        self.headings: list[tuple[int, str, str, str]] = []
        self._counts: dict[str, int] = {}

    def heading(self, number: str, title: str) -> Markup:
        level, anchor = number.count(".") + 1, "s-" + number.replace(" ", "-")
        self.headings.append((level, anchor, number, title))
        tag = Markup('<h{0} id="{1}"><span class="number">{2}</span> {3}</h{0}>')
        return tag.format(level + 1, anchor, number, title)

    def label(self, kind: str) -> Markup:
        self._counts[kind] = self._counts.get(kind, 0) + 1
        return Markup("<b>{} {}.</b>").format(kind, self._counts[kind])


def _code_spans(text: str) -> Markup:
    """Escape a message, and set what it has in `backticks` as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


@functools.cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=jinja2.select_autoescape(("html", "kml")),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return with_our_filters(environment)


def with_our_filters(environment: jinja2.Environment) -> jinja2.Environment:
    """Add the filters and names that our templates use."""
    names = ("fixed", "signed", "figure", "day", "counted", "runs", "shortened")
    environment.filters |= {name: getattr(formatting, name) for name in names} | {
        "either": either,
        "code_spans": _code_spans,
    }
    environment.tests["contains"] = operator.contains
    environment.globals |= {"tool_version": __version__, "stage_names": formatting.STAGE_NAMES}
    return environment


def render(template: str, **context: Any) -> str:
    """Fill in a template from `templates/`."""
    outline = Numbering()
    text = _environment().get_template(template).render(outline=outline, heading=outline.heading, **context)
    return formatting.printable(text)


def to_pdf(html: str) -> bytes:
    """Lay out a page as a PDF, fetching nothing. Raises PdfUnavailable with neither Pango nor a browser."""
    content = typeset(html) or print_page(html)
    if content is None:
        raise PdfUnavailable
    return content
