"""Components and their failure behaviour."""
