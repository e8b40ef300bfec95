import { isDeepStrictEqual } from 'node:util'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import type { RuleMode } from '../gen/prisma/client.ts'
import { removeOnce, runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { namedRule, type Rule, storedTrigger, triggerColumn } from './rules.ts'
import { checkFit, checkGroups, type Terms, terms } from './terms.ts'

const MOST_RULES = 100

const MODES: Record<RuleMode, string> = { OFF: 'is off', OBSERVE: 'only observes', ENFORCE: 'is enforced' }

const TERM_WORDS: Record<keyof Terms, string> = {
  name: 'name',
  mode: 'mode',
  trigger: 'trigger',
  actions: 'actions',
  groupIds: 'groups',
  newMemberSeconds: 'members',
  muteSeconds: 'length of a mute',
  banSeconds: 'length of a ban',
  lockdownSeconds: 'length of a lockdown',
  reason: 'reason',
}
/** Null takes these away. For the others it is the same as leaving them out. */
const CLEARABLE = ['groupIds', 'newMemberSeconds', 'banSeconds', 'reason']

export async function createRule(core: Core, actor: Actor, input: unknown): Promise<Rule> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'rules.manage', communityId)
  const given = parseInput(terms, input)
  checkFit(given)

  const { id: ruleId } = await runOnce(core, actor, {
    name: 'createRule',
    input,
    async prepare(id) {
      await checkGroups(core, communityId, given.groupIds)
      return async (tx) => {
        await lockRules(tx, communityId)
        await insertRules(core, tx, actor, communityId, [{ id, ...given }])
      }
    },
  })
  return namedRule(core, actor, { ruleId })
}

export async function updateRule(core: Core, actor: Actor, input: unknown): Promise<Rule> {
  const { id, communityId } = await namedRule(core, actor, input)
  authorise(actor, 'rules.manage', communityId)
  const given = editsIn(input as Record<string, unknown>)

  await runOnce(core, actor, {
    name: 'updateRule',
    input,
    resultId: id,
    async prepare() {
      await checkGroups(core, communityId, given.groupIds ?? [])
      return async (tx) => {
        await lockRules(tx, communityId)
        const row = found(await tx.rule.findUnique({ where: { id } }), 'rule')
        const before = { ...row, trigger: storedTrigger(row.trigger) }
        const after = { ...before, ...given }
        checkFit(after)
        const changed = termNames().filter((term) => !isDeepStrictEqual(before[term], after[term]))
        if (changed.length === 0) return

        const version = row.version + Number(changed.includes('trigger'))
        await tx.rule.updateMany({ where: { id }, data: { ...given, trigger: triggerColumn(after.trigger), version } })
        const what = new Intl.ListFormat('en-GB').format(changed.map((term) => TERM_WORDS[term]))
        const summary = `Changed the ${what} of the rule "${before.name}". It ${MODES[after.mode]}.`
        await appendAudit(core, tx, communityId, [{ author: actor, action: 'rule.updated', subject: id, summary }])
      }
    },
  })
  return namedRule(core, actor, input)
}

/** Its sanctions and cases stay. */
export function deleteRule(core: Core, actor: Actor, input: unknown): Promise<Rule> {
  return removeOnce(core, actor, {
    name: 'deleteRule',
    input,
    async find() {
      const rule = await namedRule(core, actor, input)
      authorise(actor, 'rules.manage', rule.communityId)
      return rule
    },
    async remove(tx, { id, communityId, name }) {
      if ((await tx.rule.deleteMany({ where: { id } })).count === 0) return
      const summary = `Deleted the rule "${name}".`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'rule.deleted', subject: id, summary }])
    },
  })
}

/** Makes changes to a community's rules take turns. Lanes only read rules, and never wait for this. */
export async function lockRules(tx: Transaction, communityId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`rules ${communityId}`}, 0))`
}

export async function insertRules(
  core: Core,
  tx: Transaction,
  author: Actor,
  communityId: string,
  rules: (Terms & { id: string; starterKey?: string })[],
): Promise<void> {
  if ((await tx.rule.count({ where: { communityId } })) + rules.length > MOST_RULES) {
    throw new ReeveError('LIMIT_EXCEEDED', `A community can have at most ${MOST_RULES} rules.`)
  }
  await tx.rule.createMany({
    data: rules.map((rule) => ({ ...rule, communityId, trigger: triggerColumn(rule.trigger) })),
  })
  const events = rules.map(({ id: subject, name, mode }) => {
    return {
      author,
      action: 'rule.created',
      subject,
      summary: `Created the rule "${name}". It ${MODES[mode]}.`,
    } as const
  })
  await appendAudit(core, tx, communityId, events)
}

function editsIn(input: Record<string, unknown>): Partial<Terms> {
  const named = termNames().filter(
    (term) => input[term] !== undefined && (input[term] !== null || CLEARABLE.includes(term)),
  )
  const mask: Partial<Record<keyof Terms, true>> = Object.fromEntries(named.map((term) => [term, true]))
  return parseInput(terms.pick(mask), input)
}

function termNames(): (keyof Terms)[] {
  return terms.keyof().options
}
