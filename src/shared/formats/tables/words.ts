const wordSet = (words: string): Set<string> => new Set(words.split(/,\s*/))

const SETS = wordSet('set, subset, column, covered by, conjunto, ensemble, menge')
const LIKELY_SETS = wordSet(`station, fire station, site, facility, facilities, depot, warehouse, store, tower, sensor,
  camera, shift, crew, pairing, duty, duties, route, test, test case, employee, worker, person, staff, candidate,
  supplier, vendor, provider, option, bundle, package, estacao, estacion, standort`)
const ELEMENTS = wordSet(`element, member, item, row, cover, covered, coverage, contain, serve, elemento, cobre,
  cubre, elemente`)
const LIKELY_ELEMENTS =
  wordSet(`district, zone, area, neighbourhood, neighborhood, customer, client, demand, demand point,
  requirement, feature, skill, task, flight, leg, trip, target, slot, distrito, bairro, zona, bezirk`)
const COSTS = wordSet('cost, price, custo, preco, coste, costo, precio, cout, prix, kosten, preis, prezzo, koszt')
const LIKELY_COSTS = wordSet('weight, fee, wage, salary, expense, rent, peso, poids, gewicht')
const DISTANCES = wordSet('distance, dist, km, mile, travel, distancia, entfernung')
const NOTES = wordSet(`note, comment, remark, description, address, lat, latitude, lon, lng, longitude, id, nota,
  observacoes, bemerkung, kommentar, commentaire`)
const TOTALS = wordSet('total, grand total, subtotal, sum, count, average, soma, totais, suma, summe, gesamt')
const COUNTERS = wordSet('id, no, nr, n, index, number, unnamed')
const CHOICES = wordSet('value, chosen, selected, open, x')

const YES = wordSet(
  '1, x, yes, y, true, t, ✓, ✔, ✔️, ✅, √, ×, ●, •, sim, si, sí, ja, oui, wahr, vrai, verdadeiro, verdadero',
)
const NO = wordSet('0, no, n, false, f, -, –, —, ., não, nao, nein, non, falsch, faux, falso')

/** A heading in plain lower-case words, without accents or numbering: `SetID` and `set_2` begin with `set`. */
function plain(heading: string): string {
  return heading
    .slice(0, 80)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim()
}

function isIn(words: Set<string>, word: string): boolean {
  return words.has(word) || (word.endsWith('s') && words.has(word.slice(0, -1)))
}

function mentions(words: Set<string>, heading: string): boolean {
  return plain(heading)
    .split(' ')
    .some((word) => isIn(words, word))
}

/** 2 for a heading that says "set", 1 for a thing that is usually a set, 0 if unknown; -2 and -1 likewise for elements. */
export function roleOf(heading: string): number {
  const word = plain(heading).replace(/ (ids?|names?|codes?|list|covered|served|s)$|^(covered|list of) (?!by)/, '')
  if (isIn(SETS, word)) return 2
  if (isIn(ELEMENTS, word)) return -2
  return isIn(LIKELY_SETS, word) ? 1 : isIn(LIKELY_ELEMENTS, word) ? -1 : 0
}

/** 3 for "Cost", 2 for "Annual cost (€)", 1 for "Weight", else 0. */
export function costRank(heading: string): number {
  if (isIn(COSTS, plain(heading))) return 3
  return mentions(COSTS, heading) ? 2 : mentions(LIKELY_COSTS, heading) ? 1 : 0
}

export const isPlural = (heading: string): boolean => /(s|covered|covered by|coverage|list)$/.test(plain(heading))
export const isNameHeading = (heading: string): boolean => /^(name|nome|nombre|nom|label)$/.test(plain(heading))
export const isDistanceHeading = (heading: string): boolean => mentions(DISTANCES, heading)
export const isNoteHeading = (heading: string): boolean => isIn(NOTES, plain(heading))
export const isTotalHeading = (heading: string): boolean => isIn(TOTALS, plain(heading))
export const isChoiceHeading = (heading: string): boolean => CHOICES.has(plain(heading))

export function isCounterHeading(heading: string): boolean {
  const word = plain(heading).replace(/ 0$/, '')
  return word === '' || COUNTERS.has(word)
}

export function isKnownHeading(heading: string): boolean {
  return roleOf(heading) !== 0 || costRank(heading) > 0 || isNameHeading(heading) || isNoteHeading(heading)
}

/** `Element 2` without its number; null for a heading that has none. */
export function numberedStem(heading: string): string | null {
  return /^(\D+?) ?\d+$/.exec(plain(heading))?.[1] ?? null
}

/** Whether a cell of a matrix says "covers"; null if it is no mark. */
export function markOf(cell: string): boolean | null {
  if (cell === '' || cell === '0') return false
  if (cell === '1') return true
  const word = cell.toLowerCase().replace(/^([01])[.,]0{1,2}$/, '$1')
  return YES.has(word) ? true : NO.has(word) ? false : null
}

export const isMark = (cell: string): boolean => markOf(cell) !== null
