"""Shops, schedules and what can be said of them without searching."""
