import type { Actor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Reader } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Sanction, SanctionKind } from '../gen/prisma/client.ts'
import { appealable, sanctionsInForce } from '../sanctions/in-force.ts'
import { followedBansOf } from '../sanctions/sharing/followed-bans.ts'
import { addressesOf, type Case } from './cases.ts'

/** The gravest first. */
const APPEALABLE: [SanctionKind, string][] = [
  ['BAN', 'a ban'],
  ['MUTE', 'a mute'],
  ['REMOVE', 'a removal'],
  ['STRIKE', 'a strike'],
  ['WARN', 'a warning'],
]

function silences({ kind }: Sanction): boolean {
  return kind === 'BAN' || kind === 'MUTE'
}

/** Whether they are muted or banned in that group, or without one, anywhere. */
export async function isSilenced(
  tx: Transaction,
  communityId: string,
  inboxId: string,
  groupId?: string,
): Promise<boolean> {
  const sanctions = await sanctionsInForce(tx, communityId, inboxId)
  if (sanctions.some((each) => silences(each) && (!groupId || each.communityWide || each.groupId === groupId))) {
    return true
  }
  return (await followedBansOf(tx, communityId, inboxId)).length > 0
}

interface Grounds {
  /** Fits after "against". */
  words: string
  silenced: boolean
  /** Set where it all concerns one group, so that its moderators can hear the appeal. */
  groupId: string | undefined
}

export async function groundsOfAppeal(
  tx: Transaction,
  communityId: string,
  inboxId: string,
): Promise<Grounds | undefined> {
  if ((await followedBansOf(tx, communityId, inboxId)).length > 0) {
    return { words: 'a ban on a followed list', silenced: true, groupId: undefined }
  }
  const sanctions = await sanctionsInForce(tx, communityId, inboxId)
  const [, words] = APPEALABLE.find(([kind]) => sanctions.some((each) => each.kind === kind)) ?? []
  if (!words) return undefined
  const [groupId, ...others] = new Set(sanctions.map(scopeOf))
  return { words, silenced: sanctions.some(silences), groupId: others.length === 0 ? groupId : undefined }
}

/** The ids of the sanctions against each case's member that the actor's role reaches, newest first. */
export async function liftableOfEach(
  reader: Pick<Reader, 'db'>,
  actor: Actor,
  cases: Case[],
): Promise<Map<Case, string[]>> {
  const subjects = cases.map(({ subjectInboxId }) => subjectInboxId)
  const addresses = await addressesOf(reader, actor, subjects)
  const sanctions = await reader.db.sanction.findMany({
    where: {
      communityId: { in: [...new Set(cases.map(({ communityId }) => communityId))] },
      AND: [appealable(), { OR: [{ inboxId: { in: subjects } }, { member: { in: [...addresses.values()].flat() } }] }],
    },
    orderBy: { id: 'desc' },
  })
  const reached = sanctions.filter((each) => may(actor, 'cases.work', each.communityId, scopeOf(each)))
  const against = ({ communityId, subjectInboxId: subject }: Case): Sanction[] =>
    reached.filter(
      (each) =>
        each.communityId === communityId &&
        (each.inboxId === subject || addresses.get(subject)?.includes(each.member ?? '')),
    )
  return new Map(cases.map((about) => [about, against(about).map(({ id }) => id)]))
}

function scopeOf({ communityWide, groupId }: Sanction): string | undefined {
  return communityWide ? undefined : (groupId ?? undefined)
}
