import { createHash } from 'node:crypto'

const MAX_DELAY_MS = 50

/** Faults of subscriptions alone. Queries still tell the truth. */
export class StreamFaults {
  #omits: (() => boolean) | undefined
  #random: (() => number) | undefined
  #stall: PromiseWithResolvers<void> | undefined

  omit(share: number, seed: number): void {
    const random = seeded(seed)
    this.#omits = () => random() < share
  }

  reorder(seed: number): void {
    this.#random = seeded(seed)
  }

  stall(): void {
    this.#stall ??= Promise.withResolvers()
  }

  heal(): void {
    this.#stall?.resolve()
    this.#stall = undefined
    this.#omits = undefined
    this.#random = undefined
  }

  /** Resolves when streams are not stalled. */
  async flowing(): Promise<void> {
    await this.#stall?.promise
  }

  /** Sends one message now, late or never. */
  async deliver(send: () => void): Promise<void> {
    await this.flowing()
    if (this.#omits?.()) return
    if (this.#random) setTimeout(() => void this.flowing().then(send), this.#random() * MAX_DELAY_MS)
    else send()
  }
}

function seeded(seed: number): () => number {
  let draws = 0
  return () => createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32
}
