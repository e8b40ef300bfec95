import { emptyLog, type RosterLog } from './log.ts'
import { type Merged, mergeUpdates } from './merge.ts'
import { Overlay } from './overlay.ts'
import type { SignedBytes, Update } from './update.ts'

/** A roster held in memory. */
export class Replica {
  log: RosterLog
  readonly archive = new Overlay()

  constructor(chatId: string) {
    this.log = emptyLog(chatId)
  }

  async receive(offered: readonly SignedBytes[], verify?: (update: Update) => boolean): Promise<Merged> {
    const merged = await mergeUpdates(this.log, this.archive, offered, verify)
    this.log = merged.log
    this.archive.start = merged.log.base && (merged.snapshot ?? this.archive.start)
    for (const entry of [...merged.revised, ...merged.admitted]) this.archive.put(entry)
    return merged
  }
}
