import { type KeyboardEvent, type ReactNode, useState } from 'react'
import { Swatch } from './swatch.tsx'

interface Series {
  /** Follows a number, as in "12 opened". */
  name: string
  /** A class. */
  colour: string
  values: number[]
}

interface DayChartProps {
  label: string
  /** As 2027-01-31. */
  days: string[]
  series: Series[]
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }

/** Bars by day, under their totals. Pointing at a day, or moving to it with the arrow keys, reads it out instead. */
export function DayChart({ label, days, series }: DayChartProps): ReactNode {
  const [at, setAt] = useState<number>()
  const last = days.length - 1
  const top = roundUp(Math.max(...series.flatMap(({ values }) => values)))
  const figureOf = ({ values }: Series, index: number | undefined): string =>
    (index === undefined ? values.reduce((sum, value) => sum + value, 0) : (values[index] ?? 0)).toLocaleString('en')

  function step(event: KeyboardEvent): void {
    const by = STEPS[event.key]
    if (!by) return
    event.preventDefault()
    setAt(Math.min(Math.max((at ?? last) + by, 0), last))
  }

  return (
    <div className="space-y-4">
      <p className="flex flex-wrap items-baseline gap-x-4">
        {series.map((each) => (
          <span key={each.name} className="flex items-baseline gap-1.5 text-soft">
            <span className="font-semibold text-2xl text-ink tabular-nums tracking-tight">{figureOf(each, at)}</span>{' '}
            {series.length > 1 && <Swatch colour={each.colour} />}
            {each.name}
          </span>
        ))}
        <span className="ml-auto text-soft text-xs">
          {at === undefined ? `Last ${days.length} days` : nameOfDay(days[at])}
        </span>
      </p>
      <div className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 gap-y-1.5 text-soft text-xs tabular-nums">
        <div aria-hidden className="-my-2 flex flex-col justify-between text-right">
          {[top, top / 2, 0].map((tick) => (
            <span key={tick}>{tick.toLocaleString('en', { notation: 'compact' })}</span>
          ))}
        </div>
        <div
          role="slider"
          tabIndex={0}
          aria-label={label}
          aria-valuemin={0}
          aria-valuemax={last}
          aria-valuenow={at ?? last}
          aria-valuetext={`${nameOfDay(days[at ?? last])}: ${series.map((each) => `${figureOf(each, at ?? last)} ${each.name}`).join(', ')}`}
          onKeyDown={step}
          onBlur={() => setAt(undefined)}
          onPointerLeave={() => setAt(undefined)}
          className="relative flex h-28 border-y border-b-edge before:absolute before:inset-x-0 before:top-1/2 before:border-line before:border-t"
        >
          {days.map((day, index) => (
            <div
              key={day}
              onPointerEnter={() => setAt(index)}
              className={`relative flex flex-1 items-end gap-px px-[0.7%] ${index === at ? 'bg-wash' : ''}`}
            >
              {series.map(({ name, colour, values }) => (
                <div
                  key={name}
                  className={`flex-1 rounded-t-xs ${colour} ${values[index] ? 'min-h-0.5' : ''}`}
                  style={{ height: `${(100 * (values[index] ?? 0)) / top}%` }}
                />
              ))}
            </div>
          ))}
        </div>
        <div aria-hidden className="col-start-2 flex justify-between">
          <span>{nameOfDay(days[0])}</span>
          <span>Today</span>
        </div>
      </div>
    </div>
  )
}

/** To a figure whose half is a round one too. */
function roundUp(highest: number): number {
  const unit = 2 * 10 ** Math.max(0, Math.floor(Math.log10(highest / 2)))
  return Math.max(1, Math.ceil(highest / unit)) * unit
}

function nameOfDay(day: string | undefined): string {
  return new Date(`${day}T12:00`).toLocaleDateString(undefined, { month: 'short', day: 'numeric' })
}
