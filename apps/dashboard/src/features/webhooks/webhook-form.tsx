import { type ReactNode, useState } from 'react'
import type { WebhookFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input, Select } from '../../ui/controls.tsx'
import { DialogForm, type DialogFormProps } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { EventChecklist } from './event-checklist.tsx'

type Settings = Pick<WebhookFragment, 'url' | 'events' | 'includeText'>

interface WebhookFormProps extends Pick<DialogFormProps, 'submitLabel' | 'request'> {
  initial?: Settings
  onSubmit: (settings: Settings) => void
}

export function WebhookForm({ initial, onSubmit, ...form }: WebhookFormProps): ReactNode {
  const [url, setUrl] = useState(initial?.url ?? '')
  const [events, setEvents] = useState(initial?.events ?? [])
  const [all, setAll] = useState(events.length === 0)
  const [includeText, setIncludeText] = useState(initial?.includeText ?? false)
  return (
    <DialogForm
      {...form}
      complete={url.trim() !== '' && (all || events.length > 0)}
      onSubmit={() => onSubmit({ url: url.trim(), events: all ? [] : events, includeText })}
    >
      <Field label="Address" hint="Where your backend takes POST requests. Redirects are not followed.">
        <Input
          inputMode="url"
          placeholder="https://example.org/reeve"
          value={url}
          onChange={(event) => setUrl(event.target.value)}
        />
      </Field>
      <Field label="Events">
        <Select value={all ? 'all' : 'some'} onChange={(event) => setAll(event.target.value === 'all')}>
          <option value="all">All events</option>
          <option value="some">Only those that I choose</option>
        </Select>
      </Field>
      {!all && <EventChecklist chosen={events} onChange={setEvents} />}
      <Checkbox
        label="Include the text of flagged messages"
        description="Reeve cannot delete what your backend keeps of it."
        checked={includeText}
        onChange={setIncludeText}
      />
    </DialogForm>
  )
}
