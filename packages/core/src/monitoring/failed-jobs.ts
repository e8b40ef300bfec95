import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import type { FailedJob as Row } from '../gen/prisma/client.ts'
import { removeOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import type { JobKind } from '../sync/jobs.ts'

export type FailedJob = Omit<Row, 'kind'> & { kind: JobKind }

const RETRIED_AT_ONCE = 1000

const retry = z.object({
  communityId: z.string(),
  jobIds: z.array(z.uuid('must be the id of a failed job')).max(250, 'can name at most 250 jobs').nullish(),
})

export function listFailedJobs(
  { db }: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest,
): Promise<Page<FailedJob>> {
  authorise(actor, 'bots.manage', communityId)
  return readPageById(request, {
    rows: ({ id, ...query }) => db.failedJob.findMany({ where: { communityId, id }, ...query }),
    count: () => db.failedJob.count({ where: { communityId } }),
    toNode: (row: Row) => row as FailedJob,
  })
}

/** A job that has succeeded meanwhile is no longer listed, so an unknown id is passed over. */
export async function retryFailedJobs(core: Core, actor: Actor, input: unknown): Promise<{ retried: number }> {
  const { communityId, jobIds } = parseInput(retry, input)
  await requireCommunity(core, actor, communityId, 'bots.manage')
  const jobs = await core.db.failedJob.findMany({
    where: { communityId, id: jobIds ? { in: jobIds } : undefined },
    orderBy: { lastFailedAt: 'asc' },
    take: RETRIED_AT_ONCE,
  })
  const answer = await removeOnce(core, actor, {
    name: 'retryFailedJobs',
    input,
    find: async () => ({ retried: jobs.length }),
    async remove(tx, { retried }) {
      if (retried === 0) return
      const summary = `Ran ${retried === 1 ? 'a failed job' : `${retried} failed jobs`} again.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'job.retried', summary }])
    },
  })
  for (const { kind, subject } of jobs) core.jobs.add(kind as JobKind, subject)
  return answer
}
