"""The Open-PSA Model Exchange Format."""

from faulttrees.formats.openpsa.reader import read_open_psa

__all__ = ["read_open_psa"]
