"""Choices and machine orders of any problem, for the searches that move one step at a time."""
