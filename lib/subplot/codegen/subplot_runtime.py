"""What Python step functions can use without importing it."""

import logging
import os
import re
import sys

srcdir = os.getcwd()

# The runner fills this in: the embedded files by lower-case name, and the scenario's folder.
running = {"files": {}, "folder": srcdir}


class Context(dict):
    """What the steps of one scenario share."""

    def __init__(self):
        super().__init__()
        self.deferred = []
        self._namespaces = {}
        self._values = {}

    def as_dict(self):
        return dict(self)

    def declare(self, name):
        """Return a mapping that lasts for the scenario, and is apart from other state."""
        return self._namespaces.setdefault(name, Context())

    def defer(self, cleanup):
        """Have a function called when the scenario ends, even if the present step fails."""
        self.deferred.append(cleanup)

    def remember_value(self, name, value):
        if name in self._values:
            raise KeyError(f"A value is already remembered as {name!r}")
        self._values[name] = value

    def recall_value(self, name):
        if name not in self._values:
            raise KeyError(f"No value is remembered as {name!r}")
        return self._values[name]

    def expand_values(self, text):
        return re.sub(r"(?<!\$)\$\{([^{}]*)\}", lambda m: str(self.recall_value(m[1])), text)


def get_file(filename):
    """Return the bytes of an embedded file."""
    return running["files"][filename.lower()].encode()


def path_in_scenario(name):
    """Return the full path of a file, which must be inside the scenario's folder."""
    folder = running["folder"]
    if os.path.commonpath([folder, os.path.realpath(name)]) != folder:
        raise ValueError(f"Cannot use {name!r}: it leads outside the folder {folder}")
    return os.path.abspath(name)


def decode_escapes(text):
    """Decode backslash escapes, and leave other characters, such as ä, as they are."""
    escape = r"""\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|[abfnrtv\\"'])"""
    return re.sub(escape, lambda m: m[0].encode().decode("unicode_escape"), text)


def assert_eq(a, b):
    assert a == b, f"Expected {a!r} to equal {b!r}"


def assert_ne(a, b):
    assert a != b, f"Expected {a!r} to differ from {b!r}"


def assert_dict_eq(a, b):
    assert isinstance(a, dict) and isinstance(b, dict), f"Expected dicts: {a!r} and {b!r}"
    assert_eq(set(a), set(b))
    for key, value in a.items():
        assert value == b[key], f"Expected {value!r} to equal {b[key]!r} at {key!r}"


def log_value(msg, level, value):
    logging.debug("%s%s %r", "  " * level, msg, value)


# In a generated program this file is no module of its own, yet it is imported by name.
sys.modules.setdefault("subplot_runtime", sys.modules[__name__])
