- given: "a fee of {amount} euros for {year:int}"
  impl: { typescript: { function: setFee } }
- then: "{name} has paid {year:int}"
  impl: { typescript: { function: checkPaid } }
- then: "{name} has not paid {year:int}"
  impl: { typescript: { function: checkUnpaid } }
- then: "{year:int} has {billed} billed, {paid} paid and {outstanding} outstanding"
  impl: { typescript: { function: checkTotals } }
- then: 'no payment mentions "{text:text}"'
  impl: { typescript: { function: checkNoMention } }
