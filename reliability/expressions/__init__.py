"""Formulas over parameters, time and distributions. They are parsed, never passed to eval."""
