"""`python -m config` is the `topevent` command."""

import sys

from config.cli.main import main

sys.exit(main())
