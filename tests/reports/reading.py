"""Reading a PDF back."""

import io

from pypdf import PdfReader


def squeezed(text):
    """Without white space, so that line breaks do not matter."""
    return "".join(text.split())


class Pdf:
    def __init__(self, content):
        self.content = content
        self.reader = PdfReader(io.BytesIO(content), strict=True)
        self.pages = [page.extract_text() for page in self.reader.pages]
        self.text = "\n".join(self.pages)

    def __contains__(self, text):
        return squeezed(text) in squeezed(self.text)

    def __repr__(self):
        return self.text

    def linked_pages(self, page_number):
        """The numbers of the pages that a page links to."""
        numbers = {page.indirect_reference: n for n, page in enumerate(self.reader.pages, 1)}
        links = self.reader.pages[page_number - 1].get("/Annots", [])
        destinations = (link.get_object()["/Dest"] for link in links)
        named = self.reader.named_destinations
        return {
            numbers[named[target].raw_get("/Page") if isinstance(target, str) else target[0]]
            for target in destinations
        }
