"""Shows a PDF, a picture or an email of the project's. Only text and newly drawn pictures come out, so nothing runs."""

import email
import email.policy
import filecmp
import io
import os
import re
import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from vm0039.files import limits
from vm0039.project.import_logs import ImportedFile
from vm0039.records.findings import Fault

FOLDER = "evidence"
_PICTURES = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".gif": "GIF", ".tif": "TIFF", ".tiff": "TIFF"}
ENDINGS = (".pdf", ".eml", ".txt", *_PICTURES)
# What vm0039 wrote is no evidence.
_OUR_OWN = ("report", "submissions", "forms", "to-verify")
_LONGEST_SIDE, _MOST_PIXELS, _MOST_PAGES, _MOST_LETTERS = 1800, 80_000_000, 200, 200_000
# PDFium may be used by only one thread at a time.
_DRAWING = threading.Lock()


@dataclass(frozen=True)
class Shown:
    """A document, as text or as a count of pictures."""

    text: str = ""
    pages: int = 0
    # Why some or all of it cannot be shown.
    problem: str = ""


def documents_in(folder: Path, imported: Sequence[ImportedFile] = ()) -> dict[str, str]:
    """What to call each, by its name within the project. Of two copies, the imported one is listed."""
    names = {one.original: Path(one.file).name for one in imported}
    found: dict[str, str] = {}
    for name in sorted(_names_under(folder), key=lambda name: (name not in names, name)):
        if not any(filecmp.cmp(folder / name, folder / other, shallow=False) for other in found):
            label = names.get(name, Path(name).name)
            found[name] = name if label in found.values() else label
    return dict(sorted(found.items(), key=lambda pair: pair[1].casefold()))


def _names_under(folder: Path) -> Iterator[str]:
    for parent, folders, files in os.walk(folder):
        skipped = _OUR_OWN if Path(parent) == folder else ()
        folders[:] = [name for name in folders if name not in skipped and not name.startswith(".")]
        for path in (Path(parent, name) for name in files if not name.startswith((".", "~"))):
            # A semicolon would be read as the end of the citation.
            if path.suffix.lower() in ENDINGS and ";" not in (name := path.relative_to(folder).as_posix()):
                yield name


def shown(path: Path) -> Shown:
    """A file that cannot be shown says so, and can still be cited."""
    ending = path.suffix.lower()
    try:
        content = limits.read_bytes(path, limits.TABLE_BYTES)
        if ending == ".pdf":
            text, pages = _pdf_text(content)
        elif ending in _PICTURES:
            text, pages = "", _frames(content)
        else:
            text, pages = _email_text(content) if ending == ".eml" else _decoded(content), 0
    except Fault as fault:
        return Shown(problem=fault.message)
    is_cut = len(text) > _MOST_LETTERS or pages > _MOST_PAGES
    return Shown(text[:_MOST_LETTERS], min(pages, _MOST_PAGES), "It is long, so only its start is shown." * is_cut)


def page_picture(path: Path, number: int) -> bytes:
    """One page, counted from 1, as a PNG file. Raises Fault if there is no such page."""
    import pypdfium2
    from PIL import Image, ImageOps

    content, drawn = limits.read_bytes(path, limits.TABLE_BYTES), io.BytesIO()
    try:
        if path.suffix.lower() == ".pdf":
            with _DRAWING, pypdfium2.PdfDocument(content) as document:
                page = document[number - 1]
                picture = page.render(scale=_LONGEST_SIDE / max(page.get_size())).to_pil().copy()
        elif number <= _frames(content):
            picture = Image.open(io.BytesIO(content), formats=list(_PICTURES.values()))
            picture.seek(number - 1)
            picture = ImageOps.exif_transpose(picture).convert("RGBA")
            picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        else:
            raise _unreadable()
        picture.save(drawn, "PNG", compress_level=2)
    except (pypdfium2.PdfiumError, OSError, ValueError, EOFError, Image.DecompressionBombError) as error:
        raise _unreadable() from error
    return drawn.getvalue()


def _unreadable() -> Fault:
    message = "This file cannot be shown here. It may be damaged, too large, or locked with a password."
    return Fault("unreadable-file", f"{message} Open it in its own program.")


def _pdf_text(content: bytes) -> tuple[str, int]:
    import pypdfium2

    try:
        with _DRAWING, pypdfium2.PdfDocument(content) as document:
            pages = (document[at].get_textpage().get_text_bounded() for at in range(min(len(document), _MOST_PAGES)))
            return "\n\n".join(pages).strip(), len(document)
    except pypdfium2.PdfiumError as error:
        raise _unreadable() from error


def _frames(content: bytes) -> int:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=list(_PICTURES.values())) as picture:
            if picture.width * picture.height > _MOST_PIXELS:
                raise _unreadable()
            # A fax or a scan has a frame for each page.
            return int(getattr(picture, "n_frames", 1)) if picture.format == "TIFF" else 1
    except (OSError, ValueError, EOFError, Image.DecompressionBombError) as error:
        raise _unreadable() from error


def _decoded(content: bytes, charset: str | None = None) -> str:
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode(charset or "utf-8-sig")
    except (UnicodeError, LookupError):
        return content.decode("cp1252", errors="replace")


def _email_text(content: bytes) -> str:
    try:
        message = email.message_from_bytes(content, policy=email.policy.default)
        lines = [f"{name}: {message[name]}" for name in ("From", "To", "Date", "Subject") if message[name]]
        if attached := [name for part in message.iter_attachments() if (name := part.get_filename())]:
            lines.append(f"Attached: {', '.join(attached)}")
        body = message.get_body(("plain", "html"))
    except (ValueError, IndexError, AttributeError, RecursionError) as error:  # as the parser fails on odd headers
        raise _unreadable() from error
    payload = body.get_payload(decode=True) if body else None
    text = _decoded(payload, body.get_content_charset()) if body and isinstance(payload, bytes) else ""
    if body and body.get_content_subtype() == "html":
        text = _without_markup(text)
    return "\n".join([*lines, "", text.strip()]).encode(errors="replace").decode()


def _without_markup(markup: str) -> str:
    from lxml import etree, html

    try:
        page = html.document_fromstring(markup.encode(errors="replace"), html.HTMLParser(encoding="utf-8"))
    except etree.ParserError:
        return ""
    etree.strip_elements(page, "script", "style", "head", with_tail=False)
    for element in page.iter(etree.Element):
        element.text, element.tail = (re.sub(r"\s+", " ", text or "") for text in (element.text, element.tail))
        if element.tag in ("td", "th"):
            element.tail = f"\t{element.tail}"
        elif element.tag in ("p", "div", "br", "tr", "li", "h1", "h2", "h3"):
            element.tail = f"\n{element.tail}"
    return re.sub(r"\n\s*\n\s*", "\n\n", page.text_content())
