"""Lower bounds for unit time, from windows of colours."""
