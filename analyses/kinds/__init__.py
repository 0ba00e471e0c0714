"""What an analysis kind is made of. Nothing here imports Django."""
