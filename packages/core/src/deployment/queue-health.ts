import type { Jobs } from '../sync/jobs.ts'

const ASK_EVERY_MS = 5000
const ANSWER_WITHIN_MS = 3000

const questions = new WeakMap<Jobs, { at: number; outcome?: 'answered' | 'failed' }>()

/** A server can hang with its socket open, so it is asked something now and then. This never waits for the answer. */
export function isQueueUp(jobs: Jobs): boolean {
  if (!jobs.isUp()) return false
  const last = questions.get(jobs)
  const age = performance.now() - (last?.at ?? 0)
  if (last && !last.outcome) return age < ANSWER_WITHIN_MS

  if (last?.outcome !== 'answered' || age >= ASK_EVERY_MS) {
    const at = performance.now()
    questions.set(jobs, { at })
    jobs.depth().then(
      () => questions.set(jobs, { at, outcome: 'answered' }),
      () => questions.set(jobs, { at, outcome: 'failed' }),
    )
  }
  return last?.outcome !== 'failed'
}
