import type { InboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { lockCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { policyEntries } from '../governance/policy-entries.ts'
import { label, type MemberRef, memberRef, plainVersion, withDefault } from '../input/fields.ts'
import { removeOnce, runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { namedMembers } from '../operations/named-members.ts'
import { markDue } from '../sync/due.ts'
import { whyAboveBot } from '../versions/raise-min-version.ts'
import { cancelRepairs } from './cancel-repairs.ts'
import { findTemplate, namedTemplate, type Template } from './templates.ts'
import type { Terms } from './terms.ts'

const people = z.array(memberRef).max(50, 'takes at most 50 people')

/** What is left out stays as it is. A null `minVersion` takes it out of the template. */
const edits = z.object({
  name: label.nullish(),
  policies: policyEntries.nullish(),
  admins: people.nullish(),
  superAdmins: people.nullish(),
  minVersion: plainVersion.nullish(),
  repairDrift: z.boolean().nullish(),
})

const NO_TERMS: Terms = { policies: [], admins: [], superAdmins: [], minVersion: null }

export async function createTemplate(core: Core, actor: Actor, input: unknown): Promise<Template> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'templates.manage', communityId)
  const given = parseInput(edits.extend({ name: label, repairDrift: withDefault(z.boolean(), false) }), input)
  const { name, repairDrift } = given

  const { id } = await runOnce(core, actor, {
    name: 'createTemplate',
    input,
    async prepare(id) {
      const terms = await editedTerms(core, NO_TERMS, given)
      return async (tx) => {
        await claimName(tx, { id, communityId, name })
        await tx.template.create({ data: { id, communityId, name, terms, repairDrift } })
        const summary = `Created the template "${name}".`
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'template.created', subject: id, summary }])
      }
    },
  })
  return found(await findTemplate(core, actor, id), 'template')
}

export async function updateTemplate(core: Core, actor: Actor, input: unknown): Promise<Template> {
  const template = await namedTemplate(core, actor, input)
  const { id, communityId } = template
  authorise(actor, 'templates.manage', communityId)
  const given = parseInput(edits, input)
  const name = given.name ?? template.name

  await runOnce(core, actor, {
    name: 'updateTemplate',
    input,
    resultId: id,
    async prepare() {
      const terms = await editedTerms(core, template.terms, given)
      return async (tx) => {
        await claimName(tx, { id, communityId, name })
        await tx.template.updateMany({
          where: { id },
          data: { name, terms, repairDrift: given.repairDrift ?? undefined },
        })
        if (given.repairDrift === false) await stopRepairs(tx, id)
        if (given.repairDrift && !template.repairDrift) await startRepairs(tx, id)
        const summary = `Edited the template "${name}". No group changes until it is applied.`
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'template.updated', subject: id, summary }])
      }
    },
  })
  return namedTemplate(core, actor, input)
}

/** Its groups stay as they are, and are no longer watched for drift. */
export function deleteTemplate(core: Core, actor: Actor, input: unknown): Promise<Template> {
  return removeOnce(core, actor, {
    name: 'deleteTemplate',
    input,
    async find() {
      const template = await namedTemplate(core, actor, input)
      authorise(actor, 'templates.manage', template.communityId)
      return template
    },
    async remove(tx, { id, communityId, name }) {
      await stopRepairs(tx, id)
      if ((await tx.template.deleteMany({ where: { id } })).count === 0) return
      const summary = `Deleted the template "${name}".`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'template.deleted', subject: id, summary }])
    },
  })
}

/** Whoever approved applying it once did not approve having it restored from now on. */
async function startRepairs(tx: Transaction, templateId: string): Promise<void> {
  await markDue(tx, { group: { governance: { templateId } } })
  await tx.governance.updateMany({ where: { templateId }, data: { approvedBy: null } })
}

async function stopRepairs(tx: Transaction, templateId: string): Promise<void> {
  const governed = await tx.governance.findMany({ where: { templateId }, select: { groupId: true } })
  await cancelRepairs(
    tx,
    governed.map(({ groupId }) => groupId),
  )
}

async function editedTerms(core: Core, terms: Terms, given: z.output<typeof edits>): Promise<Terms> {
  const tooHigh = given.minVersion && whyAboveBot(given.minVersion, core.protocolVersion)
  if (tooHigh) throw ReeveError.from(tooHigh)

  const superAdmins = given.superAdmins ? await resolve(core, given.superAdmins) : terms.superAdmins
  const admins = given.admins ? await resolve(core, given.admins) : terms.admins
  return {
    policies: given.policies ?? terms.policies,
    admins: admins.filter((id) => !superAdmins.includes(id)),
    superAdmins,
    minVersion: given.minVersion === undefined ? terms.minVersion : given.minVersion,
  }
}

async function resolve(core: Core, refs: MemberRef[]): Promise<InboxId[]> {
  const members = namedMembers(core)
  const inboxIds = await members.many(refs)
  const unknown = members.all.find(({ failure }) => failure)?.failure
  if (unknown) throw new ReeveError('NOT_FOUND', unknown.message)
  return inboxIds
}

async function claimName(
  tx: Transaction,
  { id, communityId, name }: Pick<Template, 'id' | 'communityId' | 'name'>,
): Promise<void> {
  await lockCommunity(tx, communityId)
  if (await tx.template.count({ where: { communityId, name, id: { not: id } } })) {
    throw new ReeveError('BAD_INPUT', `There is already a template called "${name}".`)
  }
}
