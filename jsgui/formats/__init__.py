"""Reading shops from files, and writing them and their schedules."""
