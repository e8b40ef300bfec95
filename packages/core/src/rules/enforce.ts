import type { InboxId } from '@reeve/engine'
import { consequences, type RuleAction } from '@reeve/rules'
import type { Author } from '../access/actor.ts'
import { type Flag, openCases } from '../cases/open-cases.ts'
import { predatesRestore } from '../restores/doubt.ts'
import { impose, type Order } from '../sanctions/index.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { trackBursts } from './bursts.ts'
import { leadUpTo } from './lead-up.ts'
import type { LiveRule } from './live-rules.ts'

/** One message, rename or join, and the rules that it broke. */
export interface Offence {
  member: InboxId
  /** By the network's clock. */
  at: number
  isDeletable: boolean
  messageId?: string
  /** For a raid. Nobody joins by their own act, so the one case is about whoever let them in. */
  adder?: InboxId
  matches: { rule: LiveRule; finding: string }[]
}

interface Verdict {
  offence: Offence
  rule: LiveRule
  finding: string
  actions: RuleAction[]
  isAnswer: boolean
}

const BEFORE_RESTORE = 'Reeve was restored from a backup since, and may have dealt with this already.'

export function ruleAuthor({ id, name }: LiveRule): Author {
  return { kind: 'RULE', id, name }
}

export async function enforce(write: LaneWrite, offences: Offence[]): Promise<void> {
  if (offences.length === 0) return
  const { tx, lane, group, audit } = write
  const verdicts = await verdictsOn(write, offences)

  await tx.ruleHit.createMany({
    data: verdicts.map(({ offence, rule, isAnswer }) => ({
      ...{ ruleId: rule.id, groupId: group.id, inboxId: offence.member, at: new Date(offence.at) },
      ...{ observed: rule.mode === 'OBSERVE', answered: isAnswer },
    })),
  })

  const flags: Flag[] = []
  for (const [rule, its] of Map.groupBy(verdicts, ({ rule }) => rule)) {
    const failures = await carryOut(write, rule, its)
    // What a rule could not do must come before a person, or a group would lose its protection unnoticed.
    const flagged = its.filter((verdict) => verdict.actions.includes('FLAG') || failures.has(verdict))
    const once = its[0]?.offence.adder ? flagged.slice(0, 1) : flagged
    flags.push(...once.map((verdict) => flagFor(group.id, verdict, failures.get(verdict))))
  }

  audit.push(...(await openCases(tx, lane.community.id, flags)))
}

/** Returns why, for each verdict that could not be carried out in full. */
async function carryOut(write: LaneWrite, rule: LiveRule, verdicts: Verdict[]): Promise<Map<Verdict, string>> {
  const { core, tx, lane, group, audit, wake } = write
  const ordered = verdicts.flatMap((verdict) => ordersFor(group.id, verdict).map((order) => ({ verdict, order })))
  // Only deleting does no harm a second time.
  const isStale = ({ verdict, order }: (typeof ordered)[number]): boolean =>
    order.kind !== 'DELETE' && predatesRestore(lane, new Date(verdict.offence.at))
  const all = ordered.filter((each) => !isStale(each))
  const lockdown = all.find(({ order }) => order.kind === 'LOCKDOWN')
  const due = all.filter((each) => each.order.kind !== 'LOCKDOWN' || each === lockdown)

  const imposition = { communityId: lane.community.id, author: ruleAuthor(rule), ruleId: rule.id }
  const offences = verdicts.map(({ offence }) => offence)
  const reason = reasonOf(rule)
  const leadUp = await leadUpTo(write, rule, offences)
  const earlier = leadUp.map(({ groupId, ...message }): Order => ({ kind: 'DELETE', groupId, message, reason }))
  const imposed = await impose(core, tx, imposition, [...due.map(({ order }) => order), ...earlier])
  audit.push(...imposed.audit)
  wake.push(...imposed.wake)
  return new Map([
    ...due.flatMap(({ verdict }, index) => {
      const failure = imposed.outcomes[index]?.failure
      return failure ? [[verdict, failure.message] as const] : []
    }),
    ...ordered.filter(isStale).map(({ verdict }) => [verdict, BEFORE_RESTORE] as const),
  ])
}

async function verdictsOn(write: LaneWrite, offences: Offence[]): Promise<Verdict[]> {
  const hits = offences.flatMap(({ matches, member, at }) => matches.map(({ rule }) => ({ rule, member, at })))
  // The lock keeps a rule from being deleted under its hits.
  const standing = await write.tx.$queryRaw<{ id: string; isConfirmed: boolean }[]>`
    SELECT r.id, g.standing = 'CONFIRMED' AS "isConfirmed" FROM "Rule" r, "Group" g
    WHERE r.id = ANY(${[...new Set(hits.map(({ rule }) => rule.id))]}::text[]) AND g.id = ${write.group.id}
    FOR KEY SHARE OF r`
  const isConfirmed = standing.every((row) => row.isConfirmed)
  const answeredFor = await trackBursts(write, hits)

  return offences.flatMap((offence) => {
    const { member, at, isDeletable } = offence
    const matches = offence.matches
      .filter(({ rule }) => standing.some(({ id }) => id === rule.id))
      .map((match) => ({ ...match, answered: answeredFor({ rule: match.rule, member, at }) }))
    return consequences(matches, { isConfirmed, isDeletable }).map(({ answered, ...verdict }) => {
      return { ...verdict, offence, isAnswer: answered !== 'here' }
    })
  })
}

function ordersFor(groupId: string, { offence, rule, actions }: Verdict): Order[] {
  const message = messageOf(offence)
  const reason = reasonOf(rule)
  const lengths: Partial<Record<RuleAction, number | null>> = {
    MUTE: rule.muteSeconds,
    BAN: rule.banSeconds,
    LOCKDOWN: rule.lockdownSeconds,
  }
  return actions.flatMap((kind): Order[] => {
    if (kind === 'FLAG' || (kind === 'DELETE' && !message)) return []
    const seconds = lengths[kind]
    const expiresAt = seconds ? new Date(Date.now() + seconds * 1000) : undefined
    return [{ kind, groupId, reason, expiresAt, ...(kind !== 'LOCKDOWN' && { member: offence.member, message }) }]
  })
}

function reasonOf({ reason, name }: LiveRule): string {
  return reason ?? `Broke the rule "${name}".`
}

function flagFor(groupId: string, { offence, rule, finding }: Verdict, failure: string | undefined): Flag {
  const sentences = [
    `${rule.name}: ${finding}${offence.adder ? ', the last of them by this member' : ''}.`,
    rule.actions.includes('DELETE') && !offence.isDeletable && 'XMTP cannot delete this kind of message.',
    failure && `The rule could not act: ${failure}`,
  ]
  return {
    ...{ source: 'RULE', groupId, ruleId: rule.id, author: ruleAuthor(rule), observed: rule.mode === 'OBSERVE' },
    subject: offence.adder ?? offence.member,
    message: messageOf(offence),
    trigger: sentences.filter(Boolean).join(' '),
  }
}

function messageOf({ messageId, member }: Offence): Flag['message'] {
  return messageId === undefined ? undefined : { messageId, senderInboxId: member }
}
