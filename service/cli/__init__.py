"""The command line. Its modules import the heavy libraries inside each command, to start quickly."""
