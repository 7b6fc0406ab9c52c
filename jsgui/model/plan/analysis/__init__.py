"""What a plan tells its reader: figures, loads, reasons and differences."""
