"""The window: one document, and views that watch it."""
