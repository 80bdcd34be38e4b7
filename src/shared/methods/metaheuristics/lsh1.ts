import { Cover } from '../../problem/cover'
import { defineStage } from '../stage'
import { Neighbourhood, SAMPLES_PARAMETER } from './neighbourhood'

export const lsh1 = defineStage({
  name: 'lsh1',
  title: 'Annealing with a tabu list',
  description:
    'Applies the cheapest sampled move if it saves cost, else with probability exp(−increase / temperature). Returns the best cover seen.',
  phase: 'metaheuristic',
  random: true,
  parameters: {
    temperature: {
      type: 'number',
      default: 10,
      min: 1e-9,
      max: 1e15,
      help: 'The starting temperature, in units of cost.',
    },
    cooling: { type: 'number', default: 0.99, min: 0.01, max: 1, help: 'Multiplies the temperature each iteration.' },
    finalTemperature: { type: 'number', default: 0.01, min: 0, max: 1e15, help: 'Stop at this temperature.' },
    patience: {
      type: 'integer',
      default: 30,
      min: 1,
      max: 1e9,
      help: 'Stop after this many iterations without a new best.',
    },
    tabu: {
      type: 'integer',
      default: 10,
      min: 0,
      max: 1e9,
      help: 'Iterations for which a column that left may not return.',
    },
    samples: SAMPLES_PARAMETER,
  },
  run({ instance, random, search }, values) {
    const cover = new Cover(instance, search.bestColumns)
    const moves = new Neighbourhood(cover, random)
    const samples = Math.ceil(values.samples * instance.columnCount)
    const tabuUntil = new Float64Array(instance.columnCount)
    let { temperature } = values
    let iteration = 0
    let idle = 0
    const mayEnter = (column: number): boolean => tabuUntil[column] < iteration

    search.record(0, cover.cost, temperature)
    while (temperature > values.finalTemperature && idle < values.patience && !search.shouldStop()) {
      iteration++
      if (!moves.survey(mayEnter)) break
      moves.chooseCheapest(samples)
      if (moves.increase < 0 || random.fraction() < Math.exp(-moves.increase / temperature)) {
        moves.apply()
        if (moves.leaving >= 0) tabuUntil[moves.leaving] = iteration + values.tabu
      }
      search.record(iteration, cover.cost, temperature)
      idle = cover.cost < search.bestCost && search.offer(cover.columns(), iteration) ? 0 : idle + 1
      temperature *= values.cooling
    }
  },
})
