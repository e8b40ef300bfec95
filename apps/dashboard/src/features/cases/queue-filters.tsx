import { useSearchParams } from 'next/navigation'
import { type ReactNode, type Ref, useEffect, useState } from 'react'
import type { QueueQueryVariables } from '../../gen/graphql.ts'
import { SearchInput, Select } from '../../ui/controls.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useUrlParam } from '../../ui/use-url-param.ts'

type Filters = Omit<QueueQueryVariables, 'communityId' | 'after'>

interface Filter {
  param: string
  label: string
  /** The first is the default, and is left out of the address. */
  options: [value: string, title: string, Filters][]
}

const FILTERS: Filter[] = [
  {
    param: 'status',
    label: 'Status',
    options: [
      ['', 'To review', { status: ['OPEN', 'ESCALATED'] }],
      ['escalated', 'Escalated', { status: ['ESCALATED'] }],
      ['resolved', 'Resolved', { status: ['RESOLVED'], newestFirst: true }],
      ['all', 'Any status', { newestFirst: true }],
    ],
  },
  {
    param: 'source',
    label: 'Source',
    options: [
      ['', 'Any source', {}],
      ['reports', 'Reports', { source: 'REPORT' }],
      ['appeals', 'Appeals', { source: 'APPEAL' }],
      ['rules', 'Rules that act', { source: 'RULE', observed: false }],
      ['observed', 'Rules that observe', { source: 'RULE', observed: true }],
    ],
  },
  {
    param: 'claimed',
    label: 'Claim',
    options: [
      ['', 'Claimed or not', {}],
      ['me', 'Claimed by me', { claimed: 'BY_ME' }],
      ['nobody', 'Not claimed', { claimed: 'BY_NOBODY' }],
    ],
  },
]

/** The filters live in the address, so that a view can be linked to and survives a reload. */
export function useQueueFilters(): { filters: Filters; narrowed: boolean } {
  const params = useSearchParams()
  const chosen = FILTERS.map(
    ({ param, options }) => options.find(([value]) => value === params.get(param)) ?? options[0],
  )
  return {
    filters: Object.assign({ search: params.get('search') }, ...chosen.map((option) => option?.[2])),
    narrowed: params.has('search') || chosen.some((option) => option?.[0]),
  }
}

export function QueueFilters({ searchRef }: { searchRef: Ref<HTMLInputElement> }): ReactNode {
  const [search, setSearch] = useUrlParam('search')
  const [typed, setTyped] = useState(search)
  const settled = useDebounced(typed.trim())
  useEffect(() => setSearch(settled), [settled, setSearch])
  return (
    <search className="grid grid-cols-2 gap-2 sm:flex sm:flex-wrap">
      <SearchInput
        ref={searchRef}
        label="Search cases"
        title="By member, group or trigger"
        maxLength={66}
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
        // The shortcuts work again once the field lets go.
        onKeyDown={({ key, currentTarget }) => (key === 'Enter' || key === 'Escape') && currentTarget.blur()}
      />
      {FILTERS.map((filter) => (
        <FilterSelect key={filter.param} {...filter} />
      ))}
    </search>
  )
}

function FilterSelect({ param, label, options }: Filter): ReactNode {
  const [value, setValue] = useUrlParam(param)
  return (
    <Select aria-label={label} value={value} onChange={(event) => setValue(event.target.value)}>
      {options.map(([each, title]) => (
        <option key={each} value={each}>
          {title}
        </option>
      ))}
    </Select>
  )
}
