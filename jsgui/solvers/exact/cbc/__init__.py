"""The models for CBC."""
