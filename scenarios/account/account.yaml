- given: "a register running at the name localhost"
  impl: { typescript: { function: startAtHostName } }
- when: "the register is stopped"
  impl: { typescript: { function: stopRegister } }
- when: "the operator recovers {name}"
  impl: { typescript: { function: recover } }
- when: "{name} adds the passkey {key}"
  impl: { typescript: { function: addPasskey } }
- when: "{name} signs in with the passkey {key}"
  impl: { typescript: { function: usePasskey } }
- then: '{address} is told "{text:text}"'
  impl: { typescript: { function: takeNotice } }
