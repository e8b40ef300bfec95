import { type ReactNode, useMemo, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Textarea } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useCommunity } from '../communities/community-context.ts'
import { type Draft, inFormWords, triggerOf } from './draft.ts'
import { TRIGGER_FORMS } from './trigger-forms.ts'

const TryRuleOnText = graphql(`
  query TryRuleOnText($communityId: ID!, $trigger: TriggerInput!, $text: String!, $markdown: Boolean) {
    community(id: $communityId) { tryRuleOnText(trigger: $trigger, text: $text, markdown: $markdown) { finding } }
  }
`)

export function TryOnText({ draft }: { draft: Draft }): ReactNode {
  const { id: communityId } = useCommunity()
  const [text, setText] = useState('')
  const [markdown, setMarkdown] = useState(false)
  const applies = !TRIGGER_FORMS[draft.kind].counts

  const asked = applies && text !== '' ? JSON.stringify({ communityId, trigger: triggerOf(draft), text, markdown }) : ''
  const settled = useDebounced(asked)
  const variables = useMemo(() => JSON.parse(settled || '{}'), [settled])
  const { data, error } = useApiQuery(TryRuleOnText, variables, { enabled: settled !== '', staleTime: 'static' })
  if (!applies) return null

  const finding = data?.community?.tryRuleOnText.finding
  return (
    <div className="space-y-3">
      <Field label="A message">
        <Textarea
          dir="auto"
          placeholder="Type what a member might send"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
      <Checkbox
        label={<span className="font-normal">Read it as formatted text</span>}
        checked={markdown}
        onChange={setMarkdown}
      />
      {asked !== '' && error && <Notice>{inFormWords(error, draft)?.message}</Notice>}
      {asked !== '' && data && (
        <Notice tone={finding ? 'warn' : 'good'} title={finding ? 'It matches' : 'It does not match'}>
          {finding && `${finding}.`}
        </Notice>
      )}
    </div>
  )
}
