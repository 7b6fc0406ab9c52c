"""From records and side tables to a shop."""
