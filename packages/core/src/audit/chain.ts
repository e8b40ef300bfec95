import { createHmac } from 'node:crypto'
import type { AuditEntry, AuditHead } from '../gen/prisma/client.ts'
import type { Vault } from '../vault/vault.ts'

type Entry = Omit<AuditEntry, 'mac'>
type Words = Pick<AuditEntry, 'actorId' | 'actorName' | 'subject' | 'summary'>

export interface Chain {
  entryMac(previousMac: string, entry: Entry): string
  /** The entry with other words, and the same MAC. One that was tampered with stays broken. */
  redacted(entry: AuditEntry, words: Words): AuditEntry
  head(communityId: string, sequence: number, entryMac: string): AuditHead
}

/** The key is not in the database, so whoever can only write there cannot mend a chain that they broke. */
export function auditChain(vault: Vault): Chain {
  const key = vault.macKey('audit')
  const mac = (...fields: unknown[]): string => createHmac('sha256', key).update(JSON.stringify(fields)).digest('hex')

  // What may name a person enters as one digest, so it can be erased and the digest kept.
  const digestOf = (entry: Entry): string =>
    mac('personal', entry.actorKind, entry.actorId, entry.actorName, entry.subject, entry.summary)
  const erasureMacOf = (entry: Entry): string =>
    mac('erasure', entry.communityId, entry.sequence, entry.erasedDigest, digestOf(entry))
  const firstDigestOf = (entry: Entry): string =>
    entry.erasedDigest && entry.erasureMac === erasureMacOf(entry) ? entry.erasedDigest : digestOf(entry)

  return {
    entryMac(previousMac, entry) {
      const { communityId, sequence, at, action, groupId } = entry
      return mac('entry', previousMac, communityId, sequence, at.getTime(), action, groupId, firstDigestOf(entry))
    },
    redacted(entry, words) {
      const next = { ...entry, ...words, erasedDigest: firstDigestOf(entry) }
      return { ...next, erasureMac: erasureMacOf(next) }
    },
    head: (communityId, sequence, entryMac) => ({
      communityId,
      sequence,
      entryMac,
      mac: mac('head', communityId, sequence, entryMac),
    }),
  }
}
