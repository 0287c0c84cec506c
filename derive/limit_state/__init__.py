"""From a limit state's text to the steps that the engine runs. Only symbolic.py needs SymPy."""
