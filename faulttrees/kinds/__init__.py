"""The analysis kinds of fault trees. Nothing here imports Django."""
