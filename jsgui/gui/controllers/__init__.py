"""The work behind the commands: opening, saving, exporting, solving and recovery."""
