"""Painters that serve the screen and the page alike. They use QtGui and no widgets."""
