"""The REST routes that all methods share, and the bases of the others."""
