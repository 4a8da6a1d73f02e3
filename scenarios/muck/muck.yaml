- given: "a Muck server"
  impl: { typescript: { function: startServer } }
- when: "the server is restarted"
  impl: { typescript: { function: restartServer } }
- given: "{name} has a token"
  impl: { typescript: { function: giveToken } }
- given: "{name} has a token for {scope:text}"
  impl: { typescript: { function: giveToken } }
- given: "{name} has a token that {flaw:text}"
  impl: { typescript: { function: giveFlawedToken } }
- given: "{name} has no token"
  impl: { typescript: { function: takeToken } }
- given: "{name} has stored {body:text} as {label}"
  impl: { typescript: { function: store } }
- when: "{name} creates {body:text}"
  impl: { typescript: { function: create } }
- when: "{name} reads {label}"
  impl: { typescript: { function: read } }
- when: "{name} updates {label} to {body:text}"
  impl: { typescript: { function: update } }
- when: "{name} updates {label} at its first revision to {body:text}"
  impl: { typescript: { function: updateAtFirstRevision } }
- when: "{name} deletes {label}"
  impl: { typescript: { function: remove } }
- when: "{name} searches with {body:text}"
  impl: { typescript: { function: search } }
- when: "{name} asks for the next page"
  impl: { typescript: { function: searchOn } }
- when: "{name} asks for {path}"
  impl: { typescript: { function: ask } }
- when: "{name} sends an object of {size:int} bytes"
  impl: { typescript: { function: createOfSize } }
- when: "{clients:int} clients each create, read and delete {objects:int} objects at once"
  regex: false
  impl: { typescript: { function: runClients } }
- then: "the answer is {status:int}"
  impl: { typescript: { function: checkStatus } }
- then: "the answer is {status:int} with the code {code}"
  impl: { typescript: { function: checkProblem } }
- then: "the answer is exactly {body:text}"
  impl: { typescript: { function: checkText } }
- then: "it names a new resource, {label}"
  regex: false
  impl: { typescript: { function: rememberResource } }
- then: "it names {label} at its latest revision"
  impl: { typescript: { function: checkStamp } }
- then: "it names {label} at a new revision"
  impl: { typescript: { function: rememberRevision } }
- then: "it finds {labels:text}"
  impl: { typescript: { function: checkFound } }
- then: "it has {count:int} of them and a cursor"
  impl: { typescript: { function: checkPage } }
- then: "the pages together hold {labels:text}"
  impl: { typescript: { function: checkPages } }
- then: "{label} holds {body:text}"
  impl: { typescript: { function: checkStored } }
- then: "the store holds {count:int} in all"
  impl: { typescript: { function: checkCount } }
