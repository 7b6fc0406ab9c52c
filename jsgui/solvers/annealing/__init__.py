"""Simulated annealing: the method of the paper, section 6, and its calibrated form."""
