# The shape of each kind of document, as JSON Schema with one shorthand: `is: NAME` stands for that entry of `types`.
# `python dev.py generate` adds the aspects from topaas.yaml and writes json/*.schema.json.
# `x-read` names a converter of reading/converters.py. Objects with `properties` take no other keys, except x_….
# `x-refers` marks text that points at evidence, a file or source code, which makes that a part of the document.

types:
  text: {type: string}
  flag: {type: boolean}
  count: {type: integer, minimum: 0}
  positive-count: {type: integer, minimum: 1}
  amount: {type: number, minimum: 0}
  positive: {type: number, exclusiveMinimum: 0}
  probability: {type: number, minimum: 0, maximum: 1}
  requirement: {type: number, exclusiveMinimum: 0, maximum: 1}
  error-factor: {type: number, minimum: 1, maximum: 1000000}
  year: {type: integer, minimum: 1900, maximum: 2200}
  date: {type: string, format: date, x-read: date}
  language: {type: string, x-read: language}
  coverage: {type: [number, string], minimum: 0, maximum: 100, x-read: coverage}
  aspect-value: {type: [string, number], x-read: aspect-value}
  id: {type: string, pattern: '^[^\s./\\:]+$', x-read: id}
  url: {type: string, pattern: '^[Hh][Tt][Tt][Pp][Ss]?://', x-read: url}
  list: {anyOf: [{type: string}, {type: array, items: {type: string}}]}
  file: {is: text, x-refers: file}
  files: {is: list, x-refers: file}
  slot: {is: list, x-refers: evidence, description: "An evidence id, optionally with a space and a place in it; or a list of those."}
  method: {enum: [topaas, update, demonstration, digrel]}
  status: {enum: [final, draft], description: "In a draft, missing documentation is a warning. Default: final."}

every_document:
  id: {is: id, description: "Letters, digits, - and _. Default: the file's name."}
  title: {is: text, description: The name that pages show.}
  formerly: {is: list, description: "Its earlier id, so that the history and the diff follow it."}
  status: {is: status}
  format: {is: positive-count, description: "The version of this file format: 1."}
  accept:
    type: object
    additionalProperties: {is: text}
    description: "Warnings and reservations that are settled on this document, as RULE: reason."

