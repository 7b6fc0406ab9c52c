"""First schedules, made at once."""
