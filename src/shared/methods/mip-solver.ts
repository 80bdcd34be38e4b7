import type { Instance } from '../problem/instance'

export interface MipRequest {
  readonly instance: Instance
  readonly start: Int32Array | null
  readonly seconds: number
  onCover(columns: Int32Array): void
}

export type MipSolver = (request: MipRequest) => { readonly bound: number; readonly optimal: boolean }
