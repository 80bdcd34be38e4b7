import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import type { RunQuery } from '../../shared/api'
import type { Metric } from '../../shared/analysis/scores'
import { remembered } from './remembered'

export type Filter = Required<
  Pick<RunQuery, 'search' | 'experimentIds' | 'instanceIds' | 'families' | 'methods' | 'statuses' | 'tags'>
> & {
  /** Days as `2020-11-04`, both included; empty for no limit. */
  firstDay: string
  lastDay: string
}

export function emptyFilter(): Filter {
  return {
    search: '',
    experimentIds: [],
    instanceIds: [],
    families: [],
    methods: [],
    statuses: [],
    tags: [],
    firstDay: '',
    lastDay: '',
  }
}

export function isFiltering(filter: Filter): boolean {
  return Object.values(filter).some((value) => value.length > 0)
}

export function queryOf({ firstDay, lastDay, ...query }: Filter): RunQuery {
  const moment = (day: string, time: string): number | undefined => new Date(`${day}T${time}`).getTime() || undefined
  return { ...query, from: moment(firstDay, '00:00'), until: moment(lastDay, '24:00') }
}

export const useRunFilter = defineStore('run-filter', () => {
  const router = useRouter()
  const filter = remembered('runs.filter', emptyFilter())
  const order = remembered<Pick<RunQuery, 'sort' | 'descending'>>('runs.order', { sort: 'id', descending: true })
  const query = computed(() => ({ ...queryOf(filter.value), ...order.value }))
  /** Kept so that coming back from a run finds the list where it was. */
  const scrollTop = ref(0)

  async function show(choices: Partial<Filter>): Promise<void> {
    filter.value = { ...emptyFilter(), ...choices }
    scrollTop.value = 0
    await router.push('/runs')
  }

  return { filter, order, query, scrollTop, show }
})

export const useComparison = defineStore('comparison', () => {
  const router = useRouter()
  const filter = remembered('compare.filter', emptyFilter())
  const options = remembered<{ metric: Metric; tab: string }>('compare.options', {
    metric: 'deviation',
    tab: 'summary',
  })
  /** Runs picked one by one, which the filter then narrows. */
  const picked = shallowRef<number[] | null>(null)

  async function show(choices: Partial<Filter>, runIds: number[] | null = null): Promise<void> {
    filter.value = { ...emptyFilter(), ...choices }
    picked.value = runIds
    await router.push('/compare')
  }

  return { filter, options, picked, show }
})
