import { Tabs as Radix } from 'radix-ui'
import type { ReactNode } from 'react'
import { clearUrlParams, useUrlParam } from './use-url-param.ts'

interface Tab {
  id: string
  label: string
  content: ReactNode
}

/** The open tab lives in the address, so that it can be linked to and survives a reload. */
export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const [wanted, setWanted] = useUrlParam('tab')
  const open = tabs.find(({ id }) => id === wanted) ?? tabs[0]

  function choose(id: string): void {
    // The other parameters are those of the last tab's table.
    if (id !== open?.id) clearUrlParams('id', 'tab')
    setWanted(id)
  }

  return (
    <Radix.Root value={open?.id} onValueChange={choose} className="min-w-0">
      <Radix.List aria-label={label} className="flex overflow-x-auto shadow-[inset_0_-1px_var(--color-line)]">
        {tabs.map(({ id, label }) => (
          <Radix.Trigger
            key={id}
            value={id}
            className="h-10 shrink-0 rounded-t-md border-transparent border-b-2 px-1.5 sm:px-3 font-medium text-soft -outline-offset-2 hover:text-ink aria-selected:border-ink aria-selected:text-ink"
          >
            {label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {tabs.map(({ id, content }) => (
        <Radix.Content key={id} value={id} tabIndex={-1} className="space-y-4 pt-4 outline-none">
          {content}
        </Radix.Content>
      ))}
    </Radix.Root>
  )
}
