import { graphql } from '../../gen/gql.ts'
import type { CreateRuleInput, RuleFragment, TriggerInput } from '../../gen/graphql.ts'
import { HOUR } from '../../ui/durations.ts'
import { keysOf } from './rule-words.ts'
import { linesOf, type Setting, TRIGGER_FORMS, type TriggerKind, type Value } from './trigger-forms.ts'

graphql(`
  fragment Rule on Rule {
    id name mode actions groupIds newMemberSeconds muteSeconds banSeconds lockdownSeconds reason
    hits { lastDay last30Days lastAt }
    trigger {
      keywords { words match allow }
      regex { patterns }
      links { deny allow denyOthers }
      flood { messages seconds deleteEarlier }
      repeats { groups seconds minLength anySender deleteEarlier }
      mentions { count }
      contentTypes { types }
      joinRaid { joins seconds }
    }
  }
`)

/** A rule as it is being edited. Each kind of trigger keeps its settings, so that a look at another loses nothing. */
export interface Draft extends Omit<RuleFragment, 'id' | 'hits' | 'trigger'> {
  kind: TriggerKind
  values: Record<string, Value>
}

export interface DraftProps {
  draft: Draft
  edit: (changes: Partial<Draft>) => void
}

export const NEW_DRAFT: Draft = {
  ...{ name: '', mode: 'OBSERVE', kind: 'keywords', values: {}, actions: ['FLAG', 'DELETE'], reason: null },
  ...{ groupIds: null, newMemberSeconds: null, muteSeconds: HOUR, banSeconds: null, lockdownSeconds: HOUR },
}

export function draftOf({ id: _id, hits: _hits, trigger, ...rule }: RuleFragment): Draft {
  const kind = keysOf(TRIGGER_FORMS).find((each) => trigger[each]) ?? NEW_DRAFT.kind
  const stored: Record<string, Value> = trigger[kind] ?? {}
  const values = TRIGGER_FORMS[kind].settings.map(({ name, control, initial }) => {
    const value = stored[name] ?? initial
    return [`${kind}.${name}`, control === 'lines' && Array.isArray(value) ? value.join('\n') : value]
  })
  return { ...rule, kind, values: Object.fromEntries(values) }
}

export function settingOf({ kind, values }: Draft, { name, initial }: Setting): Value {
  return values[`${kind}.${name}`] ?? initial
}

export function triggerOf(draft: Draft): TriggerInput {
  const settings = TRIGGER_FORMS[draft.kind].settings.map((setting) => {
    const value = settingOf(draft, setting)
    if (setting.control === 'lines') return [setting.name, linesOf(String(value))]
    return [setting.name, setting.control === 'number' ? Math.trunc(Number(value)) : value]
  })
  return { [draft.kind]: Object.fromEntries(settings) } as TriggerInput
}

export function inputOf(draft: Draft): Omit<CreateRuleInput, 'communityId'> {
  const { kind, values: _values, actions, ...terms } = draft
  return {
    ...terms,
    trigger: triggerOf(draft),
    actions: actions.filter((each) => kind !== 'joinRaid' || each !== 'DELETE'),
  }
}

const LABELS = new Map([
  ['name', 'Name'],
  ['actions', 'The rule'],
  ['reason', 'Reason'],
])

/** The API names a field by its path. This names it as the form does. */
export function inFormWords(error: Error | null, { kind }: Draft): Error | null {
  const [, path = '', fault] = /^([\w.]+): (.*)$/s.exec(error?.message ?? '') ?? []
  if (path === 'groupIds') return new Error('Pick at least one group.')
  if (path === 'trigger.links') return new Error('Deny a domain, or match every link that is on neither list.')
  const [top = '', , name, index] = path.split('.')
  const label = TRIGGER_FORMS[kind].settings.find((each) => each.name === name)?.label ?? LABELS.get(top)
  return label ? new Error(`${label}${index ? `, entry ${Number(index) + 1}` : ''}: ${fault}`) : error
}
