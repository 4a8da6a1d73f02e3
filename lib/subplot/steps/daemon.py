"""The Python side of lib/daemon.yaml. It is pasted after the runtime, whose names it uses."""

import contextlib
import logging
import os
import shlex
import signal
import socket
import subprocess
import time

from subplot_runtime import assert_eq, decode_escapes, get_file, path_in_scenario

_DAEMON_PATIENCE = 5.0
_DAEMON_START_PATIENCE = 60.0
_DAEMON_GRACE = 10.0


def _daemon_eventually(holds, timeout=_DAEMON_PATIENCE):
    deadline = time.monotonic() + timeout
    while not holds():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


def _daemon_is_listening(host, port):
    try:
        socket.create_connection((host, int(port)), timeout=_DAEMON_PATIENCE).close()
    except OSError:
        return False
    return True


def _daemon_is_running(pattern):
    return subprocess.call(["pgrep", "-f", "--", pattern], stdout=subprocess.DEVNULL) == 0


def _daemon_end(process):
    if getattr(process, "stopped", False):
        return
    process.stopped = True
    for signum in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signum)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_DAEMON_GRACE)
            return


def daemon_shell_script(ctx, filename=None):
    with open(path_in_scenario(filename), "wb") as file:
        file.write(get_file(filename))
    os.chmod(filename, 0o755)


def daemon_start(ctx, path=None, args=None, name=None, env=None):
    program = os.path.abspath(path) if os.path.isfile(path) else path
    files = {kind: path_in_scenario(f"{name}.{kind}") for kind in ("stdout", "stderr")}
    logging.debug("starting %s %s as %s", program, args, name)
    with open(files["stdout"], "wb") as stdout, open(files["stderr"], "wb") as stderr:
        # A session of its own lets a script's children be stopped with it.
        process = subprocess.Popen(
            [program, *shlex.split(args or "")],
            stdin=subprocess.DEVNULL,
            stdout=stdout,
            stderr=stderr,
            env={**os.environ, **(env or {})},
            start_new_session=True,
        )
    ctx.defer(lambda: _daemon_end(process))
    pid_file = path_in_scenario(f"{name}.pid")
    with open(pid_file, "w") as file:
        file.write(f"{process.pid}\n")
    ctx.declare("_daemon")[name] = {
        **files, "pid": process.pid, "pid-file": pid_file, "process": process
    }


def daemon_wait_for_port(host, port, timeout=_DAEMON_PATIENCE):
    if not _daemon_eventually(lambda: _daemon_is_listening(host, port), timeout):
        raise ConnectionRefusedError(f"Nothing listens on port {port}")


def daemon_start_on_port(
    ctx, path=None, args=None, name=None, port=None, env=None, timeout=_DAEMON_START_PATIENCE
):
    daemon_start(ctx, path=path, args=args, name=name, env=env)
    process = ctx.declare("_daemon")[name]["process"]
    # A launcher may exit with 0 and leave the listening to its child.
    settled = _daemon_eventually(
        lambda: process.poll() or _daemon_is_listening("localhost", port), timeout
    )
    if not settled or process.poll():
        stderr = daemon_get_stderr(ctx, name)
        raise ConnectionRefusedError(f"{name} does not listen on port {port}\n{stderr}")


def daemon_try_to_start(ctx, **start):
    state = ctx.declare("_daemon")
    state["_start_error"] = None
    try:
        daemon_start_on_port(ctx, timeout=_DAEMON_PATIENCE, **start)
    except OSError as error:
        state["_start_error"] = repr(error)


def daemon_start_fails_with(ctx, message=None):
    error = ctx.declare("_daemon").get("_start_error")
    assert error, "The process did start"
    assert message.lower() in error.lower(), error


def daemon_stop(ctx, name=None, **captures):
    _daemon_end(ctx.declare("_daemon")[name]["process"])


def _daemon_output(ctx, name, stream):
    with open(ctx.declare("_daemon")[name][stream], encoding="utf-8", errors="replace") as file:
        return file.read()


def daemon_get_stdout(ctx, name):
    return _daemon_output(ctx, name, "stdout")


def daemon_get_stderr(ctx, name):
    return _daemon_output(ctx, name, "stderr")


def daemon_has_produced_output(ctx, name=None):
    _daemon_eventually(lambda: daemon_get_stdout(ctx, name) and daemon_get_stderr(ctx, name))


def daemon_process_exists(ctx, args=None):
    assert _daemon_eventually(lambda: _daemon_is_running(args)), "There is no such process"


def daemon_no_such_process(ctx, args=None):
    assert _daemon_eventually(lambda: not _daemon_is_running(args)), "There is such a process"


def daemon_stdout_is(ctx, name=None, text=None):
    assert_eq(daemon_get_stdout(ctx, name), decode_escapes(text))


def daemon_stderr_is(ctx, name=None, text=None):
    assert_eq(daemon_get_stderr(ctx, name), decode_escapes(text))


# Projects that bind steps of their own know these by the names they have in Subplot's library.
_daemon_start = daemon_start
_daemon_shell_script = daemon_shell_script
_daemon_start_soonish = daemon_try_to_start
_daemon_stop_soonish = daemon_stop
