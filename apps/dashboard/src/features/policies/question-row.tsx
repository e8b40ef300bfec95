import { type ReactNode, useId } from 'react'
import type { PolicyOption } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { Row } from '../../ui/list.tsx'
import { OPTION_WORDS, optionsFor, type Question } from './questions.ts'

interface QuestionRowProps {
  question: Question
  answer: PolicyOption
  disabled: boolean
  onAnswer: (option: PolicyOption) => void
}

export function QuestionRow({ question, answer, disabled, onAnswer }: QuestionRowProps): ReactNode {
  const id = useId()
  const changed = answer !== question.option
  return (
    <Row className={`py-1.5 pr-1.5 ${changed ? 'bg-accent/6' : ''}`}>
      <div className="flex min-w-0 flex-1 flex-wrap items-baseline justify-between gap-x-3">
        <label htmlFor={id} className="min-w-0">
          Who can {question.deed}?
        </label>
        {changed && <span className="text-accent text-xs">Was: {OPTION_WORDS[question.option]}</span>}
      </div>
      <Select
        id={id}
        className="w-38 shrink-0"
        disabled={disabled}
        value={answer}
        onChange={(event) => onAnswer(event.target.value as PolicyOption)}
      >
        {optionsFor(question).map((option) => (
          <option key={option} value={option}>
            {OPTION_WORDS[option]}
          </option>
        ))}
      </Select>
    </Row>
  )
}
