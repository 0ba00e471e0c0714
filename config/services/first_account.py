"""Writes the path of the first account's link, if there is one, to the file named as argument.

This is a process of its own so that the supervisor need not load the application.
"""

import sys
from pathlib import Path

import django


def main() -> None:
    django.setup()

    from analyses.accounts import first_account_path

    Path(sys.argv[1]).write_text(first_account_path() or "")


if __name__ == "__main__":
    main()
