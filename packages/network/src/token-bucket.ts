import type { Rate } from './limits.ts'

export class TokenBucket {
  readonly #rate: Rate
  #tokens: number
  #countedAt = performance.now()

  constructor(rate: Rate) {
    this.#rate = rate
    this.#tokens = rate.burst
  }

  get isFull(): boolean {
    return this.#refill() >= this.#rate.burst
  }

  /** Takes the tokens if they are all there. */
  take(cost: number): boolean {
    if (this.#refill() < cost) return false
    this.#tokens -= cost
    return true
  }

  /** Takes the tokens on credit, and says in how many milliseconds they are earned. So callers are served in order. */
  reserve(cost: number): number {
    this.#tokens = this.#refill() - cost
    return Math.max(0, Math.ceil((-this.#tokens * 60_000) / this.#rate.perMinute))
  }

  #refill(): number {
    const now = performance.now()
    const earned = ((now - this.#countedAt) * this.#rate.perMinute) / 60_000
    this.#tokens = Math.min(this.#rate.burst, this.#tokens + earned)
    this.#countedAt = now
    return this.#tokens
  }
}
