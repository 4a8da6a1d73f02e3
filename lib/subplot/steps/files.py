"""The Python side of lib/files.yaml. It is pasted after the runtime, whose names it uses."""

import calendar
import os
import re
import shutil
import time

from subplot_runtime import assert_eq, assert_ne, get_file, path_in_scenario

_FILES_RECENT_SECONDS = 5
_FILES_ANCIENT_SECONDS = 39 * 365 * 24 * 3600


def _files_write(filename, data):
    path = path_in_scenario(filename)
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "wb") as file:
        file.write(data)


def _files_read(filename):
    with open(filename, "rb") as file:
        return file.read()


def _files_read_text(filename):
    return _files_read(filename).decode("utf-8", "replace")


def _files_touch(filename, seconds):
    if not os.path.exists(filename):
        _files_write(filename, b"")
    os.utime(path_in_scenario(filename), (seconds, seconds))


def _files_metadata(filename):
    status = os.lstat(filename)
    fields = ("mode", "size", "mtime_ns", "ino", "dev", "uid", "gid")
    return {field: getattr(status, "st_" + field) for field in fields}


def files_create_from_embedded(ctx, filename=None, embedded_file=None):
    name = filename or embedded_file
    _files_write(name, get_file(name))


def files_create_from_embedded_with_other_name(
    ctx, filename_on_disk=None, embedded_filename=None, embedded_file=None
):
    _files_write(filename_on_disk, get_file(embedded_filename or embedded_file))


def files_create_executable(ctx, filename_on_disk=None, embedded_filename=None):
    _files_write(filename_on_disk, get_file(embedded_filename))
    os.chmod(filename_on_disk, 0o755)


def files_create_from_text(ctx, filename=None, text=None):
    _files_write(filename, text.encode())


def files_touch(ctx, filename=None):
    _files_touch(filename, time.time())


def files_touch_with_timestamp(ctx, filename=None, **moment):
    fields = ("year", "month", "day", "hour", "minute", "second")
    _files_touch(filename, calendar.timegm([int(moment[field]) for field in fields]))


def files_remove_file(ctx, filename=None):
    os.remove(os.path.join(path_in_scenario(os.path.dirname(filename)), os.path.basename(filename)))


def files_make_directory(ctx, path=None):
    os.makedirs(path_in_scenario(path), exist_ok=True)


def files_remove_directory(ctx, path=None):
    shutil.rmtree(path_in_scenario(path))


def files_remember_metadata(ctx, filename=None):
    ctx.declare("_files")[filename] = _files_metadata(filename)


def files_file_exists(ctx, filename=None):
    assert os.path.exists(filename), f"There is no file {filename}"


def files_file_does_not_exist(ctx, filename=None):
    assert not os.path.exists(filename), f"There is a file {filename}"


def files_only_these_exist(ctx, filenames=None):
    assert_eq(sorted(os.listdir(".")), sorted(filenames.replace(",", " ").split()))


def files_file_contains(ctx, filename=None, data=None):
    text = _files_read_text(filename)
    assert data in text, f"The file has:\n{text}"


def files_file_doesnt_contain(ctx, filename=None, data=None):
    text = _files_read_text(filename)
    assert data not in text, f"The file has:\n{text}"


def files_file_matches_regex(ctx, filename=None, regex=None):
    text = _files_read_text(filename)
    assert re.search(regex, text, re.MULTILINE), f"The file has:\n{text}"


def files_match(ctx, filename1=None, filename2=None):
    assert_eq(_files_read(filename1), _files_read(filename2))


def files_has_remembered_metadata(ctx, filename=None):
    assert_eq(_files_metadata(filename), ctx.declare("_files")[filename])


def files_has_different_metadata(ctx, filename=None):
    assert_ne(_files_metadata(filename), ctx.declare("_files")[filename])


def files_mtime_is_recent(ctx, filename=None):
    age = time.time() - os.path.getmtime(filename)
    assert abs(age) < _FILES_RECENT_SECONDS, f"The file is {age} seconds old"


def files_mtime_is_ancient(ctx, filename=None):
    age = time.time() - os.path.getmtime(filename)
    assert age > _FILES_ANCIENT_SECONDS, f"The file is {age} seconds old"


def files_directory_exists(ctx, path=None):
    assert os.path.isdir(path), f"There is no directory {path}"


def files_directory_does_not_exist(ctx, path=None):
    assert not os.path.isdir(path), f"There is a directory {path}"


def files_directory_is_empty(ctx, path=None):
    assert_eq(os.listdir(path), [])


def files_directory_is_not_empty(ctx, path=None):
    assert os.listdir(path), f"The directory {path} is empty"
