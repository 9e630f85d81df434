# TOPAAS as data: the one home of its values and of the documentation that each answer needs.
# After a change, run `python dev.py generate`.
#
# Aspects and answers stand in the guide's order. An answer has:
#   value, sil   its value in the normal column and in the SIL-3/4 column ("forbidden" where the guide has none)
#   "2011"       what differs in that edition
#   band         the figures that fit it; point: its coverage; at_least: orders of magnitude that it presumes
#   also         other names under which a spreadsheet may give it
# A need has:
#   from | only  the answers that it holds for
#   when         tests on fields: a value, "given", "absent", "number" or "unlisted"; cots is the TUB's own
#   ours         our reading of the guide, so a warning
#   included     the guide wants the file itself in the report

editions:
  "2018": {domain_knowledge_years: 5}
  "2011": {domain_knowledge_years: 3}
sil_column: [sil-3, sil-4]
exponent: {lowest: -5, highest: 0, useful: -2}

dimensions:
  development: {en: Development process, nl: Totstandkomingsproces}
  product: {en: Product, nl: Product}
  traceability: {en: Traceability, nl: Traceerbaarheid}
  testing: {en: Testing, nl: Testen}
  use: {en: Environment and use, nl: Omgeving en gebruik}

lines_per_function_point:
  Ada83: 71
  Ada95: 49
  "basic assembly": 320
  "C++": 53
  C: 128
  Fortran: 107
  "macro assembly": 213
  Pascal: 91
  "PL/I": 80
  "Visual Basic": 32

# What each aspect has besides its own entries.
common:
  answers:
    unknown: {value: 0, label: {en: Unknown, nl: Onbekend}, text: {en: It cannot be found out., nl: Het is niet te achterhalen.}}
  fields:
    why_not_scored: {type: text, en: why this aspect could not be scored, nl: waarom dit aspect niet te scoren was}
    why_not_worse: {type: text, en: why a worse score is unlikely, nl: waarom een slechtere score onwaarschijnlijk is}
  evidence:
    other: {en: other evidence, nl: overig bewijs}
  needs:
    - {only: unknown, field: why_not_scored}
    - {only: unknown, field: why_not_worse}

