import { type ReactNode, useId, useState } from 'react'
import type { PolicyFragment, PolicyOption } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { List, Row } from '../../ui/list.tsx'
import { cautionFor, type Draft } from '../policies/changes.ts'
import { CustomFieldAdder } from '../policies/custom-field-adder.tsx'
import { PresetMenu } from '../policies/preset-menu.tsx'
import { fieldPolicy, keyOf, OPTION_WORDS, optionsFor, type Question, questionsOf } from '../policies/questions.ts'

interface TemplatePoliciesProps {
  policies: readonly PolicyFragment[]
  onChange: (policies: PolicyFragment[]) => void
}

export function TemplatePolicies({ policies, onChange }: TemplatePoliciesProps): ReactNode {
  // Kept apart from the answers, so that a custom field's row stays when it is left ungoverned.
  const [asked, setAsked] = useState(policies)
  const questions = questionsOf(asked)
  const answers: Draft = new Map(policies.map((policy) => [keyOf(policy), policy.option]))

  function answer(given: ReadonlyMap<string, PolicyOption | undefined>): void {
    const all = new Map([...answers, ...given])
    onChange(
      questions.flatMap(({ key, action, field }) => {
        const option = all.get(key)
        return option ? [{ action, field, option }] : []
      }),
    )
  }

  function addField(field: string): void {
    setAsked([...asked, fieldPolicy(field)])
    onChange([...policies, fieldPolicy(field)])
  }

  return (
    <div className="space-y-2">
      <div className="flex items-end justify-between gap-3">
        <h3 className="font-medium">Permissions</h3>
        <PresetMenu disabled={false} onPick={answer} />
      </div>
      <List label="Permissions">
        {questions.map((question) => (
          <PolicyRow
            key={question.key}
            question={question}
            answer={answers.get(question.key)}
            onAnswer={(option) => answer(new Map([[question.key, option]]))}
          />
        ))}
      </List>
      <Disclosure label="Govern a custom field">
        <CustomFieldAdder taken={questions.map(({ field }) => field)} onAdd={addField} />
      </Disclosure>
    </div>
  )
}

interface PolicyRowProps {
  question: Question
  answer: PolicyOption | undefined
  onAnswer: (option: PolicyOption | undefined) => void
}

function PolicyRow({ question, answer, onAnswer }: PolicyRowProps) {
  const id = useId()
  const options = optionsFor(question)
  return (
    <Row className="flex-wrap gap-y-1 py-1.5 pr-1.5">
      <label htmlFor={id} className="min-w-0 flex-1">
        Who can {question.deed}?
      </label>
      <Select
        id={id}
        className={`w-38 shrink-0 ${answer ? '' : 'text-soft'}`}
        value={answer ?? ''}
        onChange={(event) => onAnswer(options.find((option) => option === event.target.value))}
      >
        <option value="">Not governed</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {OPTION_WORDS[option]}
          </option>
        ))}
      </Select>
      <p className="w-full text-warn text-xs empty:hidden">{answer && cautionFor({ ...question, after: answer })}</p>
    </Row>
  )
}
