"""The table of commands, and the menus and toolbars made from it."""
