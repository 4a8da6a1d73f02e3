- given: an installed effitool
  impl:
    typescript: { function: installEffitool }

- then: stdout mentions "{text:text}" {count:uint} times
  impl:
    typescript: { function: checkMentions }
