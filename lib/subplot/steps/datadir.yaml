# Only Subplot's Rust library has these steps. They are here so that Rust documents typeset.

- given: datadir has at least {bytes:uint}B of space
  doc: The scenario's folder has this many bytes free.

- given: datadir has at least {megabytes:uint}M of space
  doc: The scenario's folder has this many megabytes free.
