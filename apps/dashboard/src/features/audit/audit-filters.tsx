import type { ReactNode } from 'react'
import type { ActorKind } from '../../gen/graphql.ts'
import { Input, SearchInput, Select } from '../../ui/controls.tsx'

const KINDS: Record<ActorKind, string> = {
  OPERATOR: 'By operators',
  API_KEY: 'By API keys',
  RULE: 'By rules',
  BOT: 'By bots',
  MEMBER: 'By members',
}

/** As typed. Days are in the reader's zone, and both count. */
export interface TypedFilter {
  search: string
  actorKind: string
  from: string
  to: string
}

export interface AuditFilter {
  search?: string
  actorKind?: ActorKind
  since?: string
  until?: string
}

export const NO_FILTER: TypedFilter = { search: '', actorKind: '', from: '', to: '' }

export function filterOf({ search, actorKind, from, to }: TypedFilter): AuditFilter {
  const [since, until] = [startOf(from, 0), startOf(to, 1)]
  return {
    ...(search.trim() && { search: search.trim() }),
    ...(actorKind && { actorKind: actorKind as ActorKind }),
    ...(since && { since }),
    ...(until && { until }),
  }
}

function startOf(day: string, daysLater: number): string | undefined {
  if (!/^[12]\d{3}-/.test(day)) return undefined
  const date = new Date(`${day}T00:00`)
  date.setDate(date.getDate() + daysLater)
  return date.toISOString()
}

export function AuditFilters({
  value,
  onChange,
}: {
  value: TypedFilter
  onChange: (typed: TypedFilter) => void
}): ReactNode {
  const bind = (key: keyof TypedFilter) => ({
    value: value[key],
    onChange: (event: { target: { value: string } }) => onChange({ ...value, [key]: event.target.value }),
  })
  return (
    <search className="flex flex-wrap items-center gap-2">
      <div className="flex min-w-0 flex-1 basis-72 gap-2">
        <SearchInput label="Search the log" maxLength={200} {...bind('search')} />
        <Select aria-label="Who acted" className="shrink-0" {...bind('actorKind')}>
          <option value="">By anyone</option>
          {Object.entries(KINDS).map(([kind, words]) => (
            <option key={kind} value={kind}>
              {words}
            </option>
          ))}
        </Select>
      </div>
      <div className="flex items-center gap-2 text-soft max-sm:w-full">
        <Input type="date" aria-label="From day" className="min-w-0" {...bind('from')} />
        to
        <Input type="date" aria-label="To day" className="min-w-0" {...bind('to')} />
      </div>
    </search>
  )
}
