import type { IdentityApi, MlsApi } from '@reeve/network/wire'

export type Method = Capitalize<keyof (typeof MlsApi)['method'] | keyof (typeof IdentityApi)['method']>

/** `before`: the relay never hears of the call. `after`: it has done the work, and its reply is what suffers. */
export type Moment = 'before' | 'after'

export const STATUS = {
  unknown: 2,
  invalid_argument: 3,
  deadline_exceeded: 4,
  permission_denied: 7,
  resource_exhausted: 8,
  failed_precondition: 9,
  aborted: 10,
  unimplemented: 12,
  internal: 13,
  unavailable: 14,
} as const

export interface Failure {
  times?: number
  code?: keyof typeof STATUS
  when?: Moment
}

export interface Hold {
  reached: Promise<void>
  release(): void
}

interface Fault {
  method: string
  when: Moment
  times: number
  /** Resolves to the status to answer with, or to undefined to let the call go on. */
  strike(): Promise<number | undefined>
}

export class CallFaults {
  #faults: Fault[] = []
  #releases: (() => void)[] = []
  readonly #records = new Map<string, Uint8Array[]>()

  record(method: Method): Uint8Array[] {
    const bodies: Uint8Array[] = []
    this.#records.set(method, bodies)
    return bodies
  }

  note(method: string, body: Uint8Array): void {
    this.#records.get(method)?.push(body)
  }

  fail(method: Method, { times = Infinity, code = 'unavailable', when = 'before' }: Failure = {}): Promise<void> {
    const hit = Promise.withResolvers<void>()
    const strike = async () => {
      hit.resolve()
      return STATUS[code]
    }
    this.#faults.push({ method, when, times, strike })
    return hit.promise
  }

  hold(method: Method, { when = 'before' }: { when?: Moment } = {}): Hold {
    const reached = Promise.withResolvers<void>()
    const released = Promise.withResolvers<undefined>()
    const strike = () => {
      reached.resolve()
      return released.promise
    }
    const release = () => released.resolve(undefined)
    this.#faults.push({ method, when, times: 1, strike })
    this.#releases.push(release)
    return { reached: reached.promise, release }
  }

  async strike(method: string, when: Moment): Promise<number | undefined> {
    const fault = this.#faults.find((fault) => fault.method === method && fault.when === when && fault.times > 0)
    if (!fault) return undefined
    fault.times--
    return fault.strike()
  }

  heal(): void {
    this.#faults = []
    for (const release of this.#releases.splice(0)) release()
  }
}
