"""Charts and maps as bitmaps, for documents that take no SVG."""

import re

from vm0039.base.formatting import printable

_TEXT = re.compile(r"<text\b[^>]*>[^<]*</text>")
# Many fonts lack the character ₂, and resvg then sets the whole line in another font.
_SUBSCRIPT_TWO = '<tspan baseline-shift="-15%" font-size="70%">2</tspan>'


def png_of(svg: str, width_px: int) -> bytes:
    """Draw a self-contained SVG on white. Its text is set in the system's Arial or a font like it."""
    import resvg_py

    drawing = _TEXT.sub(lambda line: line[0].replace("₂", _SUBSCRIPT_TWO), printable(str(svg)))
    # DejaVu Sans is the last resort on a Linux system with none of the fonts that the SVG names.
    return resvg_py.svg_to_bytes(drawing, width=width_px, background="#ffffff", sans_serif_family="DejaVu Sans")
