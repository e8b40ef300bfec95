import { useSearchParams } from 'next/navigation'
import type { ChangeEvent, ReactNode } from 'react'
import type { ActorKind } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { changeView, type Filter, useFilters } from '../../ui/table/view.ts'

const FILTERS: Filter<{ actorKind?: ActorKind }>[] = [
  {
    param: 'by',
    label: 'Who acted',
    options: [
      ['', 'By anyone', {}],
      ['operators', 'By operators', { actorKind: 'OPERATOR' }],
      ['keys', 'By API keys', { actorKind: 'API_KEY' }],
      ['rules', 'By rules', { actorKind: 'RULE' }],
      ['bots', 'By bots', { actorKind: 'BOT' }],
      ['members', 'By members', { actorKind: 'MEMBER' }],
    ],
  },
]

interface AuditFilter {
  search?: string
  actorKind?: ActorKind
  since?: string
  until?: string
}

/** Only what is set. Days are in the reader's zone, and both count. */
export function useAuditFilter(): AuditFilter {
  const params = useSearchParams()
  const { search, ...chosen } = useFilters(FILTERS).variables
  const [since, until] = [startOf(params.get('from'), 0), startOf(params.get('to'), 1)]
  return { ...chosen, ...(search && { search }), ...(since && { since }), ...(until && { until }) }
}

function startOf(day: string | null, daysLater: number): string | undefined {
  const date = new Date(`${day}T00:00`)
  if (!/^[12]\d{3}-/.test(day ?? '') || Number.isNaN(date.getTime())) return undefined
  date.setDate(date.getDate() + daysLater)
  return date.toISOString()
}

export function AuditFilters(): ReactNode {
  const params = useSearchParams()
  // Not controlled: the address follows a moment later, which would undo a year that is half typed.
  const day = (param: string) => ({
    defaultValue: params.get(param) ?? '',
    onChange: (event: ChangeEvent<HTMLInputElement>) => changeView({ [param]: event.target.value }),
  })
  return (
    <Toolbar search="Search the log" filters={FILTERS}>
      <div className="flex min-w-0 items-center gap-2 text-soft">
        <Input type="date" aria-label="From day" className="min-w-0" {...day('from')} />
        to
        <Input type="date" aria-label="To day" className="min-w-0" {...day('to')} />
      </div>
    </Toolbar>
  )
}
