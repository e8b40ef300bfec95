import { isDeepStrictEqual } from 'node:util'
import {
  changesBetween,
  equivocators,
  type Merged,
  membersAtStake,
  mergeUpdates,
  type RosterChange,
  type RosterLog,
  type SignedBytes,
  type Update,
} from '@reeve/engine'
import type { Author } from '../../access/actor.ts'
import { bytesColumn } from '../../database/columns.ts'
import { noteRosterChange } from '../groups/holds.ts'
import { verdictColumns } from './archive.ts'
import { describeRosterChanges } from './describe.ts'
import { loadMembers, type RosterWrite, summaryColumn } from './roster-write.ts'

/** The only way in for updates, a bot's own and a peer's alike. `author` is who caused it, for the audit log. */
export async function takeIn(
  write: RosterWrite,
  offered: readonly SignedBytes[],
  author: Author,
  verify: (update: Update) => boolean,
): Promise<Merged> {
  await loadMembers(write, membersAtStake(write.log, offered))
  const before = write.log
  const merged = await mergeUpdates(before, write.archive, offered, verify)
  const { log, admitted } = merged
  write.log = log
  await storeWaiting(write, before.waiting)
  if (admitted.length === 0 && !merged.snapshot) return merged

  const changes = changesBetween(before.state, log.state)
  await storeEntries(write, merged)
  await storeStart(write, merged, before)
  await storeChanges(write, changes)
  await noteRosterChange(write, merged, changes)
  write.roster = await write.tx.roster.update({
    where: { id: write.roster.id },
    data: {
      name: log.state.name,
      admins: [...log.state.admins].sort(),
      summary: summaryColumn(log),
      updateCount: { increment: admitted.length },
      storedBytes: {
        increment: admitted.reduce((sum, { update }) => sum + update.bytes.length, merged.snapshot?.bytes.length ?? 0),
      },
      changedAt: new Date(),
      dueAt: new Date(),
    },
  })
  audit(write, before, changes, author)
  if (log.seal.rivals && !isDeepStrictEqual(log.seal, before.seal)) await detachAll(write, author)
  return merged
}

async function storeWaiting({ tx, roster, log }: RosterWrite, before: Update[]): Promise<void> {
  const gone = before.filter((update) => !log.waiting.includes(update)).map(({ id }) => id)
  const fresh = log.waiting.filter((update) => !before.includes(update))
  if (gone.length > 0) await tx.rosterWaitingUpdate.deleteMany({ where: { rosterId: roster.id, id: { in: gone } } })
  if (fresh.length === 0) return
  await tx.rosterWaitingUpdate.createMany({
    data: fresh.map(({ id, bytes, signature }) => {
      return { rosterId: roster.id, id, bytes: bytesColumn(bytes), signature: bytesColumn(signature) }
    }),
  })
}

async function storeEntries({ tx, roster }: RosterWrite, { admitted, revised }: Merged): Promise<void> {
  await tx.rosterUpdate.createMany({
    data: admitted.map((entry, index) => {
      const { id, author, seq, clock, bytes, signature } = entry.update
      return {
        ...{ rosterId: roster.id, id, author, seq, clock, position: roster.updateCount + index + 1 },
        ...{ bytes: bytesColumn(bytes), signature: bytesColumn(signature), ...verdictColumns(entry) },
      }
    }),
  })
  if (revised.length === 0) return
  const rows = revised.map((entry) => ({ id: entry.update.id, ...verdictColumns(entry) }))
  await tx.$executeRaw`
    UPDATE "RosterUpdate" u SET verdicts = r.verdicts, "hasVoid" = r."hasVoid", "sealedBy" = r."sealedBy"
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS r (id text, verdicts jsonb, "hasVoid" boolean, "sealedBy" int)
    WHERE u."rosterId" = ${roster.id} AND u.id = r.id`
}

