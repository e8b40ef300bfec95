import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '@reeve/core'

export interface Task {
  name: string
  everyMs: number
  run(): Promise<void>
  onlyWhile?(): boolean
}

/** Plain timers rather than repeatable jobs, because these tasks are what rebuilds a lost queue. */
export async function repeat(task: Task, log: Core['log'], signal: AbortSignal): Promise<void> {
  const { name, everyMs, run, onlyWhile = () => true } = task
  let failing = false
  while (!signal.aborted) {
    if (!onlyWhile()) {
      await pause(500, signal)
      continue
    }
    try {
      await run()
      if (failing) log.info({ task: name }, 'a task works again')
      failing = false
    } catch (error) {
      if (!failing && !signal.aborted) log.warn({ err: error, task: name }, 'a task failed, and keeps trying')
      failing = true
    }
    await pause(everyMs, signal)
  }
}

export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal }).catch(() => undefined)
}
