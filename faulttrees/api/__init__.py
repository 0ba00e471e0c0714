"""The REST routes of fault trees."""
