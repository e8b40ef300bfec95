import { setTimeout as sleep } from 'node:timers/promises'
import type { Logger } from 'pino'

const STOP_WITHIN_MS = 30_000

/** Stops its parts in the reverse of the order they started in. One that fails or hangs does not hold up the rest. */
export class RunningParts {
  readonly #parts: { name: string; stop(): Promise<void> }[] = []
  readonly #log: Logger

  constructor(log: Logger) {
    this.#log = log
  }

  add(name: string, stop: () => Promise<void>): void {
    this.#parts.push({ name, stop })
  }

  async stop(): Promise<void> {
    for (const { name, stop } of this.#parts.splice(0).reverse()) {
      const done = new AbortController()
      try {
        const late = await Promise.race([
          stop().then(() => false),
          sleep(STOP_WITHIN_MS, true, { signal: done.signal }),
        ])
        if (late) this.#log.warn(`The ${name} did not stop in time`)
      } catch (err) {
        this.#log.error({ err }, `The ${name} did not stop cleanly`)
      } finally {
        done.abort()
      }
    }
  }
}
