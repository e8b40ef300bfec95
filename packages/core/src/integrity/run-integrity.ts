import { asInstallationId, decodeAnswer, decodeRequest, openDigest } from '@reeve/engine'
import { sequenceOf } from '@reeve/network'
import type { Core, Reader } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import type { IntegritySignal } from '../gen/prisma/client.ts'
import { catchUp } from '../sync/catch-up.ts'
import { type ActiveLane, isActive, type Lane, loadLane } from '../sync/lane.ts'
import { type LaneWrite, StaleLane, writeLatestLane } from '../sync/write-lane.ts'
import { ageOf, chaseGaps } from './chase-gaps.ts'
import { compareWithFellows } from './compare-state.ts'
import { readAnswer } from './hear-answer.ts'
import { hearDigest } from './hear-digest.ts'
import { type Opened, openMissing, storeOpened } from './open-missing.ts'
import { searchNetwork } from './search-network.ts'
import { serveRequest } from './serve-request.ts'
import { tellWitnesses } from './tell-witnesses.ts'
import { writeGroup } from './write-group.ts'

const SIGNALS_PER_RUN = 20
const GAPS_PER_RUN = 500

/** Does whatever is due in a group: digests to send, signals to answer, gaps to fill. It may be called at any time. */
export async function runIntegrity(core: Core, groupId: string): Promise<void> {
  const { actingLaneId, witnesses, lanes } = await core.db.group.findUniqueOrThrow({
    where: { id: groupId },
    select: {
      actingLaneId: true,
      witnesses: { where: { dueAt: { lte: new Date() } }, select: { fellow: true } },
      lanes: { include: { installation: { select: { bot: { select: { inboxId: true } } } } }, orderBy: { id: 'asc' } },
    },
  })
  const row = lanes.find(({ id }) => id === actingLaneId)
  const start = row && (await loadLane(core, row.id))
  if (!start || !isActive(start)) return standDown(core, groupId)

  try {
    let lane = start
    if (witnesses.some(({ fellow }) => !fellow)) {
      await writeGroup(core, lane, (write) => tellWitnesses(write, start.conversation))
    }
    if (witnesses.some(({ fellow }) => fellow)) {
      const following = lanes.filter(({ status }) => status === 'ACTIVE')
      if (following.some(({ epoch }) => BigInt(epoch) > start.conversation.epoch)) lane = await readOn(core, lane)
      const states = new Map(following.map((each) => [each.installation.bot.inboxId, each]))
      await writeGroup(core, lane, (write) => compareWithFellows(write, states))
    }

    const signals = await core.db.integritySignal.findMany({
      where: { groupId },
      orderBy: { id: 'asc' },
      take: SIGNALS_PER_RUN,
    })
    for (const signal of signals) lane = await hear(core, lane, signal)
    await lookForMissing(core, lane)
    if (signals.length === SIGNALS_PER_RUN) core.jobs.add('integrity', groupId)
  } catch (error) {
    if (!(error instanceof StaleLane)) throw error
    core.jobs.add('integrity', groupId)
  }
}

async function hear(core: Core, start: ActiveLane, signal: IntegritySignal): Promise<ActiveLane> {
  const { id, kind, body, senderInstallation } = signal
  const once = (effects?: (write: LaneWrite) => Promise<void>) => async (write: LaneWrite) => {
    const { count } = await write.tx.integritySignal.deleteMany({ where: { id } })
    if (count === 0) throw new StaleLane()
    await effects?.(write)
  }

  if (kind === 'ANSWER') {
    const answer = decodeAnswer(body)
    return writeOpened(core, start, async (reader, lane) => {
      const read = answer && (await readAnswer(reader, lane, signal, answer))
      return { opened: read?.opened, store: once(read?.store) }
    })
  }
  if (kind === 'REQUEST') {
    const request = decodeRequest(body)
    await writeGroup(core, start, once(request && ((write) => serveRequest(write, signal, request))))
    return start
  }
  const digest = openDigest(body, asInstallationId(senderInstallation))
  const isAhead =
    digest &&
    (digest.epoch > start.conversation.epoch ||
      digest.sightings.some(({ sequence }) => sequence > sequenceOf(start.cursor)))
  const lane = isAhead ? await readOn(core, start) : start
  await writeGroup(core, lane, once(digest && ((write) => hearDigest(write, signal, digest))))
  return lane
}

/** The network comes first, at every rung. */
async function lookForMissing(core: Core, start: ActiveLane): Promise<void> {
  const { groupId } = start
  const due = await core.db.gap.findMany({
    where: { groupId, dueAt: { lte: new Date() } },
    orderBy: { dueAt: 'asc' },
    take: GAPS_PER_RUN,
  })
  if (due.length === 0) return
  const ages = new Map(due.map((gap) => [gap, ageOf(gap)]))
  const atRung = due.filter((gap) => (ages.get(gap) ?? 0) >= gap.rungMs)

  const isAhead = atRung.some(({ sequence }) => sequence > sequenceOf(start.cursor))
  const lane = isAhead ? await readOn(core, start) : start
  let { items, searched } = await searchNetwork(core, lane, atRung)
  const ready = due.filter((gap) => searched.includes(gap) || !atRung.includes(gap)).map(({ id }) => id)
  await writeOpened(core, lane, async (reader, latest) => {
    const opened = await openMissing(reader, latest, items, due)
    // Most of what a search brings was read before, and need not be tried again under the lock.
    items = items.filter((item) => !opened.refused.has(item))
    return {
      opened,
      async store(write) {
        await storeOpened(write, opened)
        await chaseGaps(write, latest.conversation, ready, new Map(searched.map((gap) => [gap.id, ages.get(gap) ?? 0])))
      },
    }
  })
  if (due.length === GAPS_PER_RUN || searched.length < atRung.length) core.jobs.add('integrity', groupId)
}

interface Reading {
  opened: Opened | undefined
  store(write: LaneWrite): Promise<void>
}

/**
 * Only what opens a message uses up keys. It is opened again under the lock, as the lane may have read on meanwhile.
 */
async function writeOpened(
  core: Core,
  lane: ActiveLane,
  read: (reader: Reader, lane: ActiveLane) => Promise<Reading>,
): Promise<ActiveLane> {
  const trial = await read(core, lane)
  if (!trial.opened?.messages.length) {
    await writeGroup(core, lane, trial.store)
    return lane
  }
  const written = await writeLatestLane(core, lane, async (reader, latest) => {
    const { opened, store } = await read(reader, latest)
    return { change: { conversation: (opened ?? latest).conversation }, effects: store }
  })
  return stillActive(written)
}

/** Nothing counts as missing while the network has more to show. Behind a backlog, the job starts again. */
async function readOn(core: Core, start: ActiveLane): Promise<ActiveLane> {
  const { lane, more } = await catchUp(core, start)
  // What was read may have given the lane work, and it will not see those messages as new.
  if (lane !== start) core.jobs.add('lane', lane.id)
  if (more) throw new StaleLane()
  return stillActive(lane)
}

function stillActive(lane: Lane): ActiveLane {
  if (!isActive(lane)) throw new StaleLane()
  return lane
}

/** A bot that does not follow the group has nothing to compare or serve. It takes up its gaps again when it is back. */
async function standDown({ db }: Core, groupId: string): Promise<void> {
  const where = { groupId, dueAt: { lte: new Date() } }
  const data = { dueAt: new Date(Date.now() + 10 * MINUTE_MS) }
  await db.integritySignal.deleteMany({ where: { groupId } })
  await db.witness.updateMany({ where, data })
  await db.gap.updateMany({ where, data })
}
