"""The safety integrity levels of IEC 61508, as bands of the target failure measures."""

# A measure must be below these for SIL 1, 2, 3 and 4.
PFD_LIMITS = (1e-1, 1e-2, 1e-3, 1e-4)
PFH_LIMITS = (1e-5, 1e-6, 1e-7, 1e-8)
_ROUNDING = 1e-12


def integrity_level(value: float, limits: tuple[float, ...], relative_error: float = 0) -> int:
    """Return 1 to 4, or 0 for none. A value within its error of a limit gets the lower level."""
    return sum(value * (1 + relative_error + _ROUNDING) < limit for limit in limits)
