import type { Actor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Transaction } from '../database/connect.ts'
import type { Sanction, SanctionKind } from '../gen/prisma/client.ts'
import { followedBansOf, sanctionsInForce } from '../sanctions/index.ts'
import type { Case } from './cases.ts'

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
  if (sanctions.some((each) => silences(each) && (!groupId || each.communityWide || each.groupId === groupId)))
    return true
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

/** The sanctions against a case's member that the actor's role reaches. */
export async function liftableSanctions(tx: Transaction, actor: Actor, about: Case): Promise<Sanction[]> {
  const sanctions = await sanctionsInForce(tx, about.communityId, about.subjectInboxId)
  return sanctions.filter((sanction) => may(actor, 'cases.work', about.communityId, scopeOf(sanction)))
}

function scopeOf({ communityWide, groupId }: Sanction): string | undefined {
  return communityWide ? undefined : (groupId ?? undefined)
}
