"""The compiled inner loops. They take flat arrays, never recurse, and release the GIL."""
