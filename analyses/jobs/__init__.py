"""Runs and reports on their way through the workers."""

from analyses.jobs.lifecycle import cancel, submit

__all__ = ["cancel", "submit"]
