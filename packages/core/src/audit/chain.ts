import { createHmac } from 'node:crypto'
import type { AuditEntry, AuditHead } from '../gen/prisma/client.ts'
import type { Vault } from '../vault/vault.ts'

export interface Chain {
  entryMac(previousMac: string, entry: Omit<AuditEntry, 'mac'>): string
  head(communityId: string, sequence: number, entryMac: string): AuditHead
}

/** The key is not in the database, so whoever can only write there cannot mend a chain that they broke. */
export function auditChain(vault: Vault): Chain {
  const key = vault.derive('audit')
  const mac = (...fields: unknown[]): string => createHmac('sha256', key).update(JSON.stringify(fields)).digest('hex')

  return {
    entryMac(previousMac, { communityId, sequence, at, action, groupId, ...entry }) {
      // What may name a person enters as one digest, so it can be erased and the digest kept.
      const personal = mac('personal', entry.actorKind, entry.actorId, entry.actorName, entry.subject, entry.summary)
      return mac('entry', previousMac, communityId, sequence, at.getTime(), action, groupId, personal)
    },
    head: (communityId, sequence, entryMac) => ({
      communityId,
      sequence,
      entryMac,
      mac: mac('head', communityId, sequence, entryMac),
    }),
  }
}
