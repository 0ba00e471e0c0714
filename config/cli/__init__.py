"""The `topevent` command, one module a subcommand."""