kinds:
  dossier:
    description: The RAMS file as a whole. There is exactly one, at the top of the folder.
    required: [title]
    properties:
      client: {is: text, description: Whom the RAMS file is for.}
      version: {is: text, description: The version of the RAMS file.}
      reference: {is: text, description: The report's document number.}
      date: {is: date, description: "The date of this version, as year-month-day."}
      phase: {enum: [design, realisation, testing, production], description: "In design and realisation, each result is an indication."}
      edition: {enum: [2018, 2011], description: "The edition of TOPAAS. Default: 2018."}
      language: {enum: [en, nl], description: "The language of findings, pages and reports. Default: en."}
      quality_assurance: {is: flag, description: "True if the development has basic quality assurance (§4.2.1)."}
      fault_tree: {is: slot, description: Evidence for a fault tree that is kept elsewhere.}
      approvals_required: {is: count, description: "How many people must have approved each TUB, task and tree, and the dossier, as they stand."}
      repository: {is: url, description: "The repository's web address, for links to commits and source lines."}
      node_limit: {type: integer, minimum: 1000, maximum: 1000000000, description: The most BDD nodes that a fault tree may take.}
      dependencies:
        type: array
        description: "Dependency matrices, for a second opinion on each score."
        items:
          required: [aspects, values]
          properties:
            aspects: {type: array, minItems: 2, maxItems: 2, items: {is: aspect-key}, description: Two aspects. The value of the second depends on the first.}
            values:
              type: object
              additionalProperties: {type: object, additionalProperties: {is: aspect-value}}
              description: "By the answer to the first and then to the second, a value such as -1/2."
            evidence: {is: slot}
      tub_error_factor: {is: error-factor, description: "How sure a TOPAAS Q is: its 95% point divided by its median. Default: 10."}
      checkers: {is: list, description: "Those whose approval is a check. The report names them as checker, and all others who approve as approver."}
      revisions:
        type: array
        description: "The report's revision table, oldest first."
        items:
          required: [version]
          properties:
            version: {is: text, description: The version that was issued.}
            date: {is: date, description: "When. For the present version, the default is the report's date."}
            author: {is: text, description: Who made it.}
            description: {is: text, description: What changed.}
      architecture:
        description: "Evidence for each thing that §3.4.2 asks of the architecture description. The checklist shows it."
        properties:
          components: {is: slot, description: The software components of the running system.}
          cooperation: {is: slot, description: How processes work together in a task.}
          communication: {is: slot, description: How processes communicate.}
          redundancy: {is: slot, description: Parallel and redundant processes.}
          watchdogs: {is: slot, description: Watchdogs.}
          on_demand: {is: slot, description: Processes that run on demand.}
          source_code: {is: slot, description: Which code runs in which process.}
          failure_behaviour: {is: slot, description: What each component does when it fails.}
          hardware: {is: slot, description: The hardware that a task needs.}
          resources: {is: slot, description: "The processor, memory and disk that a module needs, and what shares them."}
      report:
        description: The look of the formal report.
        properties:
          logo: {is: file, description: "A PNG, JPEG or SVG file for the title page."}
          reference_docx: {is: file, description: A Word document whose styles the DOCX takes.}
      analysts:
        type: array
        description: Who made the analysis (§2.2).
        items:
          properties:
            name: {is: text, description: A name or a role.}
            role: {is: text, description: The role in the analysis.}
            organisation: {is: text, description: The analyst's organisation.}
            qualifications: {is: text, description: What qualifies the analyst.}
            independent: {is: flag, description: True if independent of the developers.}

  evidence:
    description: A register of evidence. There may be several.
    properties:
      items:
        type: object
        description: The items by id.
        propertyNames: {is: id}
        additionalProperties:
          required: [title]
          properties:
            title: {is: text, description: What the item is.}
            version: {is: text, description: Its version.}
            date: {is: date, description: Its date.}
            author: {is: text, description: Who issued it.}
            description: {is: text, description: A note for the reader.}
            file: {is: file, description: "A file in the repository, relative to the register."}
            url: {is: url, description: A web address.}
            reference: {is: text, description: Its number in another document system.}
            confidential: {is: flag, description: True keeps its file and its address out of each output.}

  profile:
    description: Answers that several TUBs share.
    properties:
      extends: &extends {is: list, description: "Profiles or TUBs whose aspects it inherits; later ones win."}
      supplier: &supplier {is: text, description: Who developed the software.}
      aspects: &aspects {is: aspects, description: "The answers, by aspect."}

  tub:
    description: One TUB's answers. Its body has a rationale section for each.
    properties:
      supplier: *supplier
      version: {is: text, description: The version of the software that was assessed.}
      cots: {is: flag, description: True for a product bought off the shelf.}
      legacy: {is: flag, description: True for old software whose records are lost.}
      requirement: {is: requirement, description: The highest allowed probability of failure per demand.}
      extends: *extends
      code:
        type: array
        description: "The modules, or parts of them, that make up the TUB (§3.7)."
        items:
          required: [module]
          properties:
            module: {is: text, description: The module's name.}
            part: {is: text, description: "Which part of it, if not all."}
            lines: {is: positive-count, description: Its lines of code.}
            mccabe: {is: positive-count, description: Its McCabe index.}
            team: {is: text, description: Who wrote it.}
            mode: {enum: [on-demand, continuous], description: How it runs.}
            libraries: &libraries {is: list, description: Libraries that it uses.}
            source: {is: list, x-refers: source, description: "Source files, folders or patterns such as `src/**/*.st` for `ramsfile measure`, relative to this document."}
            functions: {is: list, description: "The functions in `source` that count. Default: all."}
      excluded_code: {is: text, description: Why the rest of a partly counted module is left out.}
      libraries: *libraries
      unforeseen_input: {is: probability, description: The probability of input that the design did not foresee.}
      aspects: *aspects
      quantified_by: {is: method, description: "Which method gives this TUB's Q. Default: topaas."}
      cross_checks:
        description: Second opinions on the TOPAAS estimate.
        properties:
          operation:
            description: "Demands and failures, in use or in a statistical test."
            required: [demands, failures]
            properties:
              demands: {is: positive-count, description: The number of demands.}
              failures: {is: count, description: How many of them failed.}
              prior_strength: {is: positive, description: "The α of the Beta prior. Default: 0.5."}
              evidence: {is: slot}
          growth:
            description: Reliability growth from a failure log.
            required: [file]
            properties:
              file: {is: file, description: "A CSV or XLSX log, relative to this document."}
              encoding: {type: string, x-read: encoding, description: "For a CSV log that is not Unicode, such as cp850. Default: cp1252."}
              unit: {enum: [hours, days, weeks, months, years, demands], description: "The unit of the log's times. Default for dates: days."}
              start: {is: date, description: "For dates: when observation began. Default: the first failure."}
              end: {is: date, description: "For dates: when observation ended. Default: the last failure."}
              duration: {is: positive, description: "For times and intervals: the whole time observed."}
              counts: {enum: [per-period, running-total], description: "What the log's counts are. Default: what their heading says, or else per-period."}
              demands_per_year: &demand_rate {is: positive, description: "Your demand rate, to turn a failure rate into a probability per demand."}
              evidence: {is: slot}
          residual_defects:
            description: The Bishop–Bloomfield bound.
            properties:
              defects: {is: positive, description: The defects at the start of the period.}
              defects_per_kloc: {is: positive, description: "Or their density, per 1,000 lines."}
              failures_per_fix: {type: number, minimum: 1, description: "How often a defect fails before it is fixed. Default: 1."}
              years: {is: positive, description: "The period of use or test, in years."}
              hours: {is: positive, description: Or in hours.}
              demands: {is: positive-count, description: Or in demands.}
              sil: {type: integer, minimum: 1, maximum: 4, description: A SIL whose band is the target.}
              target: {is: positive, description: "Or a target, in the period's unit."}
              demands_per_year: *demand_rate
              evidence: {is: slot}
          digrel:
            description: The DIGREL estimate.
            required: [verification, complexity]
            properties:
              verification:
                description: "The level of verification, 0 to 4, or a distribution over the levels."
                anyOf:
                  - {type: integer, minimum: 0, maximum: 4}
                  - properties: {"0": {is: probability}, "1": {is: probability}, "2": {is: probability}, "3": {is: probability}, "4": {is: probability}}
              complexity:
                description: "The complexity, or a distribution over the three classes."
                anyOf:
                  - {enum: [high, medium, low]}
                  - properties: {high: {is: probability}, medium: {is: probability}, low: {is: probability}}
              fatal_fraction: {is: probability, description: The share of failures that stop the processor.}
              logic_diagram:
                description: Counts for the ISTec classes.
                properties:
                  inputs: {is: count, description: Input signals.}
                  outputs: {is: count, description: Output signals.}
                  function_blocks: {is: count, description: Function blocks.}
                  interconnection: {is: amount, description: "The complexity of their interconnection (V_FP)."}
                  block_complexity: {is: amount, description: "The complexity of the blocks (C_FB)."}
                  memories: {is: count, description: Internal memories.}
                  parameters: {is: count, description: Parameters.}
                  upstream: {is: count, description: Diagrams that feed this one.}
                  downstream: {is: count, description: Diagrams that this one feeds.}
              evidence: {is: slot}
          project:
            description: "The project's figures, held against best-in-class benchmarks."
            properties:
              category: {enum: [systems, military], description: "Which benchmark. Default: systems."}
              lines: {is: positive-count, description: "The project's lines of code. Default: the TUB's."}
              language: {is: language, description: "Its language. Default: that of the `size` aspect."}
              function_points: {is: positive, description: "Its function points, if they were counted."}
              person_months: {is: positive, description: The effort.}
              staff: {is: positive, description: The size of the team.}
              months: {is: positive, description: The duration.}
              cost: {is: positive, description: "The cost, in dollars of the late 1990s."}
              defects_found: {is: count, description: Defects found before delivery.}
              evidence: {is: slot}
          expert:
            description: "An expert's estimate, made without the questionnaire."
            required: [q]
            properties:
              q: {is: requirement, description: The probability of failure per demand.}
              evidence: {is: slot}
          tdt:
            type: array
            minItems: 3
            maxItems: 3
            items: {type: integer, minimum: 1, maximum: 4}
            description: The three factors of the older TDT model.

  task:
    description: One failing task execution and its scenarios.
    properties:
      failure: {is: text, description: "What is absent, wrong, early or late (§3.5)."}
      flow: {enum: [happy, unhappy], description: "Normal work, or the handling of a fault."}
      scenarios:
        type: array
        description: Each way to succeed. Several scenarios are redundant (§3.6).
        items:
          properties:
            title: {is: text, description: The scenario's name.}
            tubs: {is: list, description: The TUBs that it needs.}
            hardware: {is: list, description: "The hardware that it needs; in a fault tree, events."}
      location: {is: digrel-location, description: "DIGREL taxonomy: where the fault sits."}
      effect: {is: digrel-effect, description: "DIGREL taxonomy: the local effect."}
      uncovered_by: {is: digrel-uncovered_by, description: "DIGREL taxonomy: how the fault comes to light."}
      extent: {is: digrel-extent, description: "DIGREL taxonomy: how far the failure reaches."}

  fault-tree:
    description: A fault tree.
    required: [top]
    properties:
      top: {is: text, description: The gate that is the top event.}
      requirement: {is: requirement, description: The highest allowed probability of the top event.}
      mission_time: {is: positive, description: "Hours, for events that have only a rate."}
      gates:
        type: object
        description: "The gates by name, each of one kind."
        propertyNames: {is: id}
        additionalProperties:
          properties:
            title: {is: text, description: What the gate stands for.}
            and: {is: list, description: Fails when all of these fail.}
            or: {is: list, description: Fails when one of these fails.}
            at_least: {is: positive-count, description: Fails when this many of `of` fail.}
            of: {is: list, description: The inputs of `at_least`.}
            not: {is: list, description: Fails when this one input does not.}
            xor: {is: list, description: Fails when exactly one of these two fails.}
      events:
        type: object
        description: The basic events by id. Other trees and tasks may cite them.
        propertyNames: {is: id}
        additionalProperties:
          properties:
            title: {is: text, description: What fails.}
            probability: {is: probability, description: Its probability per demand.}
            rate: {is: amount, description: Or its failure rate per hour.}
            test_interval: {is: positive, description: "With a rate: hours between tests."}
            first_test: {is: amount, description: "With a test interval: hours until the first test. Default: all tests coincide."}
            repair_time: {is: positive, description: "With a rate: hours to repair."}
            error_factor: {is: error-factor, description: "How sure the probability or the rate is: its 95% point divided by its median."}
            state: {is: flag, description: "Or a house event: true has happened, false has not."}
            evidence: {is: slot}
      signals:
        type: object
        description: "Signals with a fail-safe default. Each gives the gates NAME (it fails to actuate) and NAME.spurious."
        propertyNames: {is: id}
        additionalProperties:
          required: [default]
          properties:
            title: {is: text, description: What the signal does.}
            default: {enum: [0, 1], description: "Its value when a failure is detected: 1 actuates."}
            detected: {is: list, description: Failures that are detected.}
            undetected: {is: list, description: Failures that are not.}
            from: {is: list, description: The signals that it is made from.}
            needs: {is: positive-count, description: "How many of those must actuate. Default: all."}
            evidence: {is: slot}
      common_cause:
        type: object
        description: Common-cause groups by name.
        propertyNames: {is: id}
        additionalProperties:
          required: [model, members, factors]
          properties:
            title: {is: text, description: The shared cause.}
            model: {enum: [beta, mgl, alpha, phi, specification], x-read: common-cause-model, description: "One of Open-PSA's four models, or a specification that TUBs share."}
            members: {is: list, description: "Events that the group defines, or TUBs."}
            probability: {is: probability, description: "For events: each member's total probability. For a specification: that it is faulty."}
            error_factor: {is: error-factor, description: "How sure that probability is: its 95% point divided by its median."}
            factors:
              description: "β; or for MGL the factors from level 2; or for alpha and phi from level 1; or that a member fails if the specification is faulty."
              anyOf: [{is: probability}, {type: array, items: {is: probability}}]
            evidence: {is: slot}
      import: {is: files, description: "Open-PSA files, relative to this document."}
      evidence: {is: slot, description: Evidence for the figures in the imported files.}
      bind:
        type: object
        additionalProperties: {is: text}
        description: "Imported events that are TUBs, as EVENT: TUB."
      success_logic: {is: text, x-read: block, description: "Equations in FinPSA's notation, one a line."}

  event-tree:
    description: What can follow an initiating event, and how often each outcome occurs.
    required: [initiator, steps, sequences]
    properties:
      initiator:
        description: The event that starts each sequence.
        required: [frequency]
        properties:
          title: {is: text, description: What happens.}
          frequency: {is: amount, description: How often it happens per year.}
          error_factor: {is: error-factor, description: "How sure that frequency is: its 95% point divided by its median."}
          evidence: {is: slot}
      steps:
        type: object
        description: "What must work after it, by name and in the order of the drawing."
        propertyNames: {is: id}
        additionalProperties:
          required: [fails]
          properties:
            title: {is: text, description: "What happens if it works, such as: The barrier closes."}
            fails: {is: text, description: "What fails it: a fault tree, TREE.GATE, an event, a TUB or a task."}
      sequences:
        type: object
        description: The sequences by name. Each case must be in exactly one.
        propertyNames: {is: id}
        additionalProperties:
          required: [outcome]
          properties:
            title: {is: text, description: What happens in it.}
            when:
              type: object
              additionalProperties: {enum: [works, fails]}
              description: "The steps that decide it, as STEP: works or STEP: fails."
            outcome: {is: text, description: "Where it ends: an outcome that this or another event tree lists."}
      outcomes:
        type: object
        description: The outcomes by id. Each adds up over all event trees.
        propertyNames: {is: id}
        additionalProperties:
          properties:
            title: {is: text, description: What the outcome is.}
            requirement: {is: positive, description: "The highest allowed frequency per year. Only one event tree states it."}

# approvals/ID.yaml
approvals:
  type: array
  description: The sign-offs of one document, oldest first.
  items:
    required: [by, date, algorithm, fingerprints]
    properties:
      by: {is: text, description: Who approved.}
      date: {is: date, description: When.}
      score: {is: text, description: "The score, as a fraction."}
      q: {is: probability, description: "A TUB's Q, or a tree's top probability."}
      quantified_by: {is: method, description: "The method behind the Q. Default: topaas."}
      note: {is: text, description: A remark.}
      algorithm: {is: positive-count, description: "How the fingerprints were made: 1 or 2."}
      fingerprints: {type: object, additionalProperties: {is: text}, description: A SHA-256 for each part.}
