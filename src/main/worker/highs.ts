import type { MipSolver } from '../../shared/methods/mip-solver'

export function loadHighs(): Promise<MipSolver> {
  return Promise.reject(new Error('No stage uses HiGHS.'))
}
