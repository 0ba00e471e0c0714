"""A script: `compiler.py FONT_FOLDER TIMESTAMP` turns JSON on standard input into a PDF."""

import json
import sys
from pathlib import Path

import typst

TEMPLATE = Path(__file__).with_name("template") / "report.typ"


def main(font_folder: str, timestamp: str) -> None:
    document = json.load(sys.stdin.buffer)
    # Apart from the rest, as Typst hashes all that a function can see whenever it is defined.
    inputs = {"blocks": json.dumps(document.pop("blocks")), "document": json.dumps(document)}
    pdf = typst.compile(
        str(TEMPLATE),
        font_paths=typst.Fonts(
            include_system_fonts=False, include_embedded_fonts=False, font_paths=[font_folder]
        ),
        sys_inputs=inputs,
        format="pdf",
        # Part 3 is the one that may carry attachments.
        pdf_standards="a-3b",
        timestamp=int(timestamp),
        pdf_tags=False,
    )
    sys.stdout.buffer.write(pdf)


if __name__ == "__main__":
    main(*sys.argv[1:])
