import { type Archive, decodeUpdate, type Entry, type SignedBytes, type Update, type Verdict } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, RosterUpdate } from '../../gen/prisma/client.ts'

export function archiveOf(tx: Transaction, rosterId: string): Archive {
  const read = async (where: Prisma.RosterUpdateWhereInput): Promise<Entry[]> =>
    (await tx.rosterUpdate.findMany({ where: { rosterId, ...where } })).map(toEntry)
  return {
    find: (ids) => read({ id: { in: [...ids] } }),
    since: (clock) => read({ clock: { gte: clock } }),
    by: (author) => read({ author }),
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

export function verdictColumns({ verdicts, sealedBy }: Entry): Pick<RosterUpdate, 'hasVoid' | 'sealedBy'> & {
  verdicts: Verdict[]
} {
  return { verdicts, hasVoid: verdicts.some((verdict) => 'void' in verdict), sealedBy: sealedBy ?? null }
}
