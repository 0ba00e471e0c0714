"""What `./run` and the wheel build use. Setting up needs only the standard library."""
