# Steps on files in the scenario's folder. The Python names are those of Subplot's own library,
# because projects call them from their own functions.

- given: file {filename:file}
  doc: Writes an embedded file, and the folders that lead to it.
  impl:
    python: { function: files_create_from_embedded }
    typescript: { function: filesCreateFromEmbedded }

- given: file {filename_on_disk:path} from {embedded_filename:file}
  doc: Writes an embedded file under another name.
  impl:
    python: { function: files_create_from_embedded_with_other_name }
    typescript: { function: filesCreateFromEmbeddedWithOtherName }

- given: executable file {filename_on_disk:path} from {embedded_filename:file}
  doc: Writes an embedded file that can be run.
  impl:
    python: { function: files_create_executable }
    typescript: { function: filesCreateExecutable }

- given: file {filename:path} has modification time {year:uint}-{month:uint}-{day:uint} {hour:uint}:{minute:uint}:{second:uint}
  doc: Sets a file's time, in UTC. A missing file is created.
  impl:
    python: { function: files_touch_with_timestamp }
    typescript: { function: filesTouchWithTimestamp }

- given: a directory {path:path}
  doc: Creates a folder, and those that lead to it.
  impl:
    python: { function: files_make_directory }
    typescript: { function: filesMakeDirectory }

- when: I write "{text:text}" to file {filename:path}
  doc: Writes the text as it stands, with no newline added.
  impl:
    python: { function: files_create_from_text }
    typescript: { function: filesCreateFromText }

- when: I touch file {filename:path}
  doc: Sets a file's time to now. A missing file is created.
  impl:
    python: { function: files_touch }
    typescript: { function: filesTouch }

- when: I remove file {filename:path}
  doc: Removes a file.
  impl:
    python: { function: files_remove_file }
    typescript: { function: filesRemoveFile }

- when: I remember metadata for file {filename:path}
  doc: Notes a file's mode, size, time and owner for a later comparison.
  impl:
    python: { function: files_remember_metadata }
    typescript: { function: filesRememberMetadata }

- when: I create directory {path:path}
  doc: Creates a folder, and those that lead to it.
  impl:
    python: { function: files_make_directory }
    typescript: { function: filesMakeDirectory }

- when: I remove directory {path:path}
  doc: Removes a folder and all that is in it.
  impl:
    python: { function: files_remove_directory }
    typescript: { function: filesRemoveDirectory }

- then: file {filename:path} exists
  doc: Something of that name exists.
  impl:
    python: { function: files_file_exists }
    typescript: { function: filesFileExists }

- then: file {filename:path} does not exist
  doc: Nothing of that name exists.
  impl:
    python: { function: files_file_does_not_exist }
    typescript: { function: filesFileDoesNotExist }

- then: only files {filenames:text} exist
  doc: The scenario's folder holds these names and no others.
  impl:
    python: { function: files_only_these_exist }
    typescript: { function: filesOnlyTheseExist }

- then: file {filename:path} contains "{data:text}"
  doc: The file has the text, as it stands.
  impl:
    python: { function: files_file_contains }
    typescript: { function: filesFileContains }

- then: file {filename:path} does not contain "{data:text}"
  doc: The file lacks the text.
  impl:
    python: { function: files_file_doesnt_contain }
    typescript: { function: filesFileDoesntContain }

- then: file {filename:path} doesn't contain "{data:text}"
  doc: The file lacks the text.
  impl:
    python: { function: files_file_doesnt_contain }
    typescript: { function: filesFileDoesntContain }

- then: file {filename:path} matches regex /{regex:text}/
  doc: The regular expression matches somewhere in the file.
  impl:
    python: { function: files_file_matches_regex }
    typescript: { function: filesFileMatchesRegex }

- then: file {filename:path} matches regex "{regex:text}"
  doc: The regular expression matches somewhere in the file.
  impl:
    python: { function: files_file_matches_regex }
    typescript: { function: filesFileMatchesRegex }

- then: files {filename1:path} and {filename2:path} match
  doc: The files have the same bytes.
  impl:
    python: { function: files_match }
    typescript: { function: filesMatch }

- then: file {filename:path} has same metadata as before
  doc: The file is as it was remembered.
  impl:
    python: { function: files_has_remembered_metadata }
    typescript: { function: filesHasRememberedMetadata }

- then: file {filename:path} has different metadata from before
  doc: The file is not as it was remembered.
  impl:
    python: { function: files_has_different_metadata }
    typescript: { function: filesHasDifferentMetadata }

- then: file {filename:path} has changed from before
  doc: The file is not as it was remembered.
  impl:
    python: { function: files_has_different_metadata }
    typescript: { function: filesHasDifferentMetadata }

- then: file {filename:path} has a very recent modification time
  doc: The file changed within five seconds.
  impl:
    python: { function: files_mtime_is_recent }
    typescript: { function: filesMtimeIsRecent }

- then: file {filename:path} has a very old modification time
  doc: The file has not changed in 39 years.
  impl:
    python: { function: files_mtime_is_ancient }
    typescript: { function: filesMtimeIsAncient }

- then: directory {path:path} exists
  doc: There is a folder of that name.
  impl:
    python: { function: files_directory_exists }
    typescript: { function: filesDirectoryExists }

- then: directory {path:path} does not exist
  doc: There is no folder of that name.
  impl:
    python: { function: files_directory_does_not_exist }
    typescript: { function: filesDirectoryDoesNotExist }

- then: directory {path:path} is empty
  doc: The folder holds nothing.
  impl:
    python: { function: files_directory_is_empty }
    typescript: { function: filesDirectoryIsEmpty }

- then: directory {path:path} is not empty
  doc: The folder holds something.
  impl:
    python: { function: files_directory_is_not_empty }
    typescript: { function: filesDirectoryIsNotEmpty }
