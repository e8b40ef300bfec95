import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { Loaded } from '../../ui/loaded.tsx'

const WebhookEvents = graphql(`
  query WebhookEvents { webhookEvents }
`)

interface EventChecklistProps {
  chosen: readonly string[]
  onChange: (chosen: string[]) => void
}

export function EventChecklist({ chosen, onChange }: EventChecklistProps): ReactNode {
  const events = useApiQuery(WebhookEvents, {}, { staleTime: Number.POSITIVE_INFINITY })
  const [search, setSearch] = useState('')
  return (
    <div className="space-y-2">
      <div className="flex items-center justify-between gap-3">
        <SearchInput label="Find an event" value={search} onChange={(event) => setSearch(event.target.value)} />
        <span className="text-soft tabular-nums">{chosen.length} chosen</span>
      </div>
      <Loaded query={events}>
        {({ webhookEvents }) => {
          const shown = webhookEvents.filter((name) => name.includes(search.trim().toLowerCase()))
          return (
            <div className="grid max-h-44 gap-x-3 gap-y-1.5 overflow-y-auto rounded-lg border border-edge p-3 sm:grid-cols-2">
              {shown.length === 0 && <p className="text-soft">No event has that in its name.</p>}
              {shown.map((name) => (
                <Checkbox
                  key={name}
                  label={<span className="font-normal">{name}</span>}
                  checked={chosen.includes(name)}
                  onChange={(checked) => onChange(checked ? [...chosen, name] : chosen.filter((each) => each !== name))}
                />
              ))}
            </div>
          )
        }}
      </Loaded>
    </div>
  )
}
