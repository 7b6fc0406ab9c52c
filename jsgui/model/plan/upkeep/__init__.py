"""Keeping a plan from day to day: pins, moves by hand, edits, progress and updates."""
