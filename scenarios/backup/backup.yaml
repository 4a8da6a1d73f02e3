- when: "the register is stopped"
  impl: { typescript: { function: stopRegister } }
- when: "its data folder is lost"
  impl: { typescript: { function: loseData } }
- when: "the register is restarted with a backup every {every} into {folder}, keeping {keep}"
  impl: { typescript: { function: scheduleBackups } }
- when: "the last {count:uint} bytes of {file} are lost"
  impl: { typescript: { function: cutFile } }
- then: "its output is called {variable}"
  impl: { typescript: { function: rememberOutput } }
- then: "only its owner can read {file}"
  impl: { typescript: { function: checkPrivate } }
- then: "in time {folder} holds {count:uint} backups, the first having been deleted"
  impl: { typescript: { function: awaitRotation } }
- then: "every file in {folder} is a sound backup of {members:uint} member"
  impl: { typescript: { function: verifyAll } }
