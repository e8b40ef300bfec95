import type { ReactNode } from 'react'

/** As short as its age allows, in the reader's locale; hovering shows all of it. */
export function Time({ at }: { at: string }): ReactNode {
  const date = new Date(at)
  return (
    <time dateTime={at} title={date.toLocaleString()} className="whitespace-nowrap tabular-nums">
      {date.toLocaleString(undefined, formatFor(date, new Date()))}
    </time>
  )
}

function formatFor(date: Date, now: Date): Intl.DateTimeFormatOptions {
  if (date.getFullYear() !== now.getFullYear())
    return { dateStyle: 'medium', timeStyle: date > now ? 'short' : undefined }
  if (date.toDateString() === now.toDateString()) return { timeStyle: 'short' }
  return { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' }
}
