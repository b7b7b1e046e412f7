"""Prints the digests of the paragraphs in blank forms, for reference_data/forms/.

python -m tools.form_digests A.docx B.docx > reference_data/forms/monitoring-report.digests
"""

import sys
import textwrap
from pathlib import Path

from vm0039.reports.word.form_sections import paragraph_digest
from vm0039.reports.word.word_file import WordFile
from vm0039.reports.word.word_xml import PARAGRAPH

if __name__ == "__main__":
    files = [WordFile(Path(name)) for name in sys.argv[1:]]
    digests = {paragraph_digest(file, paragraph) for file in files for paragraph in file.body.iter(PARAGRAPH)}
    print(textwrap.fill(" ".join(sorted(digests)), 120))
