"""The methods that search for a schedule, behind one ``solve`` function."""
