import { medianWall, percentile, type Sample } from './measure.ts'

/** A bound on the ratio of two times. */
export type Target = { atMost: number } | { timesAsFast: number }

export const HEADER = [
  '| Work | Wall ms | CPU ms | Against: wall ms | CPU ms | Result | Target | Met |',
  '| --- | --- | --- | --- | --- | --- | --- | --- |',
].join('\n')

export function comparison(work: string, [ours = [], theirs = []]: Sample[][], target?: Target): string {
  const ratio = medianWall(ours) / medianWall(theirs)
  const times = [ours, theirs].flatMap((samples) => [
    spread(samples.map(({ wall }) => wall)),
    spread(samples.map(({ cpu }) => cpu)),
  ])
  if (!target) return row(work, ...times, `${short(ratio)}x the time`, '', '')
  return 'atMost' in target
    ? row(work, ...times, `${short(ratio)}x the time`, `at most ${target.atMost}x`, met(ratio <= target.atMost))
    : row(
        work,
        ...times,
        `${short(1 / ratio)}x as fast`,
        `${target.timesAsFast}x`,
        met(1 / ratio >= target.timesAsFast),
      )
}

export function amount(work: string, value: number, unit: string, limit: number): string {
  return row(work, '', '', '', '', `${short(value)} ${unit}`, `under ${limit}`, met(value < limit))
}

function spread(values: number[]): string {
  const median = short(percentile(values, 0.5))
  return values.length > 1 ? `${median} (${short(Math.min(...values))}–${short(Math.max(...values))})` : median
}

function short(value: number): string {
  return String(value >= 100 ? Math.round(value) : Number(value.toPrecision(value >= 1 ? 3 : 2)))
}

function met(isMet: boolean): string {
  return isMet ? 'yes' : '**no**'
}

function row(...cells: string[]): string {
  return `| ${cells.join(' | ')} |`
}
