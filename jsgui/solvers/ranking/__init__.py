"""Sums in large shops, through the few machines that hold everything up."""
