- given: an installed effitool
  impl:
    typescript: { function: installEffitool }

- given: a document of {metadata:file}, {markdown:file} and {bindings:file}
  impl:
    typescript: { function: writeFiles }

- when: I replace "{old:text}" with "{replacement:text}" in {filename:path}
  impl:
    typescript: { function: replaceInFile }

- then: the page {filename:path} says "{text:text}"
  impl:
    typescript: { function: checkPageText }

- then: the page {filename:path} has {count:uint} embedded diagrams
  impl:
    typescript: { function: countDiagrams }
