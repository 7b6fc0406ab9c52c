"""Tabu search on the critical path, with an elite pool and path relinking."""
