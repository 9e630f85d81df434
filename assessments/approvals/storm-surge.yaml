- by: Lead reviewer
  date: 2026-11-12
  algorithm: 2
  fingerprints:
    evidence.handbook: "a224362f0e472b81abf01b969525f446b7475077c940281bb0f7b6b15fbefe45"
    frequency.dry: "ec4542924ba2736e3b72d4daf6cc33cf1b2dee321bab9a102f1d14fdba7489fc"
    frequency.flood: "d580a1835992c81bac4d11508cc4a10f3515f59a9d6bac8622794226108ed87d"
    id: "682d3eb06f59e1c1ee5a0d3f14837db696432f351e638a4c4a099b2032e97d4f"
    initiator: "ccef16d68ba66be46f2e91ec33adf48e2378eefc228fdfdb25b9efc26a101f9d"
    outcomes.dry: "ed62f731b3dbb48b63e909f4d2f73e42e5ea491fb3c8e8dbf16df20a09796af9"
    outcomes.flood: "2cf722a837f7db3381c8ce5c253cb14c08ad71356986655bd006d77feec81a5d"
    sequences.closed: "8e1b5c57342106a8d183ccd638ff4686f1747a9edc743197c9a90b18473e37c4"
    sequences.flooded: "ff360c9e540cf9e32de8a6571b38a2b26c8350d3a310c6ea0a81406454db8e5e"
    sequences.pumped: "5e4fea146c1fb2b668d2eb166ede94dcc60477e0a38d4a694a3f0d37d3aa8ef7"
    steps.barrier: "f09db31aff7776bfbadef21cd5309896e5837e2df8d49006310a8a3c4d0b8ae2"
    steps.pumps: "617681c8a0d5e92718531890c64cc8cccaf25c1b6924c119e12a267e5149f3b4"
    text: "bf5e33a2c410070f048dda60facc494db2d367fd3b863b865f45f88b040e8672"
    title: "921b64c03b15bdbf8003ba924648b9078962b4d15a531f8b3890b81b918663e0"
- by: Client's auditor
  date: 2026-11-16
  algorithm: 2
  fingerprints:
    evidence.handbook: "a224362f0e472b81abf01b969525f446b7475077c940281bb0f7b6b15fbefe45"
    frequency.dry: "ec4542924ba2736e3b72d4daf6cc33cf1b2dee321bab9a102f1d14fdba7489fc"
    frequency.flood: "d580a1835992c81bac4d11508cc4a10f3515f59a9d6bac8622794226108ed87d"
    id: "682d3eb06f59e1c1ee5a0d3f14837db696432f351e638a4c4a099b2032e97d4f"
    initiator: "ccef16d68ba66be46f2e91ec33adf48e2378eefc228fdfdb25b9efc26a101f9d"
    outcomes.dry: "ed62f731b3dbb48b63e909f4d2f73e42e5ea491fb3c8e8dbf16df20a09796af9"
    outcomes.flood: "2cf722a837f7db3381c8ce5c253cb14c08ad71356986655bd006d77feec81a5d"
    sequences.closed: "8e1b5c57342106a8d183ccd638ff4686f1747a9edc743197c9a90b18473e37c4"
    sequences.flooded: "ff360c9e540cf9e32de8a6571b38a2b26c8350d3a310c6ea0a81406454db8e5e"
    sequences.pumped: "5e4fea146c1fb2b668d2eb166ede94dcc60477e0a38d4a694a3f0d37d3aa8ef7"
    steps.barrier: "f09db31aff7776bfbadef21cd5309896e5837e2df8d49006310a8a3c4d0b8ae2"
    steps.pumps: "617681c8a0d5e92718531890c64cc8cccaf25c1b6924c119e12a267e5149f3b4"
    text: "bf5e33a2c410070f048dda60facc494db2d367fd3b863b865f45f88b040e8672"
    title: "921b64c03b15bdbf8003ba924648b9078962b4d15a531f8b3890b81b918663e0"
