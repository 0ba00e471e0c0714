"""Where the analysis kinds live. The command line reads this without Django."""

KIND_PACKAGES = ("faulttrees.kinds",)
