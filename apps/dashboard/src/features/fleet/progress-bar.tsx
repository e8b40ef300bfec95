import type { ReactNode } from 'react'
import type { ProgressFragment } from '../../gen/graphql.ts'

const ENDINGS = [
  { key: 'succeeded', word: 'succeeded', colour: 'bg-good' },
  { key: 'partlySucceeded', word: 'partly', colour: 'bg-warn' },
  { key: 'failed', word: 'failed', colour: 'bg-bad' },
  { key: 'cancelled', word: 'cancelled', colour: 'bg-edge' },
] as const

export function groupsLeft(progress: ProgressFragment): number {
  return ENDINGS.reduce((left, { key }) => left - progress[key], progress.total)
}

/** "98 succeeded · 2 failed · 5 to go". */
export function tallyOf(progress: ProgressFragment): string {
  return [...ENDINGS.map(({ key, word }) => [progress[key], word] as const), [groupsLeft(progress), 'to go'] as const]
    .filter(([amount]) => amount > 0)
    .map(([amount, word]) => `${amount.toLocaleString('en')} ${word}`)
    .join(' · ')
}

export function ProgressBar({ progress, className }: { progress: ProgressFragment; className: string }): ReactNode {
  return (
    <div
      role="progressbar"
      aria-label="Groups finished"
      aria-valuemax={progress.total}
      aria-valuenow={progress.total - groupsLeft(progress)}
      aria-valuetext={tallyOf(progress)}
      className={`flex overflow-hidden rounded-full bg-line ${className}`}
    >
      {ENDINGS.map(({ key, colour }) => (
        <div
          key={key}
          className={`motion-safe:transition-[width] ${colour} ${progress[key] > 0 ? 'min-w-1' : ''}`}
          style={{ width: `${(100 * progress[key]) / progress.total}%` }}
        />
      ))}
    </div>
  )
}
