"""Changes to a shop. Each returns a new instance, or raises ``InputError`` with the reason.

Jobs, operations and machines are given by their number from 0. A function named ``rewrite`` takes
new values by number and field, and a number past the end adds a row.
"""
