"""What all methods share: projects, members, the change log, the live feed and runs."""

__version__ = "0.1.0"
