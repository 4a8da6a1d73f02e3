- given: "{name} left on {day}"
  impl: { typescript: { function: markLeft } }
- when: "the admin keeps the head that was printed"
  impl: { typescript: { function: keepHead } }
- when: "someone with the database file edits entry {number:int}"
  impl: { typescript: { function: editEntry } }
- when: "someone with the database file removes entry {number:int}"
  impl: { typescript: { function: removeEntry } }
- then: "the data folder holds \"{word:text}\""
  impl: { typescript: { function: folderHolds } }
- then: "soon no file in the data folder holds \"{word:text}\""
  impl: { typescript: { function: folderForgets } }
