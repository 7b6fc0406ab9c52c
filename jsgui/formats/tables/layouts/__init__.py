"""From a mapped table to records of steps, for each way in which a table can hold routes."""
