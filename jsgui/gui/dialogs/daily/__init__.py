"""Dialogs of the daily routine."""
