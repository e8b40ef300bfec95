import type { ReactNode } from 'react'

const TONES = {
  neutral: 'bg-wash text-soft',
  accent: 'bg-accent/10 text-accent',
  good: 'bg-good/10 text-good',
  warn: 'bg-warn/10 text-warn',
  bad: 'bg-bad/10 text-bad',
}

export interface BadgeProps {
  tone?: keyof typeof TONES
  label: string
}

export function Badge({ tone = 'neutral', label }: BadgeProps): ReactNode {
  return (
    <span
      className={`inline-flex h-5 shrink-0 items-center rounded px-1.5 font-medium text-xs tracking-normal ${TONES[tone]}`}
    >
      {label}
    </span>
  )
}
