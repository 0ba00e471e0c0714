#!/usr/bin/env python3
"""Django's management commands, run against the data folder whether or not the server is up."""

import os
import sys
from pathlib import Path

PRIVATE_ENVIRONMENT = Path(__file__).resolve().parent / ".venv"


def main() -> int:
    private_python = PRIVATE_ENVIRONMENT / "bin" / "python"
    in_an_environment = sys.prefix != sys.base_prefix
    if not in_an_environment and private_python.exists():
        os.execv(private_python, [str(private_python), *sys.argv])
    try:
        from config.services.management import run_management_command
    except ModuleNotFoundError as error:
        sys.exit(
            f"This Python lacks the module {error.name}. Run `./run setup`, then use "
            "`./manage.py` outside any virtual environment, or `.venv/bin/python manage.py`."
        )
    return run_management_command(sys.argv)


if __name__ == "__main__":
    sys.exit(main())
