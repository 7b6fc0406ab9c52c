"""The project file, ``.jsgui``. docs/formats.md describes it."""

FORMAT = "jsgui project"
VERSION = 2
SUFFIX = ".jsgui"
