import { botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { takeUpInvitation } from '../invitations/take-up.ts'
import { recoverLane } from '../restores/recover-lane.ts'
import { type DeletionRun, sendDeletions } from '../sanctions/deletions/send.ts'
import { isAbove } from '../versions/compare.ts'
import { advanceOperation, chooseOperation } from './advance-operation.ts'
import { readAgenda } from './agenda.ts'
import { catchUp, type ReadAhead } from './catch-up.ts'
import { takeOnDuty } from './duties.ts'
import { findLaneRow, isActive, type Lane, laneOf } from './lane.ts'
import { isEchoOverdue, sealAgain } from './lost-echo.ts'
import { type InFlight, readInFlight } from './outbox.ts'
import { publishMessage, publishWelcomes } from './publish.ts'
import { takeOverProjection } from './siblings.ts'
import { StaleLane, writeLane } from './write-lane.ts'

/** After this many turns a busy lane goes to the back of the queue. */
const TURNS_PER_RUN = 20
const ECHO_WAIT_MS = 1000
const BUDGET_WAIT_MS = 10_000
const LONGEST_BACK_OFF_MS = 15_000

/** Does whatever a lane has to do. It may be called at any time, by any number of workers at once. */
export async function runLane(core: Core, id: string): Promise<void> {
  const { db } = core
  const row = await findLaneRow(core, id)
  // It was erased after its job was queued.
  if (!row) return
  try {
    const rest = await work(core, await laneOf(core, row))
    if (rest === 'busy') core.jobs.add('lane', id)
    if (rest === 'idle' && row.dueAt === null) return
    const waitMs = rest === 'over-budget' ? BUDGET_WAIT_MS * Math.random() : ECHO_WAIT_MS
    const dueAt = rest === 'idle' ? null : new Date(Date.now() + waitMs)
    await db.lane.updateMany({ where: { id, wakeups: row.wakeups }, data: { dueAt, failures: 0 } })
  } catch (error) {
    if (error instanceof StaleLane) return core.jobs.add('lane', id)
    const backOff = Math.min(500 * 2 ** row.failures, LONGEST_BACK_OFF_MS) * (0.5 + Math.random() / 2)
    await db.lane.updateMany({
      where: { id },
      data: { dueAt: new Date(Date.now() + backOff), failures: { increment: 1 } },
    })
    throw error
  }
}

type Rest = 'idle' | 'waiting' | 'busy' | 'over-budget'

/** What a run remembers from turn to turn. */
interface Run {
  publishedSteps: Set<bigint>
  deletions: DeletionRun
  ahead?: ReadAhead | undefined
}

async function work(core: Core, start: Lane): Promise<Rest> {
  const run: Run = { publishedSteps: new Set(), deletions: { published: new Set(), hadTurn: false } }
  let lane = await resumeIfUpgraded(core, start)
  for (let turn = 0; turn < TURNS_PER_RUN; turn++) {
    const next = await takeTurn(core, lane, run)
    if (typeof next === 'string') return next
    lane = next
  }
  return 'busy'
}

/** Reads first, so that whatever follows is decided on the group as it is now. Then does one thing. */
async function takeTurn(core: Core, start: Lane, run: Run): Promise<Lane | Rest> {
  const { lane, more, ahead } = await catchUp(core, start, run.ahead)
  run.ahead = ahead
  if (more) return lane

  const agenda = await readAgenda(core, lane)
  const changed =
    (agenda.welcomes && (await publishWelcomes(core, lane))) ||
    (agenda.invitation && (await takeUpInvitation(core, lane)))
  const mayDelete = changed === 'over-budget' && agenda.deletions && !lane.recovering
  if (changed) return (mayDelete && (await sendDeletions(core, lane, run.deletions))) || changed

  const inFlight = await readInFlight(core, lane)
  const recovering = lane.recovering && isActive(lane) && (await recoverLane(core, lane, inFlight))
  if (recovering) return recovering
  if (inFlight) return send(core, lane, inFlight, run)

  const busy =
    (agenda.deletions && (await sendDeletions(core, lane, run.deletions))) ||
    (agenda.operation && (await operate(core, lane, run)))
  if (busy) return busy

  if (!isActive(lane)) return 'idle'
  return (await takeOverProjection(core, lane, agenda)) ?? (await takeOnDuty(core, lane, agenda)) ?? 'idle'
}

async function operate(core: Core, lane: Lane, run: Run): Promise<Lane | Rest | undefined> {
  const operation = await chooseOperation(core, lane)
  if (!operation || operation === 'over-budget') return operation
  // The lane that acted before this one still has a step of it in its outbox.
  if (operation.steps.some(({ status }) => status === 'SENDING')) return 'waiting'

  const next = await advanceOperation(core, lane, operation)
  return next !== 'waiting' && typeof next.outbox === 'object' ? send(core, next, next.outbox, run) : next
}

async function send(core: Core, lane: Lane, inFlight: InFlight, { publishedSteps }: Run): Promise<Lane | Rest> {
  if (publishedSteps.has(inFlight.step.id)) {
    return inFlight.message && isEchoOverdue(inFlight.sealedAt) ? sealAgain(core, lane, inFlight) : 'waiting'
  }
  publishedSteps.add(inFlight.step.id)
  return publishMessage(core, lane, inFlight)
}

async function resumeIfUpgraded(core: Core, lane: Lane): Promise<Lane> {
  if (lane.status !== 'PAUSED' || isAbove(lane.pausedFor ?? '', core.protocolVersion)) return lane
  return writeLane(core, lane, { status: 'ACTIVE', pausedFor: null }, async (write) => {
    const summary = `The bot now runs ${core.protocolVersion}, and is reading what it missed.`
    write.audit.push({ author: botAuthor(lane.bot), action: 'group.resumed', summary })
    await electActingLane(write)
  })
}