/** A snapshot comes before all updates, and goes once the copy holds all that it covers. */
async function storeStart({ tx, roster }: RosterWrite, { log, snapshot }: Merged, before: RosterLog): Promise<void> {
  const rosterId = roster.id
  const hasBecomeWhole = before.base && !log.base
  if (snapshot || hasBecomeWhole) await tx.rosterUpdate.deleteMany({ where: { rosterId, position: 0 } })
  if (snapshot) {
    const { id, author, clock, bytes, signature, checkpoint } = snapshot
    await tx.rosterUpdate.createMany({
      data: {
        ...{ rosterId, id, author, seq: 0, clock, position: 0, verdicts: [], hasVoid: false },
        ...{ bytes: bytesColumn(bytes), signature: bytesColumn(signature), sealedBy: checkpoint.number },
      },
    })
  }
  if (!hasBecomeWhole) return
  // The history came backwards, and peers must be sent parents first. Positions are unique at every step.
  await tx.$executeRaw`UPDATE "RosterUpdate" SET position = -position WHERE "rosterId" = ${rosterId}`
  await tx.$executeRaw`
    UPDATE "RosterUpdate" u SET position = r.position
    FROM (SELECT id, row_number() OVER (ORDER BY clock, id) AS position
      FROM "RosterUpdate" WHERE "rosterId" = ${rosterId}) r
    WHERE u."rosterId" = ${rosterId} AND u.id = r.id`
}

/** A rival checkpoint can bring in anyone, also on the word of a former admin. No group follows that unasked. */
async function detachAll({ tx, roster, audit }: RosterWrite, author: Author): Promise<void> {
  const where = { rosterId: roster.id }
  const attachments = await tx.rosterAttachment.findMany({ where })
  await tx.rosterAttachment.deleteMany({ where })
  const summary = `Detached the roster "${roster.name}", since it has rival checkpoints.`
  for (const { groupId } of attachments) {
    audit.push({ author, action: 'roster.detached', groupId, subject: roster.id, summary })
  }
}

async function storeChanges({ tx, roster, log }: RosterWrite, changes: RosterChange[]): Promise<void> {
  if (changes.length === 0) return
  const subjects = changes.map((change) => ('member' in change ? change.member : change.name))
  const touched = [...new Set(changes.flatMap((change) => ('member' in change ? change.member : [])))]
  const present = touched.filter((member) => log.state.members.has(member))
  const absent = touched.filter((member) => !log.state.members.has(member))
  await tx.$executeRaw`
    WITH lines AS (
      INSERT INTO "RosterLine" ("rosterId", kind, subject)
      SELECT ${roster.id}, * FROM unnest(${changes.map(({ kind }) => kind)}::"RosterLineKind"[], ${subjects}::text[])
    ), gone AS (
      DELETE FROM "RosterMember" WHERE "rosterId" = ${roster.id} AND "inboxId" = ANY(${absent}::text[])
    ), returned AS (
      DELETE FROM "RosterLeaver" WHERE "rosterId" = ${roster.id} AND "inboxId" = ANY(${present}::text[])
    )
    INSERT INTO "RosterMember" ("rosterId", "inboxId", "isAdmin")
    SELECT ${roster.id}, id, id = ANY(${[...log.state.admins]}::text[]) FROM unnest(${present}::text[]) AS id
    ON CONFLICT ("rosterId", "inboxId") DO UPDATE SET "isAdmin" = excluded."isAdmin"`
}

function audit({ audit, roster, log }: RosterWrite, before: RosterLog, changes: RosterChange[], author: Author): void {
  const about = { author, subject: roster.id }
  const named = `the roster "${roster.name}"`
  if (before.tips.length === 0) {
    if (roster.learnedFrom) audit.push({ ...about, action: 'roster.learned', summary: `Shared ${named}.` })
    else audit.push({ ...about, action: 'roster.created', summary: `Created ${named}.` })
  }
  // What a stranger does with a roster that nobody here uses is no change to the community.
  if (!roster.adopted || before.tips.length === 0) return

  if (changes.length > 0) {
    audit.push({ ...about, action: 'roster.changed', summary: `Changed ${named}: ${describeRosterChanges(changes)}.` })
  }
  if (log.seal.number > before.seal.number && !log.seal.rivals) {
    const summary = `All admins of ${named} have signed checkpoint ${log.seal.number}.`
    audit.push({ ...about, action: 'roster.sealed', summary })
  }
  for (const signer of new Set(equivocators(log.tips)).difference(new Set(equivocators(before.tips)))) {
    const summary = `${signer} signed two different updates with one number in ${named}.`
    audit.push({ ...about, action: 'roster.equivocated', summary })
  }
}
