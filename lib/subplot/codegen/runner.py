"""Runs the scenarios of a document, which is given to main() as plain data."""

import argparse
import functools
import importlib
import linecache
import logging
import os
import random
import shutil
import sys
import tarfile
import tempfile
import traceback
import types
import xml.etree.ElementTree as xml

import subplot_runtime

# Step functions written for Subplot find all of these in their globals.
HELPERS = "Context srcdir get_file assert_eq assert_ne assert_dict_eq log_value".split()
MODULES = "argparse base64 logging os random re shutil sys tarfile tempfile traceback".split()


def parse_variable(text):
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    return name, value


def parse_arguments():
    parser = argparse.ArgumentParser(description="Run acceptance scenarios.")
    add = parser.add_argument
    add("patterns", nargs="*", help="run only scenarios whose title contains one of these")
    add("--env", action="append", default=[], type=parse_variable, metavar="NAME=VALUE")
    add("--log", type=os.path.abspath, metavar="FILE", help="write a detailed log")
    add("--junit", type=os.path.abspath, metavar="FILE", help="write the results as JUnit XML")
    add("-k", "--run-all", action="store_true", help="go on after a scenario fails")
    add("--save-on-failure", type=os.path.abspath, metavar="FILE", help="archive the files as tar")
    return parser.parse_intermixed_args()


def load_functions(sources):
    """Run the files of step functions in one namespace, where they cannot disturb the runner."""
    module = sys.modules["subplot_steps"] = types.ModuleType("subplot_steps")
    vars(module).update({name: getattr(subplot_runtime, name) for name in HELPERS})
    vars(module).update({name: importlib.import_module(name) for name in MODULES})
    module.__file__ = os.path.abspath(__file__)
    for name, lines in sources:
        # This lets a traceback show the file's own name and lines.
        linecache.cache[name] = (0, None, lines, name)
        exec(compile("".join(lines), name, "exec"), vars(module))
    return module


def announce(line):
    print(line, flush=True)
    logging.info("%s", line)


def run_steps(steps, functions):
    """Run steps until one fails, then the cleanups that are due. Return the failures."""
    context = subplot_runtime.Context()
    failures, cleanups = [], []

    def call(name, step):
        functools.reduce(getattr, name.split("."), functions)(context, **step["captures"])

    def attempt(what, step, work):
        try:
            work()
        except (Exception, SystemExit, KeyboardInterrupt) as error:
            heading = f"{step['at']}: {what} failed: {step['text']}"
            failures.append((f"{heading}\n{error}", error))
            report = f"{traceback.format_exc()}ERROR: {heading}"
            print(report, file=sys.stderr, flush=True)
            logging.error("%s", report)
        cleanups.extend((step, deferred, False) for deferred in context.deferred)
        context.deferred.clear()

    for step in steps:
        announce(f"  step: {step['text']}")
        attempt("step", step, functools.partial(call, step["function"], step))
        if failures:
            break
        if "cleanup" in step:
            cleanups.append((step, functools.partial(call, step["cleanup"], step), True))
    while cleanups:
        step, cleanup, is_bound = cleanups.pop()
        if is_bound:
            announce(f"  cleanup: {step['text']}")
        attempt("cleanup", step, cleanup)
    return failures


def run_scenario(scenario, functions, datadir, variables):
    announce(f"scenario: {scenario['title']}")
    folder = subplot_runtime.running["folder"] = tempfile.mkdtemp(dir=datadir)
    inherited = dict(os.environ)
    os.environ.update({"HOME": folder, "TMPDIR": folder, "SHELL": "/bin/sh", **dict(variables)})
    tempfile.tempdir = None
    os.chdir(folder)
    try:
        return run_steps(scenario["steps"], functions)
    finally:
        os.chdir(subplot_runtime.srcdir)
        os.environ.clear()
        os.environ.update(inherited)


def choose_scenarios(scenarios, patterns):
    if not patterns:
        # A changing order reveals scenarios that depend on each other.
        return random.sample(scenarios, len(scenarios))
    return [s for s in scenarios if any(p.lower() in s["title"].lower() for p in patterns)]


def write_junit(path, outcomes):
    suite = xml.Element("testsuite", name="scenarios", tests=str(len(outcomes)))
    for scenario, failures in outcomes:
        case = xml.SubElement(suite, "testcase", name=scenario["title"], classname=scenario["file"])
        for message, _ in failures[:1]:
            printable = "".join(c for c in message if c.isprintable() or c == "\n")
            xml.SubElement(case, "failure", message=printable)
    xml.ElementTree(suite).write(path, encoding="utf-8", xml_declaration=True)


def remove_folder(folder):
    for parent, children, _ in os.walk(folder):
        for path in (os.path.join(parent, child) for child in children):
            if not os.path.islink(path) and not os.access(path, os.R_OK | os.W_OK | os.X_OK):
                os.chmod(path, 0o700)
    shutil.rmtree(folder, ignore_errors=True)


def main(document):
    options = parse_arguments()
    sys.stdout.reconfigure(errors="backslashreplace")
    logging.basicConfig(
        handlers=[logging.FileHandler(options.log or os.devnull, encoding="utf-8")],
        format="%(asctime)s %(levelname)s %(message)s",
        level=logging.DEBUG,
    )
    subplot_runtime.running["files"] = document["files"]
    functions = load_functions(document["sources"])
    datadir = os.path.realpath(tempfile.mkdtemp(prefix="subplot-"))
    announce(f"srcdir {subplot_runtime.srcdir}")
    announce(f"datadir {datadir}")

    outcomes = []
    for scenario in choose_scenarios(document["scenarios"], options.patterns):
        failures = run_scenario(scenario, functions, datadir, options.env)
        outcomes.append((scenario, failures))
        interrupted = any(isinstance(error, KeyboardInterrupt) for _, error in failures)
        if interrupted or failures and not options.run_all:
            break
    if options.junit:
        write_junit(options.junit, outcomes)

    failed = [scenario["title"] for scenario, failures in outcomes if failures]
    if not failed:
        remove_folder(datadir)
        return announce("OK, all scenarios finished successfully")
    if options.save_on_failure:
        mode = "w:gz" if options.save_on_failure.endswith("gz") else "w"
        with tarfile.open(options.save_on_failure, mode) as archive:
            archive.add(datadir, arcname="datadir")
    sys.exit("\n  - ".join([f"ERROR: {len(failed)} scenarios failed", *failed]))
