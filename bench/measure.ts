import { setTimeout as sleep } from 'node:timers/promises'
import { cpuMsOf } from './processes.ts'

/** In milliseconds for each item. */
export interface Sample {
  wall: number
  cpu: number
}

export async function timed(
  { pids }: { pids(): number[] },
  items: number,
  work: () => Promise<unknown>,
): Promise<Sample> {
  const cpu = cpuMsOf(pids())
  const start = performance.now()
  await work()
  const wall = performance.now() - start
  return { wall: wall / items, cpu: (cpuMsOf(pids()) - cpu) / items }
}

/** Each side goes first every other round. A round before the counted ones warms both up. */
export async function inTurns<Side, Result>(
  sides: readonly Side[],
  rounds: number,
  take: (side: Side, round: number) => Promise<Result>,
): Promise<Result[][]> {
  const results = new Map<Side, Result[]>(sides.map((side) => [side, []]))
  for (let round = 0; round <= rounds; round++) {
    for (const side of round % 2 ? sides : sides.toReversed()) {
      const result = await take(side, round)
      if (round > 0) results.get(side)?.push(result)
    }
  }
  return [...results.values()]
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN
}

export function medianWall(samples: readonly Sample[]): number {
  return percentile(
    samples.map(({ wall }) => wall),
    0.5,
  )
}

export async function until(what: string, holds: () => Promise<boolean>, everyMs = 4): Promise<void> {
  const deadline = Date.now() + 600_000
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting until ${what}.`)
    await sleep(everyMs)
  }
}

export async function severalAtOnce<T>(count: number, make: (index: number) => Promise<T>): Promise<T[]> {
  const made: T[] = []
  let next = 0
  const worker = async (): Promise<void> => {
    for (let index = next++; index < count; index = next++) made[index] = await make(index)
  }
  await Promise.all(Array.from({ length: 8 }, worker))
  return made
}
