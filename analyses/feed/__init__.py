"""The live feed: server-sent events over PostgreSQL LISTEN and NOTIFY."""
