"""The shop as the user describes it."""
