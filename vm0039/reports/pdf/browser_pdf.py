"""Prints a page to PDF with the Edge or Chrome that is already installed, for a computer without Pango."""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from html import unescape
from pathlib import Path

import pypdf

from vm0039.base.installation import __version__

BROWSER_VARIABLE = "VM0039_BROWSER"
TIMEOUT_S = 180
PRODUCER = "Edge, Chrome or Chromium"

_WINDOWS_FOLDERS = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_FOLDERS = ("/Applications", "~/Applications")
_MAC_PROGRAMS = ("Microsoft Edge", "Google Chrome", "Chromium")
_LINUX_PROGRAMS = ("/opt/microsoft/msedge/msedge", "/opt/google/chrome/chrome")
_COMMANDS = ("msedge", "microsoft-edge", "chrome", "google-chrome", "chromium", "chromium-browser")

_SWITCHES = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--no-default-browser-check",
    "--disable-extensions",
    "--use-mock-keychain",
    "--password-store=basic",
    "--edge-skip-compat-layer-relaunch",  # or Edge may hand the job to a second process and end at once
    "--do-not-de-elevate",  # Chrome does the same in an Administrator terminal
    "--no-pdf-header-footer",
    "--print-to-pdf-no-header",  # the same, to an older browser
    "--disable-pdf-tagging",
    # No address resolves, not even one in numbers, and no proxy is asked instead.
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-proxy-server",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)

# A browser that may not open the page prints its own error page, which lacks this title.
_PROOF = "vm0039 page"
# The policy turns off scripts and the loading of any other file.
_HEAD = f"""<!DOCTYPE html><html lang="en-US"><meta charset="utf-8"><title>{_PROOF}</title>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"""
_MARGIN_BOXES = {"running-title": "top-left", "running-kind": "top-right", "running-foot": "bottom-left"}

# Not tried again, so that a report with many statements waits for each only once.
_timed_out: set[str] = set()


def find_browsers() -> list[str]:
    """The programs to try, in order. VM0039_BROWSER names the only one, or is `none`."""
    chosen = os.environ.get(BROWSER_VARIABLE, "").strip().strip('"')
    if chosen.lower() == "none":
        return []
    places = [chosen] if chosen else _usual_places()
    return list(dict.fromkeys(filter(None, map(shutil.which, places))))


def print_page(html: str) -> bytes | None:
    """The page as a PDF, from the first browser that can print it. None if there is no such browser."""
    for browser in find_browsers():
        rules = _margin_rules(html)
        printed = _print(browser, html, rules)
        if printed is not None and 'class="contents"' in html:
            printed = _print(browser, html, rules + _contents_rules(printed))
        if printed is not None:
            return _marked_as_ours(printed, html)
    return None


def browser_notes(content: bytes) -> list[str]:
    """What to tell the user about a PDF just made: that a browser printed it, or nothing."""
    try:
        producer = getattr(pypdf.PdfReader(io.BytesIO(content)).metadata, "producer", None)
    except pypdf.errors.PyPdfError:
        return []
    if producer != PRODUCER:
        return []
    return ["The Pango library is missing, so your browser printed the PDF. Its layout may differ slightly."]


def _usual_places() -> list[str]:
    windows = [os.environ[name] for name in _WINDOWS_FOLDERS if name in os.environ]
    return [
        *(str(Path(folder, program)) for program in _WINDOWS_PROGRAMS for folder in windows),
        *(
            str(Path(folder, f"{name}.app/Contents/MacOS/{name}").expanduser())
            for name in _MAC_PROGRAMS
            for folder in _MAC_FOLDERS
        ),
        *_COMMANDS,
        *_LINUX_PROGRAMS,
    ]


def _print(browser: str, html: str, rules: str) -> pypdf.PdfReader | None:
    if browser in _timed_out:
        return None
    with tempfile.TemporaryDirectory(prefix="vm0039-", ignore_cleanup_errors=True) as scratch:
        folder = Path(scratch).resolve()
        page, output = folder / "page.html", folder / "page.pdf"
        page.write_bytes(f"{_HEAD}{html}<style>{rules}</style>".encode())
        command = [browser, *_SWITCHES, f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={output}"]
        if sys.platform != "win32" and os.geteuid() == 0:
            command.append("--no-sandbox")  # it does not start as root otherwise
        quiet = subprocess.DEVNULL
        try:
            subprocess.run(
                [*command, page.as_uri()], stdin=quiet, stdout=quiet, stderr=quiet, timeout=TIMEOUT_S, check=True
            )
            printed = pypdf.PdfReader(output)
            title = getattr(printed.metadata, "title", None)
        except subprocess.TimeoutExpired:
            _timed_out.add(browser)
            return None
        except (OSError, subprocess.CalledProcessError, pypdf.errors.PyPdfError):
            return None
    return printed if title == _PROOF else None


def _css_string(text: str) -> str:
    """With every character escaped, so that a user's text stays text."""
    return '"' + "".join(f"\\{ord(character):06x}" for character in text) + '"'


def _text_after(tag: str, html: str) -> str:
    found = re.search(f"{tag}([^<]*)", html)
    return " ".join(unescape(found[1]).split()) if found else ""


def _margin_rules(html: str) -> str:
    """A browser cannot carry text from the body to the margins, so the running header is spelled out for it."""
    texts = {box: _text_after(f'<div class="{name}">', html) for name, box in _MARGIN_BOXES.items()}
    boxes = "".join(f"@{box} {{ content: {_css_string(text)} }}" for box, text in texts.items())
    return f"@page {{ {boxes} }} html {{ -webkit-print-color-adjust: exact; print-color-adjust: exact }}"


def _contents_rules(printed: pypdf.PdfReader) -> str:
    """The contents' page numbers, read from a first printing. They take no room, so no heading moves."""
    rules = [".contents li { position: relative } .contents a::after { position: absolute; right: 0 }"]
    for name, destination in printed.named_destinations.items():
        index = printed.get_destination_page_number(destination)
        if index is not None:
            link = _css_string("#" + name.removeprefix("/"))
            rules.append(f'.contents a[href={link}]::after {{ content: "{index + 1}" }}')
    return "\n".join(rules)


def _marked_as_ours(printed: pypdf.PdfReader, html: str) -> bytes:
    writer = pypdf.PdfWriter(clone_from=printed)
    writer.add_metadata(
        {"/Creator": f"vm0039 {__version__}", "/Producer": PRODUCER, "/Title": _text_after("<title>", html)}
    )
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()
