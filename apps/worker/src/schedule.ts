import { setTimeout as sleep } from 'node:timers/promises'
import type { Core } from '@reeve/core'

export interface Task {
  name: string
  everyMs: number
  run(): Promise<void>
}

/** Plain timers rather than repeatable jobs, because these tasks are what rebuilds a lost queue. */
export async function repeat({ name, everyMs, run }: Task, log: Core['log'], signal: AbortSignal): Promise<void> {
  let failing = false
  while (!signal.aborted) {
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
