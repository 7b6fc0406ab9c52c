"""Exact models. They run in a child process, which alone loads their solver libraries."""
