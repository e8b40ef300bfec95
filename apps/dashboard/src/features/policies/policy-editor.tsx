import { type ReactNode, useState } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Disclosure } from '../../ui/disclosure.tsx'
import { List } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { Abilities } from './abilities.tsx'
import { changesOf, type Draft } from './changes.ts'
import { CustomFieldAdder } from './custom-field-adder.tsx'
import { PresetMenu } from './preset-menu.tsx'
import { QuestionRow } from './question-row.tsx'
import { fieldPolicy, keyOf, questionsOf, TOPICS } from './questions.ts'
import { ReviewDialog } from './review-dialog.tsx'

export function PolicyEditor({ group }: { group: GroupFragment }): ReactNode {
  const [draft, setDraft] = useState<Draft>(new Map())
  const [reviewing, setReviewing] = useState(false)
  const [addedFields, setAddedFields] = useState<string[]>([])
  const withoutPolicy = new Set([...group.customFields.map(({ field }) => field), ...addedFields]).difference(
    new Set(group.policies.map(({ field }) => field)),
  )
  const questions = questionsOf([...group.policies, ...[...withoutPolicy].map(fieldPolicy)])
  const changes = changesOf(questions, draft)
  const locked = questions.some(({ action, option }) => action === 'UPDATE_PERMISSIONS' && option === 'DENY')
  const disabled = !useCanChange(group) || group.botRole !== 'SUPER_ADMIN' || locked
  const discard = () => setDraft(new Map())

  function addField(field: string): void {
    setAddedFields([...addedFields, field])
    // Anything but what the field has already, so that there is a change to review.
    const policy = fieldPolicy(field)
    setDraft(new Map(draft).set(keyOf(policy), policy.option === 'ADMIN' ? 'SUPER_ADMIN' : 'ADMIN'))
  }

  return (
    <>
      {locked && <Notice title="These permissions are locked">Nobody may change them, so Reeve does not.</Notice>}
      <div className="flex items-center justify-between gap-3">
        <p className="text-soft">Every member’s app enforces these. “Admins” includes super admins.</p>
        <PresetMenu disabled={disabled} onPick={setDraft} />
      </div>
      {TOPICS.map((topic) => (
        <Section key={topic} title={topic}>
          <List label={`Permissions: ${topic}`}>
            {questions
              .filter((question) => question.topic === topic)
              .map((question) => (
                <QuestionRow
                  key={question.key}
                  question={question}
                  answer={draft.get(question.key) ?? question.option}
                  disabled={disabled}
                  onAnswer={(option) => setDraft(new Map(draft).set(question.key, option))}
                />
              ))}
          </List>
        </Section>
      ))}
      {!disabled && (
        <Disclosure label="Give a custom field a permission">
          <CustomFieldAdder taken={questions.map(({ field }) => field)} onAdd={addField} />
        </Disclosure>
      )}
      <Disclosure label="Who can do what">
        <Abilities groupId={group.id} />
      </Disclosure>
      {changes.length > 0 && (
        <div className="sticky bottom-4 mx-auto flex max-w-sm items-center gap-2 rounded-xl border border-accent/50 bg-raised py-2 pr-2 pl-4 shadow-2xl ring-4 ring-accent/10">
          <p className="flex-1 font-medium">{count(changes.length, 'change')} not applied</p>
          <Button variant="ghost" onClick={discard}>
            Discard
          </Button>
          <Button variant="primary" onClick={() => setReviewing(true)}>
            Review
          </Button>
        </div>
      )}
      {reviewing && (
        <ReviewDialog groupId={group.id} changes={changes} onStarted={discard} onClose={() => setReviewing(false)} />
      )}
    </>
  )
}
