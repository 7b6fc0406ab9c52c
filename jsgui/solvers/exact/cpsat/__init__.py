"""The models for CP-SAT."""
