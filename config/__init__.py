"""Settings, URLs, the `topevent` command and the embedded services."""
