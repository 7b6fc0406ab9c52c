"""The panes that draw: Gantt chart, mixed graph and convergence plot."""
