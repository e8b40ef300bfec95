// What Linux tells of other processes.
import { readdirSync, readFileSync } from 'node:fs'

/** Of all their threads, and of their children. */
export function cpuMsOf(pids: readonly number[]): number {
  let nanoseconds = 0
  for (const pid of pids.flatMap((each) => [each, ...childrenOf(each)])) {
    for (const thread of orIfGone(() => readdirSync(`/proc/${pid}/task`), [])) {
      nanoseconds += Number.parseInt(read(`${pid}/task/${thread}/schedstat`) || '0', 10)
    }
  }
  return nanoseconds / 1e6
}

export function peakMegabytesOf(pid: number): number {
  return (Number(/VmHWM:\s*(\d+)/.exec(read(`${pid}/status`))?.[1]) * 1024) / 1e6
}

function childrenOf(pid: number): number[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name) && /\) \S (\d+)/.exec(read(`${name}/stat`))?.[1] === String(pid))
    .map(Number)
}

function read(path: string): string {
  return orIfGone(() => readFileSync(`/proc/${path}`, 'utf8'), '')
}

function orIfGone<T>(look: () => T, otherwise: T): T {
  try {
    return look()
  } catch {
    return otherwise
  }
}
