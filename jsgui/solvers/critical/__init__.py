"""Machine orders and the moves on their critical path, for tabu search and annealing."""
