/** Lets a loop sleep until it is needed. A ring while it is awake cuts its next sleep short. */
export class Alarm {
  #rung = false
  #wake: (() => void) | undefined

  constructor(signal: AbortSignal) {
    signal.addEventListener('abort', this.ring)
  }

  readonly ring = (): void => {
    this.#rung = true
    this.#wake?.()
  }

  async sleep(atMostMs: number): Promise<void> {
    if (!this.#rung) {
      const { promise, resolve } = Promise.withResolvers<void>()
      const timer = setTimeout(resolve, atMostMs)
      this.#wake = resolve
      await promise
      clearTimeout(timer)
    }
    this.#rung = false
  }
}
