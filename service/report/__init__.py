"""The calculation report. It writes out a check's record and calculates no strength of its own.

`calculation` and `project` compose a `document.Document`; `pdf` and `html` draw it.
"""
