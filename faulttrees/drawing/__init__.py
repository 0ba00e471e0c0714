"""Fault trees drawn for paper. Nothing here imports Django."""
