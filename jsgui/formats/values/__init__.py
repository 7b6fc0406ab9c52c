"""Single values as people write them: text, names, numbers, durations and dates."""
