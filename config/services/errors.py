"""The failure that start-up expects."""


class ServiceError(Exception):
    """Something cannot run. The message tells the user why, and needs no traceback."""
