# Steps that run a command and look at what it did.

- given: helper script {filename:file} for runcmd
  doc: Writes an embedded file for a later command to use.
  impl:
    python: { function: runcmd_helper_script }
    typescript: { function: runcmdHelperScript }

- given: srcdir is in the PATH
  doc: Lets later commands be found in `srcdir`.
  impl:
    python: { function: runcmd_helper_srcdir_path }
    typescript: { function: runcmdHelperSrcdirPath }

- when: I redirect stdin from {file:path}
  doc: Feeds a file to the next command.
  impl:
    python: { function: runcmd_stdin_from_file }
    typescript: { function: runcmdStdinFromFile }

- when: I send exactly "{text:text}" to stdin
  doc: Feeds text to the next command. Backslash escapes are decoded.
  impl:
    python: { function: runcmd_stdin_is }
    typescript: { function: runcmdStdinIs }

- when: I run {argv0}{args:text}
  doc: Runs a command, which must succeed. No shell is involved, but quotes work as in one.
  impl:
    python: { function: runcmd_step }
    typescript: { function: runcmdStep }

- when: I try to run {argv0}{args:text}
  doc: Runs a command, which may fail.
  impl:
    python: { function: runcmd_try_to_run }
    typescript: { function: runcmdTryToRun }

- when: I run, in {dirname:path}, {argv0}{args:text}
  doc: Runs a command in a folder. It must succeed.
  impl:
    python: { function: runcmd_step_in }
    typescript: { function: runcmdStepIn }

- when: I try to run, in {dirname:path}, {argv0}{args:text}
  doc: Runs a command in a folder. It may fail.
  impl:
    python: { function: runcmd_try_to_run_in }
    typescript: { function: runcmdTryToRunIn }

- then: I can run {argv0}{args:text}
  doc: Runs a command, which must succeed.
  impl:
    python: { function: runcmd_step }
    typescript: { function: runcmdStep }

- then: exit code is {exit:int}
  doc: The latest command ended with this code.
  impl:
    python: { function: runcmd_exit_code_is }
    typescript: { function: runcmdExitCodeIs }

- then: exit code is not {exit:int}
  doc: The latest command ended with another code.
  impl:
    python: { function: runcmd_exit_code_is_not }
    typescript: { function: runcmdExitCodeIsNot }

- then: command is successful
  doc: The latest command ended with code 0.
  impl:
    python: { function: runcmd_exit_code_is_zero }
    typescript: { function: runcmdExitCodeIsZero }

- then: command fails
  doc: The latest command ended with a code other than 0.
  impl:
    python: { function: runcmd_exit_code_is_nonzero }
    typescript: { function: runcmdExitCodeIsNonzero }

- then: stdout is exactly "{text:text}"
  doc: The output is this text. Backslash escapes are decoded.
  impl:
    python: { function: runcmd_stdout_is }
    typescript: { function: runcmdStdoutIs }

- then: stdout isn't exactly "{text:text}"
  doc: The output is some other text.
  impl:
    python: { function: runcmd_stdout_isnt }
    typescript: { function: runcmdStdoutIsnt }

- then: stdout contains "{text:text}"
  doc: The output has this text. Backslash escapes are decoded.
  impl:
    python: { function: runcmd_stdout_contains }
    typescript: { function: runcmdStdoutContains }

- then: stdout doesn't contain "{text:text}"
  doc: The output lacks this text.
  impl:
    python: { function: runcmd_stdout_doesnt_contain }
    typescript: { function: runcmdStdoutDoesntContain }

- then: stdout matches regex {regex:text}
  doc: The regular expression matches somewhere in the output.
  impl:
    python: { function: runcmd_stdout_matches_regex }
    typescript: { function: runcmdStdoutMatchesRegex }

- then: stdout doesn't match regex {regex:text}
  doc: The regular expression matches nowhere in the output.
  impl:
    python: { function: runcmd_stdout_doesnt_match_regex }
    typescript: { function: runcmdStdoutDoesntMatchRegex }

- then: stderr is exactly "{text:text}"
  doc: The error output is this text. Backslash escapes are decoded.
  impl:
    python: { function: runcmd_stderr_is }
    typescript: { function: runcmdStderrIs }

- then: stderr isn't exactly "{text:text}"
  doc: The error output is some other text.
  impl:
    python: { function: runcmd_stderr_isnt }
    typescript: { function: runcmdStderrIsnt }

- then: stderr contains "{text:text}"
  doc: The error output has this text. Backslash escapes are decoded.
  impl:
    python: { function: runcmd_stderr_contains }
    typescript: { function: runcmdStderrContains }

- then: stderr doesn't contain "{text:text}"
  doc: The error output lacks this text.
  impl:
    python: { function: runcmd_stderr_doesnt_contain }
    typescript: { function: runcmdStderrDoesntContain }

- then: stderr matches regex {regex:text}
  doc: The regular expression matches somewhere in the error output.
  impl:
    python: { function: runcmd_stderr_matches_regex }
    typescript: { function: runcmdStderrMatchesRegex }

- then: stderr doesn't match regex {regex:text}
  doc: The regular expression matches nowhere in the error output.
  impl:
    python: { function: runcmd_stderr_doesnt_match_regex }
    typescript: { function: runcmdStderrDoesntMatchRegex }
