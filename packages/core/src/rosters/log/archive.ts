import {
  type Archive,
  decodeUpdate,
  type Entry,
  isSnapshot,
  type SignedBytes,
  type Update,
  type Verdict,
} from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, RosterUpdate } from '../../gen/prisma/client.ts'

export function archiveOf(tx: Transaction, rosterId: string): Archive {
  const read = async (where: Prisma.RosterUpdateWhereInput): Promise<Entry[]> =>
    (await tx.rosterUpdate.findMany({ where: { rosterId, seq: { gt: 0 }, ...where } })).map(toEntry)
  return {
    find: (ids) => read({ id: { in: [...ids] } }),
    since: (clock) => read({ clock: { gte: clock } }),
    by: (author) => read({ author }),
    async snapshot() {
      const row = await tx.rosterUpdate.findUnique({ where: { rosterId_position: { rosterId, position: 0 } } })
      const update = row && storedUpdate(row)
      return update && isSnapshot(update) ? update : undefined
    },
  }
}

export function toEntry(row: RosterUpdate): Entry {
  return { update: storedUpdate(row), verdicts: row.verdicts as Verdict[], sealedBy: row.sealedBy ?? undefined }
}

/** Its signature was checked before it was stored. */
export function storedUpdate(row: SignedBytes & { id: string }): Update {
  const update = decodeUpdate(row)
  if (!update) throw new Error(`The stored roster update ${row.id} cannot be read.`)
  return update
}

/** What is sealed is never undone, so all that its verdicts still have to say is why an event is void. */
export function verdictColumns({ verdicts, sealedBy }: Entry): Pick<RosterUpdate, 'hasVoid' | 'sealedBy'> & {
  verdicts: Verdict[]
} {
  const hasVoid = verdicts.some((verdict) => 'void' in verdict)
  return { verdicts: sealedBy === undefined || hasVoid ? verdicts : [], hasVoid, sealedBy: sealedBy ?? null }
}
