import { Cover } from '../../problem/cover'
import { defineStage } from '../stage'
import { Neighbourhood, SAMPLES_PARAMETER } from './neighbourhood'

export const lsh2 = defineStage({
  name: 'lsh2',
  title: 'Variable neighbourhood search',
  description: 'Shakes the cover with k + 1 random moves, descends, and adopts the result if it is cheaper.',
  phase: 'metaheuristic',
  random: true,
  parameters: {
    kMax: {
      type: 'integer',
      default: 10,
      min: 1,
      max: 1e6,
      help: 'Stop after this many shakes in a row without improvement.',
    },
    lMax: {
      type: 'integer',
      default: 10,
      min: 1,
      max: 1e6,
      help: 'End a descent after this many neighbourhoods in a row without a saving.',
    },
    samples: SAMPLES_PARAMETER,
  },
  run({ instance, random, search }, values) {
    const cover = new Cover(instance, search.bestColumns)
    const moves = new Neighbourhood(cover, random)
    const samples = Math.ceil(values.samples * instance.columnCount)
    let iteration = 0

    const shake = (moveCount: number): void => {
      for (let made = 0; made < moveCount && !search.shouldStop() && moves.survey(); made++) {
        moves.chooseCheapest(1)
        moves.apply()
      }
      search.record(++iteration, cover.cost)
    }
    const descend = (): void => {
      let hasMoves = moves.survey()
      for (let failures = 0; hasMoves && failures < values.lMax && !search.shouldStop();) {
        moves.chooseCheapest(samples)
        if (moves.increase < 0) {
          moves.apply()
          hasMoves = moves.survey()
          failures = 0
        } else failures++
        search.record(++iteration, cover.cost)
      }
    }

    for (let failures = 0; failures < values.kMax && !search.shouldStop();) {
      shake(failures + 1)
      descend()
      if (cover.cost < search.bestCost && search.offer(cover.columns(), iteration)) failures = 0
      else {
        cover.assign(search.bestColumns)
        failures++
      }
    }
  },
})
