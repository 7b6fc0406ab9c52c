"""Icons, the light and dark palettes, and small widgets."""
