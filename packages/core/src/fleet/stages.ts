import type { Failure } from '../errors.ts'
import { UNFINISHED } from '../operations/enqueue.ts'
import type { Progress } from '../operations/operations.ts'
import { markDue, wakeLanes } from '../sync/due.ts'
import { assign } from './assign.ts'
import type { Assignment, FleetRun, Stage } from './definition.ts'

/** How many groups work at once. It keeps a fleet operation from crowding others out, and lets a pause take hold. */
const WINDOW = 10

export function soon(): { again: Date } {
  return { again: new Date(Date.now() + 1000) }
}

export function waitUntil(timeMs: number): Stage {
  return {
    name: 'schedule',
    label: 'Waiting for the set time',
    run: async () => (Date.now() >= timeMs ? 'done' : { again: new Date(timeMs) }),
  }
}

export function waitFor(name: string, label: string, seconds: number): Stage {
  return { name, label, run: (run) => waitUntil(run.operation.stageSince.getTime() + seconds * 1000).run(run) }
}

/** Does one thing, which must be safe to do again. */
export function once(name: string, label: string, act: (run: FleetRun) => Promise<Failure | undefined>): Stage {
  return { name, label, run: async (run) => (await act(run)) ?? 'done' }
}

/** Adds children that could not be known when the operation was asked for. */
export function gather(name: string, label: string, find: (run: FleetRun) => Promise<Assignment[]>): Stage {
  return once(name, label, async (run) => void (await assign(run, await find(run))))
}

/** Releases the children assigned to this stage a few at a time, and is done when all have ended, well or not. */
export function carryOut(name: string, label: string): Stage {
  return {
    name,
    label,
    async run({ core, operation, write }) {
      const where = { parentId: operation.id, stage: name, status: UNFINISHED }
      const counts = await core.db.operation.groupBy({ by: ['held', 'status'], where, _count: true })
      if (counts.length === 0) return 'done'

      const working = counts.filter(({ held, status }) => !held && status !== 'AWAITING_APPROVAL')
      const room = WINDOW - working.reduce((sum, { _count }) => sum + _count, 0)
      if (room <= 0 || !counts.some(({ held }) => held)) return soon()

      const next = await core.db.operation.findMany({
        where: { ...where, held: true },
        orderBy: { position: 'asc' },
        take: room,
        select: { id: true, groupId: true },
      })
      const lanes = { groupId: { in: next.flatMap(({ groupId }) => groupId ?? []) } }
      await write(async (tx) => {
        await markDue(tx, lanes)
        await tx.operation.updateMany({ where: { id: { in: next.map(({ id }) => id) } }, data: { held: false } })
      })
      wakeLanes(core, await core.db.lane.findMany({ where: lanes, select: { id: true } }))
      return soon()
    },
  }
}

export function whyNothingWorked({ total, succeeded, partlySucceeded }: Progress): Failure | undefined {
  if (total === 0 || succeeded + partlySucceeded > 0) return undefined
  return { code: 'GROUPS_FAILED', message: "It worked in none of the groups. Each group's result says why." }
}
