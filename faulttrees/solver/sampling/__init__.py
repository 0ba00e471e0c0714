"""A fault tree under many variants of its figures: random trials, and sweeps."""
