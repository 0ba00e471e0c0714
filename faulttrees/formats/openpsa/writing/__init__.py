"""A library as Open-PSA that SCRAM accepts, with notes for what the format cannot say."""
