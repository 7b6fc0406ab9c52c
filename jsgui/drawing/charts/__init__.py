"""The Gantt chart and the mixed graph."""
