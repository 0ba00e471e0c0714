"""Readers and writers of model files. Nothing here imports Django."""
