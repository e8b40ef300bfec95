import type { Shape } from './mutate/bytes.fixture.ts'

export interface Target {
  /** Valid inputs, which `read` must accept. */
  samples: (Uint8Array | string)[]
  shape?: Shape
  /** Truthy if the parser took the input. It may throw only what `refusals` lists. */
  read(input: Buffer): unknown
  refusals?: (abstract new (...args: never[]) => Error)[]
  /** How many inputs it gets in a short run. Fewer where each one is signed. */
  inputs: number
}

export type Targets = Record<string, Target>

export interface Plan {
  /** A module whose default export makes the targets. */
  targets: string
  seed: number
  scale: number
  /** CPU time, so that a busy machine makes no hang. */
  secondsPerInput: number
  /** For the heap, and again for what lies outside it. */
  megabytes: number
}

export type Tally = Record<string, { inputs: number; accepted: number; slowestMs: number }>
