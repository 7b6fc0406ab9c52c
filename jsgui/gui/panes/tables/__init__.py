"""The shop as editable tables."""