aspects:
  process:
    dimension: development
    title: {en: Development process, nl: Ontwikkelproces}
    also: [SIL, Het ontwikkelproces]
    question: {en: "Which SIL of IEC 61508 did the development demonstrably follow?", nl: "Welk SIL uit IEC 61508 is bij de ontwikkeling aantoonbaar gevolgd?"}
    help:
      en: Give the level really followed, even if a lower one would score better. An independent report must name this TUB. SIL-3 and SIL-4 switch five other aspects to a second column of values.
      nl: Geef het werkelijk gevolgde niveau, ook als een lager niveau beter scoort. Een onafhankelijk rapport moet deze TUB noemen. Bij SIL-3 en SIL-4 geldt voor vijf andere aspecten een tweede kolom.
    answers:
      unknown:
        label: {en: Unknown or no SIL shown, nl: Onbekend of geen SIL aangetoond}
        also: [Unknown, Onbekend]
        text: {en: "It is unknown, or the process does not demonstrably comply with a SIL.", nl: "Het is onbekend, of het proces voldoet niet aantoonbaar aan een SIL."}
      not-recommended: {value: 1/2, label: {en: Not recommended, nl: Afgeraden technieken}, also: [Not recommended practices, Niet aanbevolen], text: {en: It used techniques that the standard advises against., nl: Er zijn technieken gebruikt die de norm afraadt.}}
      sil-1: {value: -1/2, label: {en: SIL-1, nl: SIL-1}, text: {en: Shown to meet SIL-1., nl: Aantoonbaar volgens SIL-1.}}
      sil-2: {value: -1, label: {en: SIL-2, nl: SIL-2}, text: {en: Shown to meet SIL-2., nl: Aantoonbaar volgens SIL-2.}}
      sil-3: {value: -2, label: {en: SIL-3, nl: SIL-3}, text: {en: Shown to meet SIL-3., nl: Aantoonbaar volgens SIL-3.}}
      sil-4: {value: -3, label: {en: SIL-4, nl: SIL-4}, text: {en: Shown to meet SIL-4., nl: Aantoonbaar volgens SIL-4.}}
    fields:
      assessor: {type: text, en: the independent organisation that assessed the process, nl: de onafhankelijke organisatie die het proces beoordeelde}
      certified_version: {type: text, en: the version on the certificate, nl: de versie op het certificaat}
    evidence:
      independent_report: {en: the independent report that names this TUB, nl: het onafhankelijke rapport dat deze TUB noemt}
      certificate: {en: the product's SIL certificate, nl: het SIL-certificaat van het product}
      installation_conditions: {en: how the installation conditions are met, nl: hoe aan de installatievoorwaarden is voldaan}
    needs:
      - {from: sil-1, when: {cots: false}, field: assessor}
      - {from: sil-1, when: {cots: false}, evidence: independent_report}
      - {from: sil-1, when: {cots: true}, evidence: certificate}
      - {from: sil-1, when: {cots: true}, field: certified_version}
      - {from: sil-1, when: {cots: true}, evidence: installation_conditions}

  inspections:
    dimension: development
    title: {en: Inspections, nl: Inspecties}
    also: [Use of inspections, Gebruik van inspecties]
    question: {en: "How were the designs and the code inspected?", nl: "Hoe zijn de ontwerpen en de code geïnspecteerd?"}
    help:
      en: A plan shows the intent and a procedure the way of working. Records must be open to sampling.
      nl: Uit een plan blijkt het voornemen, uit een procedure de werkwijze. Verslagen moeten voor een steekproef beschikbaar zijn.
    answers:
      unknown: {sil: forbidden}
      none: {value: 1/2, sil: forbidden, "2011": {value: 1/3}, label: {en: None, nl: Geen}, also: [No inspections, No inspections carried out, Geen inspecties, Geen inspecties uitgevoerd], text: {en: Nobody inspected the work., nl: Niemand heeft het werk geïnspecteerd.}}
      reviews: {value: 0, sil: 1/2, "2011": {sil: 1/3}, label: {en: Reviews, nl: Reviews}, text: {en: "Designs and code were reviewed, with records.", nl: "Ontwerpen en code zijn gereviewd, met verslagen."}}
      fagan: {value: -1/2, sil: 0, label: {en: Fagan inspections, nl: Fagan-inspecties}, text: {en: "Each design, all code and each test document had a Fagan inspection.", nl: "Elk ontwerp, alle code en elk testdocument kreeg een Fagan-inspectie."}}
    evidence:
      plan: {en: "the quality, project or development plan", nl: "het kwaliteits-, project- of ontwikkelplan"}
      procedure: {en: a description of the review process, nl: een beschrijving van het reviewproces}
      records: {en: review records, nl: reviewverslagen}
    needs:
      - {from: reviews, evidence: plan}
      - {from: reviews, evidence: procedure}

  changes:
    dimension: development
    title: {en: Changes, nl: Wijzigingen}
    also: [Volume of changes, Volume of TUB changes, Hoeveelheid wijzigingen]
    question: {en: "How much changed since the original requirements and design?", nl: "Hoeveel is er gewijzigd sinds de oorspronkelijke eisen en het ontwerp?"}
    help:
      en: Changes are frequent when they outpace what the team is set up to handle. They are fundamental when they touch the architecture or the design's premises. A full redesign restarts the count.
      nl: Wijzigingen zijn frequent als het team ze niet kan bijhouden, en fundamenteel als ze de architectuur of de uitgangspunten raken. Na een volledig herontwerp begint de telling opnieuw.
    answers:
      frequent: {value: 2/3, label: {en: Frequent, nl: Frequent}, also: [Very frequent, Veel, Zeer frequente of enkele fundamentele wijzigingen, Very frequent or a few fundamental changes], text: {en: "Many changes, or some fundamental ones.", nl: "Veel wijzigingen, of enkele fundamentele."}}
      few: {value: 0, label: {en: Few, nl: Weinig}, also: [Few changes, Weinig wijzigingen], text: {en: A few changes that hardly matter., nl: Enkele wijzigingen zonder noemenswaardig gevolg.}}
      none: {value: -1/3, label: {en: None, nl: Geen}, also: [No changes, Geen wijzigingen], text: {en: Built as first designed., nl: Gebouwd zoals eerst ontworpen.}}
    fields:
      count: {type: count, en: the number of changes, nl: het aantal wijzigingen}
    evidence:
      register: {en: where the changes can be inspected, nl: waar de wijzigingen in te zien zijn}
    needs:
      - {from: frequent, field: count}

  culture:
    dimension: development
    title: {en: Culture, nl: Cultuur}
    also: [Culture and collaboration, Cultuur en samenwerking]
    question: {en: "What kind of organisation developed the software?", nl: "Wat voor organisatie heeft de software ontwikkeld?"}
    help:
      en: Rate the project team on the five features of IAEA-TECDOC-1329, each as one of the three kinds of organisation.
      nl: Beoordeel het projectteam op de vijf kenmerken uit IAEA-TECDOC-1329, elk als een van de drie soorten organisatie.
    answers:
      rules-based: {value: 1/3, label: {en: Rules-based, nl: Op regels gebaseerd}, also: [Rules-based organisation, Op regels gebaseerde organisatie], text: {en: "Rules come first, and mistakes bring blame.", nl: "Regels gaan voor, en fouten leiden tot verwijten."}}
      goal-oriented: {value: 0, label: {en: Goal-oriented, nl: Doelgericht}, also: [Goal-oriented organisation, Doelgerichte organisatie], text: {en: "Targets come first, and mistakes bring more checks.", nl: "Doelen gaan voor, en fouten leiden tot meer controle."}}
      self-learning: {value: -1/2, label: {en: Self-learning, nl: Zelflerend}, also: [Self-learning organisation, Zelflerende organisatie], text: {en: The team learns from mistakes and looks far ahead., nl: Het team leert van fouten en kijkt ver vooruit.}}
    fields:
      features:
        type: ratings
        en: a rating of the five features of the organisation
        nl: een oordeel over de vijf kenmerken van de organisatie
        parts:
          mistakes: {en: View of mistakes, nl: Kijk op fouten}
          time_focus: {en: Time focus, nl: Tijdshorizon}
          managers: {en: Role of managers, nl: Rol van managers}
          conflicts: {en: Handling of conflicts, nl: Omgang met conflicten}
          people: {en: View of people, nl: Kijk op mensen}
    needs:
      - {from: rules-based, field: features}

  experience:
    dimension: development
    title: {en: Experience, nl: Ervaring}
    also: [Education level and experience of development team, Education and experience, Opleidingsniveau en ervaring ontwikkelaars, Opleiding en ervaring]
    question: {en: "How well does the team know this domain?", nl: "Hoe goed kent het team dit domein?"}
    help:
      en: Judge those who wrote the requirements, the design and the tests. Their knowledge must be recent, and of this kind of installation.
      nl: Beoordeel wie de eisen, het ontwerp en de testen schreven. Hun kennis moet recent zijn en dit soort object betreffen.
    answers:
      none: {value: 1, label: {en: None, nl: Geen}, also: [Geen kennis], text: {en: The domain is new to them., nl: Het domein is nieuw voor hen.}}
      insufficient: {value: 1/2, label: {en: Insufficient, nl: Onvoldoende}, also: [Weinig, Weinig kennis], text: {en: They know too little of it., nl: Zij weten er te weinig van.}}
      desired: {value: 0, label: {en: Desired, nl: Gewenst}, also: [Gewenste kennis], text: {en: They know what the work asks for., nl: Zij weten wat het werk vraagt.}}
      excellent: {value: -1/2, label: {en: Excellent, nl: Uitstekend}, also: [Uitstekende kennis], text: {en: They have years of such projects behind them., nl: Zij hebben jaren van zulke projecten achter zich.}}
    fields:
      last_domain_project: {type: year, en: the year of the last project in this domain, nl: het jaar van het laatste project in dit domein}
    evidence:
      cvs: {en: the specialists' CVs, nl: de cv's van de specialisten}
      work_products: {en: documents that they wrote or reviewed, nl: documenten die zij schreven of reviewden}
    needs:
      - {from: desired, evidence: cvs}
      - {from: desired, evidence: work_products, ours: true}

  client:
    dimension: development
    title: {en: Client, nl: Opdrachtgever}
    also: [Collaboration with the client, Samenwerking met opdrachtgever]
    question: {en: "How closely did the client work with the developers?", nl: "Hoe nauw werkte de opdrachtgever met de ontwikkelaars samen?"}
    help:
      en: The client is whoever gives the software team its orders, often the main contractor.
      nl: De opdrachtgever is wie het softwareteam rechtstreeks aanstuurt, vaak de hoofdaannemer.
    answers:
      distant: {value: 1/2, label: {en: Distant, nl: Op afstand}, also: [Niet nauw betrokken], text: {en: "Steers on contract and cost, and knows little of IT.", nl: "Stuurt op contract en kosten, en weet weinig van IT."}}
      indirect: {value: 0, label: {en: Indirect, nl: Zijdelings betrokken}, also: [Indirectly involved, Zijdelings], text: {en: "Follows from the side, and knows some IT.", nl: "Volgt vanaf de zijlijn, met enige IT-kennis."}}
      involved: {value: -1/2, label: {en: Involved, nl: Sterk betrokken}, also: [Heavily involved, Betrokken], text: {en: "Takes part, uses systems engineering, and will change the system for the software's sake.", nl: "Denkt mee, past systems engineering toe en wil het systeem voor de software aanpassen."}}
    fields:
      roles: {type: text, en: the roles of the client and the designers, nl: de rollen van opdrachtgever en ontwerpers}
    evidence:
      cvs: {en: CVs of the client's designers, nl: cv's van de ontwerpers van de opdrachtgever}
      systems_engineering: {en: proof of a systems-engineering approach, nl: bewijs van een systems-engineeringaanpak}
      examples: {en: examples of how changes were handled, nl: voorbeelden van de omgang met wijzigingen}
    needs:
      - {from: distant, field: roles}
      - {from: distant, evidence: cvs}
      - {only: involved, evidence: systems_engineering}

  complexity:
    dimension: product
    title: {en: Complexity, nl: Complexiteit}
    also: [Complexity decision logic, Complexity decision logic of the TUB, Complexiteit beslislogica]
    question: {en: "How complex is the TUB's decision logic?", nl: "Hoe complex is de beslislogica van de TUB?"}
    help:
      en: The McCabe index is one plus the number of decision points. A TUB takes the highest of its parts. Without source code, estimate it from the specification.
      nl: De McCabe-index is één plus het aantal beslispunten. Voor een TUB telt het deel met de hoogste index. Is er geen broncode, schat de index dan uit de specificatie.
    answers:
      very-complex: {value: 1/2, band: [61], label: {en: Very complex, nl: Zeer complex}, text: {en: McCabe index above 60., nl: McCabe-index boven 60.}}
      moderate: {value: 0, band: [30, 60], label: {en: Moderate, nl: Matig complex}, also: [Moderately complex, Matig], text: {en: McCabe index of 30 to 60., nl: McCabe-index van 30 tot en met 60.}}
      fairly-simple: {value: -1/3, band: [10, 30], label: {en: Fairly simple, nl: Redelijk eenvoudig}, text: {en: McCabe index of 10 to 30., nl: McCabe-index van 10 tot en met 30.}}
      very-simple: {value: -1/2, band: [0, 9], label: {en: Very simple, nl: Erg eenvoudig}, also: [Zeer eenvoudig], text: {en: McCabe index below 10., nl: McCabe-index onder 10.}}
    fields:
      mccabe: {type: positive-count, en: the McCabe index, nl: de McCabe-index}
      basis: &basis
        type: choice
        en: whether the figure is measured or estimated
        nl: of het getal gemeten of geschat is
        parts: {measured: {en: measured, nl: gemeten}, estimated: {en: estimated, nl: geschat}}
      distribution: &distribution {type: text, en: how a shared module is divided over its TUBs, nl: hoe een gedeelde module over de TUB's is verdeeld}
    evidence:
      tool_report: &tool_report {en: the measuring tool's report, nl: het rapport van het meetprogramma}
    needs:
      - {from: very-complex, field: mccabe}
      - {from: very-complex, field: basis}
      - {from: very-complex, when: {basis: measured}, evidence: tool_report}

  size:
    dimension: product
    title: {en: Size, nl: Omvang}
    also: [Size of TUB, Size of TUB (lines of code), Omvang softwaremodule, Omvang softwaremodule (lines of code)]
    question: {en: "How many lines of code make up the TUB?", nl: "Uit hoeveel regels code bestaat de TUB?"}
    help:
      en: Add up the TUB's parts. In a graphical language each block and each wire is a line. Without source code, count function points.
      nl: Tel de delen van de TUB op. In een grafische taal is elk blok en elke verbinding een regel. Is er geen broncode, tel dan functiepunten.
    answers:
      over-50k: {value: 1/2, band: [50001], label: {en: "Over 50,000", nl: Meer dan 50.000}, also: ["More than 50,000"], text: {en: "More than 50,000 lines.", nl: Meer dan 50.000 regels.}}
      10k-50k: {value: 1/3, band: [10000, 50000], label: {en: "10,000–50,000", nl: 10.000–50.000}, also: [Tussen 10.000 en 50.000, "Between 10,000 and 50,000"], text: {en: "10,000 to 50,000 lines.", nl: 10.000 tot 50.000 regels.}}
      5k-10k: {value: 0, band: [5000, 10000], label: {en: "5,000–10,000", nl: 5.000–10.000}, also: [Tussen 5.000 en 10.000, "Between 5,000 and 10,000"], text: {en: "5,000 to 10,000 lines.", nl: 5.000 tot 10.000 regels.}}
      1k-5k: {value: -1/3, band: [1000, 5000], label: {en: "1,000–5,000", nl: 1.000–5.000}, also: [Tussen 1.000 en 5.000, "Between 1,000 and 5,000"], text: {en: "1,000 to 5,000 lines.", nl: 1.000 tot 5.000 regels.}}
      under-1k: {value: -1/2, band: [0, 999], label: {en: "Under 1,000", nl: Minder dan 1.000}, also: ["Less than 1,000"], text: {en: "Fewer than 1,000 lines.", nl: Minder dan 1.000 regels.}}
    fields:
      lines: {type: positive-count, en: the number of lines of code, nl: het aantal regels code}
      function_points: {type: positive, en: the number of function points, nl: het aantal functiepunten}
      language: {type: language, en: the programming language, nl: de programmeertaal}
      lines_per_function_point: {type: positive, en: the lines per function point in this language, nl: het aantal regels per functiepunt in deze taal}
      basis: *basis
      distribution: *distribution
      generated: {type: flag, en: whether the code is generated, nl: of de code gegenereerd is}
    evidence:
      tool_report: *tool_report
      generator: {en: proof that the code generator is reliable, nl: bewijs dat de codegenerator betrouwbaar is}
      factor: {en: the source of the lines per function point, nl: de bron van het aantal regels per functiepunt}
    needs:
      - {from: over-50k, when: {function_points: absent}, field: lines}
      - {from: over-50k, when: {function_points: given}, field: language}
      - {from: over-50k, when: {function_points: given, language: unlisted}, field: lines_per_function_point}
      - {from: over-50k, when: {function_points: given, language: unlisted}, evidence: factor}
      - {from: over-50k, field: basis}
      - {from: over-50k, when: {basis: measured}, evidence: tool_report}
      - {from: over-50k, when: {generated: true}, evidence: generator}

  architecture:
    dimension: product
    title: {en: Architecture, nl: Architectuur}
    also: [Clarity of architectural concepts used, Helderheid gebruikte architectuurconcepten, Architectuurconcepten]
    question: {en: "How clear is the architecture, and was it kept to?", nl: "Hoe helder is de architectuur, en is die nageleefd?"}
    help:
      en: Each module should have one clear duty and few ties to the others. Guarding is active only if someone checked the designs against the architecture.
      nl: Elke module hoort één duidelijke taak en weinig koppelingen te hebben. Bewaking is pas actief als iemand de ontwerpen aan de architectuur toetste.
    answers:
      none: {value: 1/2, label: {en: None, nl: Geen}, text: {en: The design gives modules no clear duties., nl: Het ontwerp geeft modules geen duidelijke taken.}}
      not-followed: {value: 1/3, label: {en: Not followed, nl: Niet nageleefd}, also: [Niet gevolgd], text: {en: "Duties were outlined, then ignored.", nl: "Taken zijn geschetst, maar daarna genegeerd."}}
      passive: {value: 0, label: {en: Passively guarded, nl: Passief bewaakt}, also: [Passief], text: {en: "Designs build on a described architecture, unchecked.", nl: "Ontwerpen volgen een beschreven architectuur, zonder toets."}}
      active: {value: -1/2, label: {en: Actively guarded, nl: Actief bewaakt}, also: [Actief], text: {en: Designs were checked against a described architecture., nl: Ontwerpen zijn aan een beschreven architectuur getoetst.}}
    evidence:
      description: {en: the architecture description with its rationale, nl: de architectuurbeschrijving met de afwegingen}
      design_references: {en: designs that refer to the architecture, nl: ontwerpen die naar de architectuur verwijzen}
      checks: {en: records of checks against the architecture, nl: verslagen van toetsen aan de architectuur}
    needs:
      - {from: not-followed, evidence: description}
      - {from: passive, evidence: design_references}
      - {only: active, evidence: checks}

  compiler:
    dimension: product
    title: {en: Compiler, nl: Compiler}
    also: [Certified compiler, Using a certified compiler, Gebruik van een certified compiler]
    question: {en: "How far can the compiler be trusted?", nl: "In hoeverre is de compiler te vertrouwen?"}
    help:
      en: A PLC's certified safety mode counts as a certified compiler. The safe subset belongs to one compiler version, and stands in the coding guidelines.
      nl: De gecertificeerde safety-modus van een PLC telt als gecertificeerde compiler. De safe subset hoort bij één compilerversie en staat in de codeerrichtlijnen.
    answers:
      unknown: {sil: forbidden}
      arbitrary: {value: 1/3, sil: forbidden, label: {en: Arbitrary, nl: Willekeurig}, also: [Willekeurige compiler, Random], text: {en: Any compiler that was at hand., nl: Een compiler die toevallig voorhanden was.}}
      familiar: {value: 0, sil: 1/3, label: {en: Familiar, nl: Vertrouwd}, also: [Langdurige ervaring, Bekend], text: {en: The team has used it for a long time., nl: Het team gebruikt hem al lang.}}
      certified: {value: -1/2, sil: 0, label: {en: Certified, nl: Gecertificeerd}, also: [Certified compiler], text: {en: "Certified, and used within a safe subset.", nl: "Gecertificeerd, en gebruikt binnen een safe subset."}}
      calibrated: {value: -2/3, sil: -1/3, label: {en: Calibrated, nl: Gekalibreerd}, text: {en: "As certified, and each new version is calibrated.", nl: "Als gecertificeerd, en elke nieuwe versie wordt geijkt."}}
    evidence:
      prior_use: {en: earlier projects built with this compiler, nl: eerdere projecten met deze compiler}
      certificate: {en: the compiler's certificate, nl: het certificaat van de compiler}
      safe_subset: {en: the safe subset in the coding guidelines, nl: de safe subset in de codeerrichtlijnen}
      calibration: {en: the calibration report, nl: het kalibratierapport}
    needs:
      - {only: familiar, evidence: prior_use}
      - {from: certified, evidence: certificate, included: true}
      - {from: certified, evidence: safe_subset, included: true}
      - {only: calibrated, evidence: calibration, included: true}

  traceability:
    dimension: traceability
    title: {en: Traceability, nl: Traceerbaarheid}
    also: [Traceability of requirements, Traceability of requirements throughout the process, Traceerbaarheid van requirements, Traceerbaarheid van requirements door het proces heen]
    question: {en: "How far can the requirements be traced?", nl: "Tot waar zijn de eisen te traceren?"}
    help:
      en: Follow a requirement to its design, code and tests. Proof means model checking against a validated specification.
      nl: Volg een eis naar ontwerp, code en testen. Bewijs betekent model checking tegen een gevalideerde specificatie.
    answers:
      unknown: {sil: forbidden}
      none: {value: 1/3, sil: forbidden, label: {en: None, nl: Geen}, also: [No traceability, Geen traceerbaarheid], text: {en: Requirements cannot be traced., nl: Eisen zijn niet te traceren.}}
      tests: {value: 0, sil: forbidden, label: {en: To tests, nl: Naar testscripts}, also: [Testscripts, Aantoonbaar traceerbaar naar testscripts], text: {en: Each requirement leads to test scripts., nl: Elke eis leidt naar testscripts.}}
      architecture: {value: -1/3, sil: 1/3, label: {en: To architecture, nl: Naar architectuur}, also: [Architectuur, Aantoonbaar traceerbaar naar architectuur en testen], text: {en: Each requirement leads to the architecture and to tests., nl: Elke eis leidt naar de architectuur en naar testen.}}
      safety-critical: {value: -2/3, sil: 0, label: {en: Safety-critical, nl: Veiligheidskritisch}, also: [Veiligheidskritische eisen], text: {en: Safety requirements lead to code and to single tests., nl: Veiligheidseisen leiden naar code en afzonderlijke testen.}}
      full: {value: -1, sil: -1/3, label: {en: Full, nl: Volledig}, also: [Volledige traceerbaarheid, Aantoonbare volledige traceerbaarheid], text: {en: "All requirements, code and tests are linked.", nl: "Alle eisen, code en testen zijn gekoppeld."}}
      proven: {value: -2, sil: -1/2, label: {en: Proven, nl: Bewezen}, also: [Wiskundig bewezen], text: {en: The links are proved mathematically., nl: De koppelingen zijn wiskundig bewezen.}}
    fields:
      method: {type: text, en: how requirements are kept traceable, nl: hoe eisen traceerbaar blijven}
    needs:
      - {from: tests, field: method}

  testing:
    dimension: testing
    title: {en: Testing, nl: Testen}
    also: [Test techniques and coverage, Test techniques and coverage of the TUB, Testtechnieken en dekkingsgraad]
    question: {en: "How thoroughly was this task execution tested?", nl: "Hoe grondig is deze taakuitvoering getest?"}
    help:
      en: Coverage is a share of the possible paths or inputs, or a test level. Code coverage does not count.
      nl: De dekkingsgraad is een deel van de mogelijke paden of invoer, of een testmaat. Code coverage telt niet.
    answers:
      unknown: {sil: forbidden}
      none: {value: 0, sil: forbidden, label: {en: None, nl: Geen}, also: [Geen gedocumenteerde tests uitgevoerd], text: {en: No test is on record., nl: Er is geen test vastgelegd.}}
      informal: {value: -1/3, sil: forbidden, label: {en: Informal, nl: Informeel}, text: {en: "Tests are on record, with no formal technique.", nl: "Testen zijn vastgelegd, zonder formele techniek."}}
      low: {value: -1/2, sil: 2/3, point: 10, label: {en: Low coverage, nl: Lage dekkingsgraad}, also: [Laag], text: {en: Formal techniques that cover about 10%., nl: Formele technieken die ongeveer 10% dekken.}}
      medium: {value: -2/3, sil: 1/2, point: 50, label: {en: Medium coverage, nl: Gemiddelde dekkingsgraad}, also: [Gemiddeld], text: {en: Formal techniques that cover about 50%., nl: Formele technieken die ongeveer 50% dekken.}}
      high: {value: -1, sil: 0, point: 90, label: {en: High coverage, nl: Hoge dekkingsgraad}, also: [Hoog], text: {en: Formal techniques that cover about 90%., nl: Formele technieken die ongeveer 90% dekken.}}
      measured-high: {value: -3/2, sil: -1/2, "2011": {value: -4/3, sil: -1/3}, point: 90, label: {en: Measured high coverage, nl: Gemeten hoge dekkingsgraad}, also: [Gemeten hoog], text: {en: "As high, and the coverage was measured.", nl: "Als hoog, en de dekking is gemeten."}}
    fields:
      coverage: {type: coverage, en: "the coverage reached, as a percentage or a test level", nl: "de bereikte dekkingsgraad, als percentage of testmaat"}
      coverage_of:
        type: choice
        en: what the percentage counts (paths or inputs; code coverage does not count)
        nl: wat het percentage telt (paden of invoer; code coverage telt niet)
        parts: {paths: {en: paths, nl: paden}, inputs: {en: inputs, nl: invoer}}
      shown_by: {type: text, en: how the coverage was shown, nl: hoe de dekkingsgraad is aangetoond}
    evidence:
      test_report: {en: the test report, nl: het testrapport}
    needs:
      - {from: informal, evidence: test_report, ours: true}
      - {from: low, field: coverage}
      - {from: low, field: shown_by}
      - {from: low, when: {coverage: number}, field: coverage_of}

  environment:
    dimension: use
    title: {en: Environment, nl: Omgeving}
    also: [Multiprocess environment, Multiprocesomgeving]
    question: {en: "What else runs on the same hardware?", nl: "Wat draait er nog meer op dezelfde hardware?"}
    help:
      en: TUBs that take turns in a fixed order with bounded resources count as dedicated. An OS is trivial when it gives each module a hard time slot.
      nl: TUB's die in vaste volgorde en met begrensde resources draaien, tellen als dedicated. Een OS is triviaal als elke module een vast tijdslot krijgt.
    answers:
      virtualised:
        value: 1/2
        label: {en: Virtualised, nl: Gevirtualiseerd}
        also: [Virtualized]
        text: {en: Several TUBs share a virtual platform., nl: Meerdere TUB's delen een virtueel platform.}
        "2011": {text: {en: Several applications share one networked OS., nl: Meerdere applicaties delen één OS in een netwerk.}}
      shared-hardware: {value: 1/3, label: {en: Shared hardware, nl: Gedeelde hardware}, also: [Meerdere applicaties op één stuk hardware], text: {en: Unrelated TUBs compete for one machine., nl: Losse TUB's concurreren om één machine.}}
      dedicated-os: {value: 0, label: {en: Dedicated OS, nl: Eigen OS}, text: {en: The TUB has an OS and a CPU to itself., nl: De TUB heeft een OS en een CPU voor zichzelf.}}
      bare-metal: {value: -1/3, label: {en: Bare metal, nl: Geen of triviaal OS}, also: [Triviaal OS, Geen OS], text: {en: "It has its own CPU and memory, and at most a trivial OS.", nl: "Eigen processor en geheugen, met hooguit een triviaal OS."}}
    evidence:
      architecture: {en: where scheduling and resource use are recorded, nl: waar scheduling en resourcegebruik zijn vastgelegd}
    needs:
      - {from: dedicated-os, evidence: architecture}

  field_data:
    dimension: use
    title: {en: Field data, nl: Velddata}
    also: [Representative field data, Presence of representative field data, Presence of representative field data during task execution, Aanwezigheid representatieve velddata, Aanwezigheid representatieve velddata gedurende taakuitvoering]
    question: {en: "How much representative field data is there for this task execution?", nl: "Hoeveel representatieve velddata is er van deze taakuitvoering?"}
    help:
      en: Only real demands in similar installations count, with each success and failure reported. Shadow running in production counts too.
      nl: Alleen echte aanspraken in vergelijkbare objecten tellen, als elk succes en elk falen is teruggemeld. Schaduwdraaien in productie telt ook.
    answers:
      unknown: {sil: forbidden}
      none: {value: 1/3, sil: 1/3, label: {en: None, nl: Geen}, also: [Geen velddata], text: {en: It has never run in realistic use., nl: Er is nooit realistisch mee gedraaid.}}
      limited: {value: 0, sil: 0, label: {en: Limited, nl: Beperkt}, also: [Wereldwijd minder dan zo'n vijf vragen per maand], text: {en: Under about five demands a month worldwide., nl: Wereldwijd minder dan zo'n vijf aanspraken per maand.}}
      significant: {value: -1, sil: -1/3, at_least: {demands_per_month: 5}, label: {en: Significant, nl: Significant}, also: [Wereldwijd vanaf zo'n vijf vragen per maand], text: {en: From about five demands a month worldwide., nl: Wereldwijd vanaf zo'n vijf aanspraken per maand.}}
      extensive: {value: -2, sil: -1/2, at_least: {demands_per_month: 150}, label: {en: Extensive, nl: Veel}, also: [Considerable, Uitgebreid, Veel representatieve velddata, Wereldwijd vanaf zo'n vijf vragen per dag], text: {en: From about five demands a day worldwide., nl: Wereldwijd vanaf zo'n vijf aanspraken per dag.}}
    fields:
      collection: {type: text, en: how the data were collected, nl: hoe de gegevens zijn verzameld}
      representative: {type: text, en: why the data are representative, nl: waarom de gegevens representatief zijn}
      demands_per_month: {type: amount, en: the demands per month worldwide, nl: het aantal aanspraken per maand wereldwijd}
    evidence:
      data: {en: the underlying data, nl: de onderliggende gegevens}
    needs:
      - {from: limited, evidence: data}
      - {from: limited, field: collection}
      - {from: limited, field: representative}

  monitoring:
    dimension: use
    title: {en: Monitoring, nl: Monitoring}
    also: [Monitoring of the TUB]
    question: {en: "How is this TUB watched in its own installation?", nl: "Hoe wordt deze TUB in het eigen object gemonitord?"}
    help:
      en: Monitoring must show whether this very task execution went right, in production.
      nl: De monitoring moet in productie laten zien of juist deze taakuitvoering goed ging.
    answers:
      none: {value: 1/3, label: {en: None, nl: Geen}, also: [Geen aanwezig, None present], text: {en: A failure could go unnoticed., nl: Falen kan onopgemerkt blijven.}}
      limited: {value: 0, label: {en: Limited, nl: Beperkt}, also: [Weinig, Kort], text: {en: "Watched briefly, or it seldom runs.", nl: "Kort gevolgd, of de TUB draait zelden."}}
      long-term: {value: -1/3, at_least: {runs_per_year: 12}, label: {en: Long-term, nl: Langdurig}, text: {en: "Watched for a long time, and it runs at least monthly.", nl: "Lang gevolgd, en de TUB draait minstens maandelijks."}}
      frequent: {value: -1/2, at_least: {runs_per_year: 1825, demands_per_year: 5}, label: {en: Frequent, nl: Frequent}, text: {en: "Long watched; it runs five times a day, and meets its special situation five times a year.", nl: "Lang gevolgd; draait vijf keer per dag, met vijf keer per jaar de bijzondere situatie."}}
    fields:
      organisation: {type: text, en: how the monitoring is organised, nl: hoe de monitoring is georganiseerd}
      runs_per_year: {type: amount, en: how often the TUB runs per year, nl: hoe vaak de TUB per jaar draait}
      demands_per_year: {type: amount, en: how often per year it meets its special situation, nl: hoe vaak per jaar de bijzondere situatie optreedt}
    needs:
      - {from: limited, field: organisation}
      - {from: limited, field: runs_per_year}
