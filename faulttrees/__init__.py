"""Fault trees: their model, file formats, solver, drawing and routes."""
