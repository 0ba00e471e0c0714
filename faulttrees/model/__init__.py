"""Fault trees as typed values. Nothing here imports Django."""
