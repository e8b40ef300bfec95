import { useSearchParams } from 'next/navigation'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { SearchInput, Select } from '../controls.tsx'
import { useShortcuts } from '../use-shortcuts.ts'
import { changeView, type Filter } from './view.ts'

interface ToolbarProps {
  /** The label of the search field. */
  search: string
  filters?: readonly Filter[]
  children?: ReactNode
}

export function Toolbar({ search, filters = [], children }: ToolbarProps): ReactNode {
  const params = useSearchParams()
  return (
    <div className="flex flex-wrap items-center gap-2">
      <div className="flex min-w-0 flex-1 basis-44 sm:max-w-64">
        <SearchField label={search} applied={params.get('search') ?? ''} />
      </div>
      {filters.map(({ param, label, options }) => (
        <Select
          key={param}
          aria-label={label}
          className="max-sm:grow"
          value={params.get(param) ?? ''}
          onChange={(event) => changeView({ [param]: event.target.value })}
        >
          {options.map(([value, title]) => (
            <option key={value} value={value}>
              {title}
            </option>
          ))}
        </Select>
      ))}
      <div className="flex min-w-0 flex-wrap items-center gap-2 empty:hidden sm:ml-auto">{children}</div>
    </div>
  )
}

function SearchField({ label, applied }: { label: string; applied: string }) {
  const field = useRef<HTMLInputElement>(null)
  const [draft, setDraft] = useState<string>()
  useShortcuts({ '/': () => field.current?.focus() })
  useEffect(() => {
    if (draft === undefined || draft.trim() === applied) return undefined
    const timer = setTimeout(() => changeView({ search: draft.trim() }), 200)
    return () => clearTimeout(timer)
  }, [draft, applied])

  function finish(): void {
    if (draft !== undefined && draft.trim() !== applied) changeView({ search: draft.trim() })
    setDraft(undefined)
  }

  return (
    <SearchInput
      ref={field}
      label={label}
      className="max-w-none"
      aria-keyshortcuts="/"
      maxLength={66}
      value={draft ?? applied}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={finish}
      // The shortcuts work again once the field lets go.
      onKeyDown={({ key, currentTarget }) => (key === 'Enter' || key === 'Escape') && currentTarget.blur()}
    />
  )
}
