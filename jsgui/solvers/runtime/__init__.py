"""What every method runs on: the run, its pacing, child processes and compilation."""
