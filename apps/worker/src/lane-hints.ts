import type { Core } from '@reeve/core'
import { type Cursor, isAfter, START } from '@reeve/network'

/** Most of what a stream announces is a lane's own echo, or a backlog that it is reading. Those need no job. */
export class LaneHints {
  readonly #core: Core
  /** For each lane that runs in this process, the latest news since it started. */
  readonly #heard = new Map<string, Cursor>()

  constructor(core: Core) {
    this.#core = core
  }

  hear(laneId: string, news: Cursor): void {
    if (this.#heard.has(laneId)) this.#heard.set(laneId, news)
    else if (isAfter(news, this.#core.conversations.peek(laneId)?.cursor ?? START)) this.#core.jobs.add('lane', laneId)
  }

  async during(laneId: string, run: () => Promise<void>): Promise<void> {
    if (!this.#heard.has(laneId)) this.#heard.set(laneId, START)
    try {
      await run()
    } finally {
      const news = this.#heard.get(laneId) ?? START
      this.#heard.delete(laneId)
      this.hear(laneId, news)
    }
  }
}
