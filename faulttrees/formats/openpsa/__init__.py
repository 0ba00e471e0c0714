"""The Open-PSA Model Exchange Format."""

from faulttrees.formats.openpsa.reader import read_open_psa, read_open_psa_paths
from faulttrees.formats.openpsa.writing.writer import Export, write_open_psa

__all__ = ["Export", "read_open_psa", "read_open_psa_paths", "write_open_psa"]
