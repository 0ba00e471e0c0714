"""The exact fault tree solver. docs/solver.md explains it. Nothing here imports Django."""
