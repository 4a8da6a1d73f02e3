- given: "{name} has an access token"
  impl: { typescript: { function: getToken } }
- when: "{name} posts the member {body:text}"
  impl: { typescript: { function: postMember } }
- when: "{name} gets the member {id}"
  impl: { typescript: { function: getMember } }
- when: "{name} puts the member {id} at revision {revision} as {body:text}"
  impl: { typescript: { function: putMember } }
- when: "{name} deletes the member {id}"
  impl: { typescript: { function: deleteMember } }
- when: "{name} searches with {body:text}"
  impl: { typescript: { function: search } }
- when: "{name} asks for the status"
  impl: { typescript: { function: askStatus } }
- then: "the answer is {status:int}"
  impl: { typescript: { function: checkStatus } }
- then: "the answer is {status:int} with the code {code}"
  impl: { typescript: { function: checkProblem } }
- then: "the answer holds {body:text}"
  impl: { typescript: { function: checkBody } }
- then: "its header {header} is called {variable}"
  impl: { typescript: { function: rememberHeader } }
