"""The text layouts of the job-shop literature."""
