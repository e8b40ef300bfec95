import type { GroupChange, GroupState, InboxId } from '@reeve/engine'
import { expect, test } from 'vitest'
import { handOverGroup } from '../bots/hand-over-group.ts'
import { leaveGroup, whyLeaveIsVoid } from '../bots/leave-group.ts'
import { refreshKeys } from '../bots/refresh-keys.ts'
import type { Failure } from '../errors.ts'
import { addMembers } from '../members/add-members.ts'
import { carryOutLeave, removeMembers } from '../members/remove-members.ts'
import { repairDevices } from '../members/repair-devices.ts'
import type { Planner } from '../operations/definition.ts'
import { rehearse } from '../operations/rehearse.ts'
import type { Situation } from '../operations/step.ts'
import { conformToTemplate, repairDrift } from '../templates/conform.ts'
import { appointSuperAdmin } from './appoint-super-admin.ts'
import { excluding, including } from './role-lists.ts'
import { relieveSuperAdmin, rotateSuperAdmin } from './rotate-super-admin.ts'
import { checkSafeguards } from './safeguards.ts'
import { setRole } from './set-role.ts'
import { BOTS, EVERYONE, PEOPLE, type Picker, picker, SimulatedGroup, some } from './simulated-group.fixture.ts'

const FIRST_SEED = Number(process.env.SEED ?? 1)
const HISTORIES = 3000
const EVENTS = 60

/** All that outlasts a restart. Each step is planned from this and the group alone. */
interface Stored {
  planner: Planner<unknown>
  plan: string
  stepsDone: number
  failed: Map<InboxId, Failure>
  outbox?: 'leave request' | { epoch: number; after: GroupState; reachable: InboxId[] }
}

function anyOperation(pick: Picker, bot: InboxId): Stored {
  // Mostly the bot itself, since stepping down is where the danger is.
  const member = pick([bot, pick(EVERYONE)])
  const to = pick(EVERYONE.filter((other) => other !== member))
  const [members, giveUpControl] = [[...new Set([to, ...some(pick, EVERYONE)])], pick([true, true, false])]
  const terms = { policies: [], admins: some(pick, PEOPLE), superAdmins: some(pick, EVERYONE), minVersion: null }
  const [planner, plan] = pick<[Planner<unknown>, unknown]>([
    [addMembers, { members }],
    [removeMembers, { members, mayDemote: pick([true, true, false]) }],
    [carryOutLeave, { members }],
    [repairDevices, { member: to }],
    [refreshKeys, null],
    [setRole, { member, role: pick(['MEMBER', 'ADMIN', 'SUPER_ADMIN']), giveUpControl }],
    [appointSuperAdmin, { member: to }],
    [rotateSuperAdmin, { from: member, to, giveUpControl }],
    [relieveSuperAdmin, { from: member, to, giveUpControl }],
    [leaveGroup, { giveUpControl }],
    [handOverGroup, { to: BOTS.find((other) => other !== bot) }],
    [conformToTemplate, { terms }],
    [repairDrift, { terms }],
  ])
  return { planner, plan: JSON.stringify(plan), stepsDone: 0, failed: new Map() }
}

/** A lane's turn, in the order of `planMove` and `committing`. Answers with why the operation ended, if it did. */
function planStep(group: SimulatedGroup, bot: InboxId, stored: Stored): string | undefined {
  const { planner, stepsDone, failed } = stored
  const nextStep = (now: Situation) => planner.nextStep(now, JSON.parse(stored.plan))
  const situation: Situation = {
    ...{ state: group.state, bot, stepsDone, failed, protocolVersion: '1.10.0', devicesChanged: false },
    ...{ ourBots: new Set(BOTS), joinedBots: new Set(group.following) },
  }
  const { failure } = rehearse(situation, nextStep)
  if (failure) return failure.code

  const step = nextStep(situation)
  if (step.kind === 'send') stored.outbox = 'leave request'
  else if (step.kind === 'leave-out') for (const member of step.members) failed.set(member, step.failure)
  else if (step.kind !== 'commit') return step.kind
  else {
    const { after, leftOut } = group.prepare(bot, step.change) ?? expect.unreachable('It passed the rehearsal.')
    const late = checkSafeguards(situation, step, after)
    if (late) return `${late.code} after the rehearsal`
    for (const member of leftOut) failed.set(member, { code: 'NO_USABLE_DEVICE', message: '' })
    // A device that is revoked once the commit is sealed is beyond any sender's knowledge.
    stored.outbox = { epoch: group.epoch, after, reachable: group.reachable(after) }
  }
  return undefined
}

