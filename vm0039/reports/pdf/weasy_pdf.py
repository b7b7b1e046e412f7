"""Lays out a PDF with WeasyPrint, to the same bytes every time, and names what those bytes depend on."""

import contextlib
import hashlib
import io
import os
import platform
import zlib
from collections.abc import Iterator
from importlib import metadata
from typing import Any

import pypdf

_PACKAGES = ("weasyprint", "pydyf", "fonttools", "tinycss2", "tinyhtml5", "cssselect2", "pyphen")
_FONT_PROGRAMS = ("/FontFile", "/FontFile2", "/FontFile3")
# fontTools stamps each font that it saves with the time, unless this variable gives one.
_CLOCK_VARIABLE = "SOURCE_DATE_EPOCH"


def typeset(html: str) -> bytes | None:
    """The page as a PDF, fetching nothing. None if WeasyPrint cannot run on this computer."""
    weasyprint = _weasyprint()
    if weasyprint is None:
        return None
    fetch_nothing = weasyprint.URLFetcher(allowed_protocols=())
    with _stopped_clock():
        return bytes(weasyprint.HTML(string=html, url_fetcher=fetch_nothing).write_pdf())


def pdf_origin(content: bytes) -> str | None:
    """A digest of all but the HTML that decided the bytes of a PDF just made here. None if a browser printed it."""
    weasyprint = _weasyprint()
    if weasyprint is None:
        return None
    try:
        reader = pypdf.PdfReader(io.BytesIO(content))
        if not str(getattr(reader.metadata, "producer", "")).startswith("WeasyPrint"):
            return None
        fonts = sorted(set(_font_digests(reader)))
    except pypdf.errors.PyPdfError:
        return None
    facts = [
        *(metadata.version(package) for package in _PACKAGES),
        *_library_versions(weasyprint.text.ffi),
        zlib.ZLIB_RUNTIME_VERSION,
        platform.system(),
        platform.machine(),
        platform.python_version_tuple()[:2],  # `sum` rounds differently from Python 3.12 on
        *fonts,
    ]
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]


def _weasyprint() -> Any:
    try:
        # WeasyPrint prints its own advice when a library is missing.
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        return None
    return weasyprint


@contextlib.contextmanager
def _stopped_clock() -> Iterator[None]:
    before = os.environ.get(_CLOCK_VARIABLE)
    os.environ[_CLOCK_VARIABLE] = "0"
    try:
        yield
    finally:
        os.environ.pop(_CLOCK_VARIABLE, None)
        if before is not None:
            os.environ[_CLOCK_VARIABLE] = before


def _library_versions(libraries: Any) -> list[object]:
    """Of Pango, HarfBuzz and fontconfig as WeasyPrint loaded them, and whether HarfBuzz's subsetter is there."""
    # WeasyPrint does not declare these two functions.
    libraries.ffi.cdef("const char *hb_version_string(void); int FcGetVersion(void);", override=True)
    return [
        libraries.pango.pango_version(),
        libraries.ffi.string(libraries.harfbuzz.hb_version_string()),
        libraries.fontconfig.FcGetVersion(),
        bool(libraries.harfbuzz_subset),
    ]


def _font_digests(reader: pypdf.PdfReader) -> Iterator[str]:
    # WeasyPrint lists every font of the document in each page's resources.
    resources: Any = reader.pages[0]["/Resources"]
    if "/Font" not in resources:
        return
    for font in resources["/Font"].values():
        for face in font.get_object().get("/DescendantFonts", [font]):
            descriptor = face.get_object().get("/FontDescriptor", pypdf.generic.DictionaryObject()).get_object()
            for key in _FONT_PROGRAMS:
                if key in descriptor:
                    yield hashlib.sha256(descriptor[key].get_data()).hexdigest()
