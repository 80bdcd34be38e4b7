/** A construction as the study runs it, and as its tables name it. */
export interface Start {
  method: string
  label: string
}

const CH1: Start = { method: 'ch1', label: 'CH1' }
/** The report's CH2 figures are those of a greedy that never rescores; its text describes one that does. */
const CH2_PUBLISHED: Start = { method: 'ch2:rescore=false', label: 'CH2 as published' }
const CH2_DESCRIBED: Start = { method: 'ch2', label: 'CH2 as described' }
const CH3: Start = { method: 'ch3', label: 'CH3' }
const CH4: Start = { method: 'ch4', label: 'CH4' }
const CH5: Start = { method: 'ch5', label: 'CH5' }

/** A line of Table 1, 2 or 4: a last stage and the cover that it is given. */
export interface StudyEntry {
  table: 1 | 2 | 4
  method: string
  algorithm: string
  appliedOn: string | null
}

const withSubset = (start: Start): Start => ({ method: `${start.method}+subset`, label: `${start.label} + subset` })

/** The covers that the improvement heuristics start from: the rows of Table 3. */
export const IMPROVEMENT_STARTS = [CH1, CH2_PUBLISHED, CH2_DESCRIBED, CH5].flatMap((start) => [
  start,
  withSubset(start),
])

const IMPROVEMENTS = ['ih1', 'ih2', 'ih3', 'ih4']

/** The columns of Table 3. */
export const IMPROVEMENT_PAIRS = IMPROVEMENTS.flatMap((first, at) =>
  IMPROVEMENTS.slice(at + 1).map((second) => [first, second] as const),
)

const SEARCH_STARTS = [CH1, withSubset(CH1)].map(({ method, label }) => ({
  method: `${method}+ih1`,
  label: `${label} + IH1`,
}))

export const STUDY_ENTRIES: StudyEntry[] = [
  ...[CH1, CH2_PUBLISHED, CH2_DESCRIBED, CH3, CH4, CH5].flatMap((start): StudyEntry[] => [
    { table: 1, method: start.method, algorithm: start.label, appliedOn: null },
    { table: 1, method: `${start.method}+subset`, algorithm: 'subset', appliedOn: start.label },
    { table: 1, method: `${start.method}+prune`, algorithm: 'prune', appliedOn: start.label },
  ]),
  ...IMPROVEMENTS.flatMap((stage) => IMPROVEMENT_STARTS.map((start) => applied(2, stage, start))),
  ...['lsh1', 'lsh2'].flatMap((stage) => SEARCH_STARTS.map((start) => applied(4, stage, start))),
]

/** Each prefix comes before its extensions, so that they can reuse its result. */
export const STUDY_METHODS: string[] = STUDY_ENTRIES.map(({ method }) => method)

function applied(table: 2 | 4, stage: string, start: Start): StudyEntry {
  return { table, method: `${start.method}+${stage}`, algorithm: stage.toUpperCase(), appliedOn: start.label }
}
