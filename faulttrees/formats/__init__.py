"""Readers of model files. Nothing here imports Django."""
