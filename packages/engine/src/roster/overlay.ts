import type { InboxId } from '../ids.ts'
import type { Archive, Entry } from './log.ts'
import type { Snapshot } from './update.ts'

/** An archive as it will be once a merge is stored. Without one beneath it, it is an archive in memory. */
export class Overlay implements Archive {
  /** New and changed entries, in the order in which they were first put. */
  readonly entries = new Map<string, Entry>()
  /** A snapshot in place of the one beneath. */
  start: Snapshot | undefined
  readonly #beneath: Archive | undefined
  readonly #idsByClock = new Map<number, Set<string>>()
  #lastClock = 0

  constructor(beneath?: Archive) {
    this.#beneath = beneath
  }

  put(entry: Entry): void {
    const { id, clock } = entry.update
    this.entries.set(id, entry)
    this.#idsByClock.set(clock, (this.#idsByClock.get(clock) ?? new Set<string>()).add(id))
    this.#lastClock = Math.max(this.#lastClock, clock)
  }

  async find(ids: readonly string[]): Promise<Entry[]> {
    return this.#over(await this.#beneath?.find(ids), ids)
  }

  async since(clock: number): Promise<Entry[]> {
    const ids: string[] = []
    for (let each = clock; each <= this.#lastClock; each++) ids.push(...(this.#idsByClock.get(each) ?? []))
    return this.#over(await this.#beneath?.since(clock), ids)
  }

  async by(author: InboxId): Promise<Entry[]> {
    const ids = [...this.entries.values()].flatMap(({ update }) => (update.author === author ? update.id : []))
    return this.#over(await this.#beneath?.by(author), ids)
  }

  async snapshot(): Promise<Snapshot | undefined> {
    return this.start ?? this.#beneath?.snapshot()
  }

  #over(stored: Entry[] | undefined, ids: readonly string[]): Entry[] {
    const unchanged = (stored ?? []).filter(({ update }) => !this.entries.has(update.id))
    return [...unchanged, ...ids.flatMap((id) => this.entries.get(id) ?? [])]
  }
}
