import { useRouter } from 'next/navigation'
import { type ReactNode, type SubmitEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { RuleFragment } from '../../gen/graphql.ts'
import { Button, ButtonLink } from '../../ui/button.tsx'
import { Choices } from '../../ui/choices.tsx'
import { Input } from '../../ui/controls.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { Page } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { ActionFields } from './action-fields.tsx'
import { AfterTheFact } from './after-the-fact.tsx'
import { ConditionFields } from './condition-fields.tsx'
import { DeleteRuleDialog } from './delete-rule-dialog.tsx'
import { type Draft, draftOf, inFormWords, inputOf, NEW_DRAFT } from './draft.ts'
import { Hits } from './hits.tsx'
import { UpdateRule } from './rule-row.tsx'
import { keysOf, MODES } from './rule-words.ts'
import { TriggerFields } from './trigger-fields.tsx'
import { TryOnHistory } from './try-on-history.tsx'
import { TryOnText } from './try-on-text.tsx'

const CreateRule = graphql(`
  mutation CreateRule($input: CreateRuleInput!) { createRule(input: $input) { id } }
`)

const MODE_CHOICES = keysOf(MODES).map((value) => ({
  value,
  title: MODES[value].label,
  description: MODES[value].description,
}))

/** Without a rule, it makes a new one. */
export function RuleEditor({ rule }: { rule?: RuleFragment }): ReactNode {
  const { id: communityId, canManage } = useCommunity()
  const router = useRouter()
  const [draft, setDraft] = useState(() => (rule ? draftOf(rule) : NEW_DRAFT))
  const [create, update] = [useApiMutation(CreateRule), useApiMutation(UpdateRule)]
  const request = rule ? update : create

  function edit(changes: Partial<Draft>): void {
    setDraft((current) => ({ ...current, ...changes }))
    if (request.isError) request.reset()
  }

  function save(event: SubmitEvent): void {
    event.preventDefault()
    if (request.isPending || request.isSuccess) return
    const then = { onSuccess: () => router.push('/rules/') }
    if (rule) update.mutate({ ruleId: rule.id, ...inputOf(draft) }, then)
    else create.mutate({ communityId, ...inputOf(draft) }, then)
  }

  const remove = rule && canManage && (
    <DialogButton dialog={(close) => <DeleteRuleDialog rule={rule} onClose={close} />}>Delete rule</DialogButton>
  )
  return (
    <Page
      title={rule ? <bdi>{rule.name}</bdi> : 'New rule'}
      description={rule && <Hits hits={rule.hits} />}
      actions={remove}
    >
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_22rem]">
        <form onSubmit={save} aria-label="Rule">
          <fieldset disabled={!canManage} className="min-w-0 space-y-6 **:scroll-mb-24">
            <Field label="Name">
              <Input
                required
                autoFocus={!rule}
                value={draft.name}
                onChange={(event) => edit({ name: event.target.value })}
              />
            </Field>
            <Choices label="Mode" choices={MODE_CHOICES} value={draft.mode} onChange={(mode) => edit({ mode })} />
            <Step title="When">
              <TriggerFields draft={draft} edit={edit} />
            </Step>
            <Step title="Where and who" note="Admins, super admins and your bots are always exempt.">
              <ConditionFields draft={draft} edit={edit} />
            </Step>
            <Step
              title="Then"
              note="In a group that no operator created or accepted, a ban only removes, and a strike only flags."
            >
              <ActionFields draft={draft} edit={edit} />
              <AfterTheFact />
            </Step>
          </fieldset>
          {canManage && (
            <div className="sticky bottom-0 mt-6 space-y-3 border-t bg-surface py-3">
              <ErrorNotice error={inFormWords(request.error, draft)} />
              <div className="flex justify-end gap-2">
                <ButtonLink href="/rules/">Cancel</ButtonLink>
                <Button type="submit" variant="primary" busy={request.isPending}>
                  {rule ? 'Save rule' : 'Create rule'}
                </Button>
              </div>
            </div>
          )}
        </form>
        {canManage && (
          <aside aria-label="Try it" className="space-y-4 rounded-lg border bg-canvas p-4 lg:sticky lg:top-6">
            <header>
              <h2 className="font-semibold">Try it</h2>
              <p className="text-soft">Nothing is saved, and nothing happens to anyone.</p>
            </header>
            <TryOnText draft={draft} />
            <TryOnHistory draft={draft} />
          </aside>
        )}
      </div>
    </Page>
  )
}

function Step({ title, note, children }: { title: string; note?: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="space-y-4 border-t pt-5">
      <header>
        <h2 className="font-semibold text-base">{title}</h2>
        {note && <p className="text-soft">{note}</p>}
      </header>
      {children}
    </section>
  )
}
