import { asInboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { authorise, may } from '../../access/permissions.ts'
import type { Core } from '../../core.ts'
import { textColumn } from '../../database/columns.ts'
import { type Failure, found, ReeveError } from '../../errors.ts'
import { namedCommunity } from '../../fleet/subjects.ts'
import { memberRef, withDefault } from '../../input/fields.ts'
import { parseInput } from '../../input/parse.ts'
import type { NamedMember } from '../../operations/named-members.ts'
import { findOperation, type Operation } from '../../operations/operations.ts'
import { runCommand } from '../command.ts'
import { drawUp } from '../docket.ts'
import { readFacts } from '../facts.ts'
import { identify, purgeSince, sanctionEnd, sanctionReason } from '../fields.ts'
import { impose } from '../impose.ts'
import type { Imposition, Order, Outcome } from '../order.ts'

const ban = z.object({
  member: memberRef,
  reason: withDefault(sanctionReason, ''),
  expiresAt: sanctionEnd,
  purgeSince: purgeSince.nullish(),
})

const many = z.object({
  bans: z
    .array(z.looseObject({ member: z.string() }))
    .min(1, 'must name someone')
    .max(10_000, 'takes at most 10,000 members at a time'),
})

/** An entry of a request: an order, or why it is none. */
type Line = { given: string } & ({ order: Order } | { failure: Failure })

/** What is known to stand in the way refuses the request. */
export async function banMember(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const by = await authorised(core, actor, input)
  return request(core, actor, by, input, 'banMember', [parseInput(many.shape.bans.element, input)])
}

/** One who cannot be banned stops nobody else. The operation's id is that of the batch. */
export async function banMembers(core: Core, actor: Actor, input: unknown): Promise<Operation> {
  const by = await authorised(core, actor, input)
  return request(core, actor, by, input, 'banMembers', parseInput(many, input).bans)
}

/** Why each entry would be refused, if it would. */
export async function previewBans(core: Core, actor: Actor, input: unknown): Promise<(Failure | undefined)[]> {
  const by = await authorised(core, actor, input)
  const lines = await readLines(core, parseInput(many, input).bans)
  const orders = ordersOf(lines)
  const { outcomes } = drawUp(await readFacts(core, core.db, by.communityId, orders), { ...by, batchId: '' }, orders)
  return resultsOf(lines, outcomes).map(({ failure }) => failure)
}

async function authorised(core: Core, actor: Actor, input: unknown): Promise<Imposition> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'sanctions.impose', communityId)
  return { communityId, author: actor, mayDemote: may(actor, 'groups.govern', communityId) }
}

async function request(
  core: Core,
  actor: Actor,
  by: Imposition,
  input: unknown,
  name: 'banMember' | 'banMembers',
  entries: { member: string }[],
): Promise<Operation> {
  const { id } = await runCommand(core, actor, {
    ...{ name, input, communityId: by.communityId },
    async prepare(operationId) {
      const lines = await readLines(core, entries)
      const results = (outcomes: Outcome[]): NamedMember[] => {
        const named = resultsOf(lines, outcomes)
        if (name === 'banMember' && named[0]?.failure) throw ReeveError.from(named[0].failure)
        return named
      }
      return (tx) => impose(core, tx, { ...by, batchId: operationId }, ordersOf(lines), { operationId, results })
    },
  })
  return found(await findOperation(core, actor, id), 'operation')
}

async function readLines(core: Core, entries: { member: string }[]): Promise<Line[]> {
  const parsed = entries.map((entry) => ({ given: textColumn(entry.member.slice(0, 200)), ...ban.safeParse(entry) }))
  const refs = parsed.flatMap(({ data }) => data?.member ?? [])
  const identities = (await identify(core, refs)).values()
  return parsed.map(({ given, data, error }): Line => {
    if (data) return { given, order: { ...data, kind: 'BAN', member: undefined, ...identities.next().value } }
    const [issue] = error.issues
    return {
      given,
      failure: { code: 'BAD_INPUT', message: textColumn(`${issue?.path.join('.')}: ${issue?.message}.`) },
    }
  })
}

function ordersOf(lines: Line[]): Order[] {
  return lines.flatMap((line) => ('order' in line ? line.order : []))
}

function resultsOf(lines: Line[], outcomes: Outcome[]): NamedMember[] {
  const remaining = outcomes.values()
  return lines.map(({ given, ...line }) => {
    if ('failure' in line) return { given, inboxId: undefined, failure: line.failure }
    const { member } = line.order
    return { given, inboxId: member ? asInboxId(member) : undefined, failure: remaining.next().value?.failure }
  })
}
