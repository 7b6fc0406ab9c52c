"""The errors whose message is written for the user."""


class JsguiError(Exception):
    """A problem that the user can mend. The message says where it is and what causes it."""


class InputError(JsguiError, ValueError):
    """A file, a shop or a setting that cannot be used."""


class OutputError(JsguiError):
    """A file could not be written. Any older file of that name is unchanged."""


class UnsupportedError(JsguiError):
    """The chosen method cannot solve this shop. The message names one that can."""


class CancelledError(Exception):
    """Raised by a progress callback, to end long work that the user no longer wants."""
