- given: "a running register"
  impl: { typescript: { function: startRegister } }
- when: "the register is restarted"
  impl: { typescript: { function: restartRegister } }
- given: "a member {name}"
  impl: { typescript: { function: addMember } }
- given: "{name} has the role {role}"
  impl: { typescript: { function: grantRole } }
- when: "the admin runs effitool {args:text}"
  impl: { typescript: { function: runEffitool } }
- when: "the admin tries effitool {args:text}"
  impl: { typescript: { function: tryEffitool } }
- when: "{name} asks for a link"
  impl: { typescript: { function: askForLink } }
- given: "{name} has signed in"
  impl: { typescript: { function: signIn } }
- then: '{address} gets a mail that says "{text:text}"'
  impl: { typescript: { function: takeMail } }
- when: "{name} opens the link"
  impl: { typescript: { function: openLink } }
- when: "{name} opens the page {path}"
  impl: { typescript: { function: openPage } }
- when: "{name} confirms"
  impl: { typescript: { function: confirm } }
- when: "{name} sends the form {action} with {fields:text}"
  impl: { typescript: { function: sendForm } }
- when: "{name} signs out"
  impl: { typescript: { function: signOut } }
- then: '{name} sees "{text:text}"'
  impl: { typescript: { function: sees } }
- then: '{name} does not see "{text:text}"'
  impl: { typescript: { function: doesNotSee } }
