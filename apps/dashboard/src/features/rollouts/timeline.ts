import { count } from '../../ui/count.ts'
import { DAY, describeDuration, HOUR, MINUTE } from '../../ui/durations.ts'

export const UNIT_SECONDS = { minute: MINUTE, hour: HOUR, day: DAY }

/** Amounts are kept as they were typed. */
export interface Period {
  amount: string
  unit: keyof typeof UNIT_SECONDS
}

export interface PaceForm {
  grace: Period
  canaries: string
  waveSize: string
  gap: Period
  finalGrace: Period
}

interface Pace {
  graceSeconds: number
  canaryGroups: number
  waveSize: number
  secondsBetweenWaves: number
  finalGraceSeconds: number
}

export const USUAL_PACE: PaceForm = {
  grace: { amount: '7', unit: 'day' },
  canaries: '3',
  waveSize: '25',
  gap: { amount: '1', unit: 'hour' },
  finalGrace: { amount: '14', unit: 'day' },
}

export function problemWithPeriod(period: Period): string | undefined {
  if (!/^\d+$/.test(period.amount)) return 'Write a whole number.'
  return secondsOf(period) > 365 * DAY ? 'At most a year.' : undefined
}

export function problemWithGroupCount(amount: string): string | undefined {
  return /^\d{1,4}$/.test(amount) && Number(amount) > 0 ? undefined : 'Write a number from 1 to 9999.'
}

export function paceOf({ grace, canaries, waveSize, gap, finalGrace }: PaceForm): Pace | undefined {
  if ([grace, gap, finalGrace].some(problemWithPeriod) || [canaries, waveSize].some(problemWithGroupCount)) {
    return undefined
  }
  return {
    graceSeconds: secondsOf(grace),
    canaryGroups: Number(canaries),
    waveSize: Number(waveSize),
    secondsBetweenWaves: secondsOf(gap),
    finalGraceSeconds: secondsOf(finalGrace),
  }
}

function secondsOf({ amount, unit }: Period): number {
  return Number(amount) * UNIT_SECONDS[unit]
}

export interface Milestone {
  /** Counted from the start, as if the work itself took no time. */
  afterSeconds: number
  what: string
}

export function timelineOf(groups: number, pace: Pace): Milestone[] {
  const { graceSeconds, waveSize, secondsBetweenWaves: gap } = pace
  const canaries = Math.min(pace.canaryGroups, groups)
  const rest = groups - canaries
  const waves = Math.ceil(rest / waveSize)
  const first =
    rest === 0
      ? `The version is raised in ${count(groups, 'group')}. Older apps are paused there.`
      : `The version is raised in the smallest ${canaries === 1 ? 'group' : `${canaries} groups`}. If that fails, the rollout pauses for you to look.`
  const spread =
    waves === 1
      ? 'in one wave'
      : `${waveSize} at a time, in ${waves} waves${gap > 0 ? ` that are ${describeDuration(gap)} apart` : ''}`
  const inWaves = { afterSeconds: graceSeconds + gap, what: `It is raised in ${count(rest, 'more group')}, ${spread}.` }
  return [
    {
      afterSeconds: 0,
      what: `The bot announces it in ${count(groups, 'group')}, and writes to each member whose app may be too old.`,
    },
    { afterSeconds: graceSeconds, what: first },
    ...(waves > 0 ? [inWaves] : []),
    {
      afterSeconds: graceSeconds + waves * gap + pace.finalGraceSeconds,
      what: 'You get a list of those who show no sign of having updated. Nobody is removed unless you confirm it.',
    },
  ]
}
