import { type CommitVerdict, continuesLog, type LogState, logKeyOf } from '@reeve/engine'
import type { CommitLogStatus, CommitRecord } from '../gen/prisma/client.ts'

export interface Publication {
  status: CommitLogStatus
  signer?: Uint8Array
  verdicts: CommitVerdict[]
}

/** What a super admin should add to a log: those of its records that members' apps would keep. */
export function planPublication(
  { key, head }: LogState,
  /** In order of preference. */
  signers: readonly Uint8Array[],
  /** Those after the log's head, oldest first. */
  records: readonly Omit<CommitRecord, 'laneId' | 'readAt'>[],
): Publication {
  const signer = signers.find((each) => key === undefined || logKeyOf(each) === key)
  if (!signer) return { status: 'FOREIGN_KEY', verdicts: [] }

  const verdicts: CommitVerdict[] = []
  for (const { outcome, epoch, sequence, before, authenticator } of records) {
    if (outcome === 'JOINED') continue
    const verdict = { sequence, before, authenticator, epoch: BigInt(epoch), applied: outcome !== 'REFUSED' }
    if (!continuesLog(verdicts.at(-1) ?? head, verdict)) return { status: 'BROKEN', signer, verdicts }
    verdicts.push(verdict)
  }
  return { status: 'PUBLISHING', signer, verdicts }
}
