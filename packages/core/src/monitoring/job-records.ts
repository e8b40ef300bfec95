import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import { newId } from '../database/ids.ts'
import { MINUTE_MS } from '../durations.ts'
import { STUCK_AFTER_MS } from '../protection/group-lapses.ts'
import type { JobKind } from '../sync/jobs.ts'
import { ownerOfJob } from './job-owners.ts'
import { jobSeconds } from './process-metrics.ts'
import { safeMessage } from './safe-errors.ts'

export interface JobRecords {
  /** Runs a job and notes how it went. It never fails, so that no raw error ends up in the queue. */
  run(kind: JobKind, id: string, job: () => Promise<unknown>): Promise<void>
  /** Clears the failures of all jobs that have succeeded since the last call, whichever worker recorded them. */
  clearMended(): Promise<void>
}

const FORGOTTEN_AFTER_MS = 5 * MINUTE_MS

/** A success costs no query: it is only remembered until the next `clearMended`. */
export function openJobRecords(core: Core, stopping: AbortSignal): JobRecords {
  let succeeded = new Map<string, { kind: JobKind; subject: string; at: Date }>()
  return {
    async run(kind, id, job) {
      const at = new Date()
      const stopTimer = jobSeconds.startTimer({ kind })
      try {
        await job()
        stopTimer({ outcome: 'succeeded' })
        succeeded.set(`${kind} ${id}`, { kind, subject: id, at })
      } catch (error) {
        if (stopping.aborted) return
        stopTimer({ outcome: 'failed' })
        core.log.warn({ err: error, kind, id }, 'a job failed, and will run again')
        await recordFailure(core, kind, id, error).catch((err: unknown) =>
          core.log.debug({ err, kind, id }, 'a failed job could not be recorded'),
        )
      }
    },
    async clearMended() {
      const runs = [...succeeded.values()]
      succeeded = new Map()
      if (runs.length === 0 || !(await core.db.failedJob.findFirst({ select: { id: true } }))) return
      await core.db.$executeRaw`
        WITH mended AS (
          DELETE FROM "FailedJob" job
          USING jsonb_to_recordset(${JSON.stringify(runs)}::jsonb) AS run (kind text, subject text, at timestamptz)
          WHERE job.kind = run.kind AND job.subject = run.subject AND job."lastFailedAt" <= run.at
          RETURNING job.*)
        INSERT INTO "ProtectionCheck" ("groupId")
        SELECT "groupId" FROM mended WHERE kind = 'lane' AND "firstFailedAt" <= ${new Date(Date.now() - STUCK_AFTER_MS)}`
    },
  }
}

async function recordFailure({ db }: Core, kind: JobKind, subject: string, thrown: unknown): Promise<void> {
  const owner = await ownerOfJob(db, kind, subject)
  if (!owner) return
  const now = new Date()
  const latest = { error: textColumn(safeMessage(thrown)), lastFailedAt: now }
  const { groupId, firstFailedAt } = await db.failedJob.upsert({
    where: { kind_subject: { kind, subject } },
    create: { id: newId(), kind, subject, ...owner, ...latest, failures: 1, firstFailedAt: now },
    update: { ...latest, failures: { increment: 1 } },
  })
  if (kind === 'lane' && groupId && now.getTime() - firstFailedAt.getTime() >= STUCK_AFTER_MS) {
    await db.protectionCheck.createMany({ data: { groupId } })
  }
}

/** Nothing else asks for a job whose work has gone, or whose success a dying worker did not note. Its next run clears it. */
export async function retryForgottenJobs({ db, jobs }: Core): Promise<void> {
  const forgotten = await db.failedJob.findMany({
    where: { lastFailedAt: { lt: new Date(Date.now() - FORGOTTEN_AFTER_MS) } },
    orderBy: { lastFailedAt: 'asc' },
    take: 1000,
  })
  for (const { kind, subject } of forgotten) jobs.add(kind as JobKind, subject)
}
