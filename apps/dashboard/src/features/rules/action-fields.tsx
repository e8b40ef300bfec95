import type { ReactNode } from 'react'
import type { RuleAction } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input } from '../../ui/controls.tsx'
import { DAY } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import type { DraftProps } from './draft.ts'
import { DurationField } from './duration-field.tsx'
import { ACTIONS, keysOf } from './rule-words.ts'

export function ActionFields({ draft, edit }: DraftProps): ReactNode {
  const { kind, actions, muteSeconds, banSeconds, lockdownSeconds } = draft
  const lengths: Partial<Record<RuleAction, ReactNode>> = {
    MUTE: (
      <DurationField label="Mute for" seconds={muteSeconds} onChange={(seconds) => edit({ muteSeconds: seconds })} />
    ),
    BAN: (
      <>
        <Checkbox
          label="For good"
          checked={banSeconds === null}
          onChange={(on) => edit({ banSeconds: on ? null : 7 * DAY })}
        />
        {banSeconds !== null && (
          <DurationField label="Ban for" seconds={banSeconds} onChange={(seconds) => edit({ banSeconds: seconds })} />
        )}
      </>
    ),
    LOCKDOWN: (
      <DurationField
        label="Lock down for"
        seconds={lockdownSeconds}
        onChange={(seconds) => edit({ lockdownSeconds: seconds })}
      />
    ),
  }
  return (
    <>
      <ul aria-label="Actions" className="divide-y rounded-lg border border-edge">
        {keysOf(ACTIONS)
          .filter((action) => kind !== 'joinRaid' || action !== 'DELETE')
          .map((action) => (
            <li key={action}>
              <Checkbox
                {...ACTIONS[action]}
                className="px-3 py-2"
                checked={actions.includes(action)}
                onChange={(on) =>
                  edit({ actions: keysOf(ACTIONS).filter((each) => (each === action ? on : actions.includes(each))) })
                }
              />
              {actions.includes(action) && lengths[action] && (
                <div className="space-y-2 pr-3 pb-3 pl-9.5">{lengths[action]}</div>
              )}
            </li>
          ))}
      </ul>
      <Field label="Reason (optional)" hint="What the member is told, and what their history shows.">
        <Input
          placeholder={`Broke the rule "${draft.name || '…'}".`}
          value={draft.reason ?? ''}
          onChange={(event) => edit({ reason: event.target.value || null })}
        />
      </Field>
    </>
  )
}