function memberActs(pick: Picker, group: SimulatedGroup): void {
  const { admins, superAdmins, policies } = group.state
  const [actor, target] = [pick(PEOPLE), [pick(EVERYONE)]]
  const change = pick<GroupChange>([
    { add: target },
    { remove: target },
    { admins: pick([including, excluding])(admins, target) },
    { superAdmins: including(superAdmins, target) },
    { superAdmins: excluding(superAdmins, pick([target, [actor]])) },
    { policies: { ...policies, [pick(['addMember', 'removeMember'])]: pick(['allow', 'deny', 'admin']) } },
  ])
  const prepared = group.reachable().includes(actor) ? group.prepare(actor, change) : undefined
  if (prepared) group.land(prepared.after)
}

/** Plays one history, and tells what happened in it. It throws at the first breach. */
function* play(seed: number): Generator<string> {
  const pick = picker(seed)
  const group = new SimulatedGroup(pick)
  const operations = new Map<InboxId, Stored>()
  const working = (reachable: InboxId[]) =>
    reachable.filter((id) => group.state.superAdmins.has(id) && (group.following.has(id) || !BOTS.includes(id)))

  function publish(bot: InboxId, stored: Stored, outbox: NonNullable<Stored['outbox']>): string {
    stored.outbox = undefined
    if (outbox !== 'leave request' && outbox.epoch !== group.epoch) return 'lost a race'

    const before = working(group.reachable())
    if (outbox === 'leave request') {
      if (!whyLeaveIsVoid(group.state, bot)) group.following.delete(bot)
      operations.delete(bot)
    } else {
      group.land(outbox.after)
      stored.stepsDone += 1
    }
    const after = working(outbox === 'leave request' ? group.reachable() : outbox.reachable)

    const breach = `Seed ${seed}: ${stored.planner.kind} ${stored.plan} by ${bot}`
    if (before.length > 0 && after.length === 0) throw new Error(`${breach} left no working super admin.`)
    const hasBot = (ids: InboxId[]) => ids.some((id) => BOTS.includes(id))
    if (hasBot(before) && !hasBot(after) && !JSON.parse(stored.plan)?.giveUpControl)
      throw new Error(`${breach} gave up control unasked.`)
    return before.includes(bot) && !after.includes(bot) ? 'stepped down' : stored.planner.kind
  }

  function botActs(bot: InboxId): string | undefined {
    if (!group.following.has(bot)) {
      operations.delete(bot)
      if (group.state.members.has(bot) && pick([true, false])) group.following.add(bot)
      return undefined
    }
    const stored = operations.get(bot) ?? anyOperation(pick, bot)
    operations.set(bot, stored)
    if (stored.outbox) return publish(bot, stored, stored.outbox)
    const end = planStep(group, bot, stored)
    if (end) operations.delete(bot)
    return end
  }

  for (let event = 0, downUntil = 0; event < EVENTS; event++) {
    const person = pick(PEOPLE)
    const kind = pick(['bot', 'bot', 'bot', 'bot', 'bot', 'bot', 'member', 'member', 'device', 'crash'] as const)
    if (kind === 'crash') downUntil = event + pick([1, 2, 4])
    if (kind === 'member') memberActs(pick, group)
    if (kind === 'device' && pick([true, false])) group.granted.get(person)?.clear()
    if (kind === 'device' && pick([true, false])) group.grant(person, pick([true, false]))
    if (kind === 'bot' && event >= downUntil) yield botActs(pick(BOTS)) ?? 'planned'
  }
}

test(`in ${HISTORIES} histories from seed ${FIRST_SEED}, no step of a bot's takes the last working super admin`, () => {
  const happened = new Set<string>()
  for (let seed = FIRST_SEED; seed < FIRST_SEED + HISTORIES; seed++) for (const each of play(seed)) happened.add(each)

  // The histories did come near the edge, and every planner got a commit through.
  expect([...happened]).toEqual(
    expect.arrayContaining([
      ...['stepped down', 'lost a race', 'CONFIRMATION_REQUIRED'],
      ...['LAST_SUPER_ADMIN', 'LAST_SUPER_ADMIN after the rehearsal'],
      ...['ADD_MEMBERS', 'REMOVE_MEMBERS', 'CARRY_OUT_LEAVE', 'REPAIR_DEVICES', 'REFRESH_KEYS', 'SET_ROLE'],
      ...['APPOINT_SUPER_ADMIN', 'ROTATE_SUPER_ADMIN', 'RELIEVE_SUPER_ADMIN', 'LEAVE_GROUP', 'HAND_OVER_GROUP'],
      ...['CONFORM_TO_TEMPLATE', 'REPAIR_DRIFT'],
    ]),
  )
})
