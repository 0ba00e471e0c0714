"""A fault tree over time: curves, and integrals over the mission or the whole life."""

from faulttrees.solver.timeline.lifetime import mean_time_to_failure

__all__ = ["mean_time_to_failure"]
