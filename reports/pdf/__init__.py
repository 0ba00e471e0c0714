"""Typesetting. Nothing here imports Django, and nothing knows a method."""
