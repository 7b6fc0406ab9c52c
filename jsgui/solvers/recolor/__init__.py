"""Path recolouring, for unit time."""
