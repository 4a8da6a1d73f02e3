"""The helpers that yarn offers to steps written in Python, for machines without cmdtest."""

import json
import os

try:
    import yaml
except ImportError:
    yaml = None

_matches = {"environment": os.environ, "taken": 0}


def set_env_for_matches(environment):
    _matches.update(environment=environment, taken=0)


def get_next_match():
    _matches["taken"] += 1
    return _matches["environment"]["MATCH_%d" % _matches["taken"]]


class Variables(object):
    """Values that last from one step's process to the next. An unknown name gives None."""

    def __init__(self, datadir):
        self._path = os.path.join(datadir, "vars.yaml")

    def _load(self):
        if not os.path.exists(self._path):
            return {}
        with open(self._path) as file:
            return yaml.safe_load(file) if yaml else json.load(file)

    def __getitem__(self, name):
        return self._load().get(name)

    def __setitem__(self, name, value):
        values = self._load()
        values[name] = value
        text = yaml.safe_dump(values) if yaml else json.dumps(values)
        with open(self._path, "w") as file:
            file.write(text)

    def __contains__(self, name):
        return name in self._load()

    def get(self, name, default=None):
        return self._load().get(name, default)

    def append(self, name, value):
        self[name] = self.get(name, []) + [value]

    def save(self):
        """Do nothing, since each change is saved at once."""


def _expect(holds, wording, *values):
    if not holds:
        raise AssertionError("Expected " + wording % values)


def assertTrue(value):
    _expect(value, "%r to be true", value)


def assertFalse(value):
    _expect(not value, "%r to be false", value)


def assertEqual(a, b):
    _expect(a == b, "%r to equal %r", a, b)


def assertNotEqual(a, b):
    _expect(a != b, "%r to differ from %r", a, b)


def assertGreaterThan(a, b):
    _expect(a > b, "%r to be greater than %r", a, b)


def assertLessThan(a, b):
    _expect(a < b, "%r to be less than %r", a, b)


def assertIn(item, collection):
    _expect(item in collection, "%r to be in %r", item, collection)
