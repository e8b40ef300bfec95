import { z } from 'zod'
import { type Actor, actorOfOperator } from '../access/actor.ts'
import { authorise, may, roleIn } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { isId, newId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { MINUTE_MS } from '../durations.ts'
import { found, ReeveError } from '../errors.ts'
import type { LinkedInbox } from '../gen/prisma/client.ts'
import { removeOnce, runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { type Act, type Asked, say } from './asked.ts'
import { digestOfCode, newCode } from './codes.ts'

const CODE_MS = 10 * MINUTE_MS

export interface LinkCode {
  code: string
  expiresAt: Date
}

export async function createLinkCode(core: Core, actor: Actor, input: unknown): Promise<LinkCode> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  await requireCommunity(core, actor, communityId, 'community.enter')
  // A linked inbox has its operator's whole role, which may be more than a key of theirs has.
  if (actor.kind !== 'OPERATOR') throw new ReeveError('FORBIDDEN', 'Only a signed-in operator can link an inbox.')

  const code = newCode('LINK')
  const proof = { digest: digestOfCode(core, code), expiresAt: new Date(Date.now() + CODE_MS) }
  const owner = { communityId, operatorId: actor.id }
  const { repeated } = await runOnce(core, actor, {
    name: 'createLinkCode',
    input,
    prepare: async () => async (tx) => {
      await tx.linkCode.upsert({
        where: { communityId_operatorId: owner },
        create: { ...owner, ...proof },
        update: proof,
      })
    },
  })
  if (repeated) throw new ReeveError('ALREADY_DONE', 'This request already made a code. A secret is shown only once.')
  return { code, expiresAt: proof.expiresAt }
}

export async function link(core: Core, { communityId, sender: inboxId, state }: Asked, code: string): Promise<Act> {
  if (state) return say('Others could read that link code, so it is void. Make a new one, and send it here.')
  const digest = digestOfCode(core, code)
  const issued = await core.db.linkCode.findUnique({ where: { digest } })
  const valid = issued?.communityId === communityId && issued.expiresAt.getTime() > Date.now()
  const author = valid ? await actorOfOperator(core, issued.operatorId) : undefined
  return async (tx) => {
    // Whatever is wrong with it, others can now read it.
    const { count } = await tx.linkCode.deleteMany({ where: { digest } })
    if (count === 0 || !author || !roleIn(author, communityId)) {
      return { answer: 'That link code is wrong, used or too old. Make a new one in the dashboard.', wrongCode: true }
    }
    await tx.linkedInbox.deleteMany({ where: { communityId, inboxId } })
    await tx.linkedInbox.createMany({ data: { id: newId(), communityId, inboxId, operatorId: author.id } })
    return {
      answer: `This inbox is now linked to ${author.name}. Your commands act with that operator's role. Send /help for them.`,
      receipt: true,
      audit: [{ author, action: 'inbox.linked', subject: inboxId, summary: `Proved that ${inboxId} is their inbox.` }],
    }
  }
}

/** With the role that they have now. */
export async function linkedOperator(core: Core, { communityId, sender: inboxId }: Asked): Promise<Actor | undefined> {
  const linked = await core.db.linkedInbox.findUnique({ where: { communityId_inboxId: { communityId, inboxId } } })
  return linked ? actorOfOperator(core, linked.operatorId) : undefined
}

/** An owner sees everyone's. */
export function listLinkedInboxes(
  { db }: Core,
  actor: Actor,
  communityId: string,
  page: PageRequest,
): Promise<Page<LinkedInbox>> {
  authorise(actor, 'community.enter', communityId)
  const where = may(actor, 'operators.manage', communityId) ? { communityId } : { communityId, operatorId: actor.id }
  return readPageById(page, {
    rows: ({ id, ...query }) => db.linkedInbox.findMany({ where: { ...where, id }, ...query }),
    count: () => db.linkedInbox.count({ where }),
    toNode: (row: LinkedInbox) => row,
  })
}

export async function findLinkedInbox({ db }: Core, actor: Actor, id: string): Promise<LinkedInbox | undefined> {
  const row = isId(id) ? await db.linkedInbox.findUnique({ where: { id } }) : null
  return row && (row.operatorId === actor.id || may(actor, 'operators.manage', row.communityId)) ? row : undefined
}

export async function operatorNamesOf({ db }: Core, _actor: Actor, ids: string[]): Promise<Map<string, string>> {
  const operators = await db.operator.findMany({ where: { id: { in: ids } }, select: { id: true, name: true } })
  return new Map(operators.map(({ id, name }) => [id, name]))
}

export function unlinkInbox(core: Core, actor: Actor, input: unknown): Promise<LinkedInbox> {
  const { linkedInboxId: id } = parseInput(z.object({ linkedInboxId: z.string() }), input)
  return removeOnce(core, actor, {
    name: 'unlinkInbox',
    input,
    find: async () => found(await findLinkedInbox(core, actor, id), 'linked inbox'),
    async remove(tx, { communityId, inboxId: subject }) {
      const { count } = await tx.linkedInbox.deleteMany({ where: { id } })
      if (count === 0) return
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'inbox.unlinked', subject, summary: `Unlinked ${subject} from its operator.` },
      ])
    },
  })
}
