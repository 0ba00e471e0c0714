"""The data folder, the embedded servers in it, and the supervisor behind `topevent serve`."""
