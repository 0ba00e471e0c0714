"""Example projects. Each user who asks gets a copy of their own."""
