"""Tables and workbooks that jsgui writes."""
