import type { Invocation } from './define.ts'

const EVERY_MS = 1000

/** Passes on at most one line a second, and none in the first, so that a quick command says nothing. */
export function eachSecond(progress: Invocation['progress']): Invocation['progress'] {
  let reportedAt = Date.now()
  return (line) => {
    if (Date.now() - reportedAt < EVERY_MS) return
    reportedAt = Date.now()
    progress(line)
  }
}
