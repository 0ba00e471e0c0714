"""Gives each pytest process a data folder of its own.

pyproject.toml loads this as a plugin, so that it runs before Django reads the settings.
"""

import atexit
import os
import shutil
import tempfile

for variable in ("DATABASE_URL", "REDIS_URL", "TOPEVENT_ALLOWED_HOSTS", "TOPEVENT_SECRET_KEY"):
    os.environ.pop(variable, None)

os.environ["TOPEVENT_DATA"] = tempfile.mkdtemp(prefix="topevent-tests-")
atexit.register(shutil.rmtree, os.environ["TOPEVENT_DATA"], ignore_errors=True)

os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
