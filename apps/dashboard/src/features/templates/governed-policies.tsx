import type { ReactNode } from 'react'
import type { PolicyFragment } from '../../gen/graphql.ts'
import { List, Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { keyOf, OPTION_WORDS, questionsOf, TOPICS } from '../policies/questions.ts'

export function GovernedPolicies({ policies }: { policies: readonly PolicyFragment[] }): ReactNode {
  const governed = new Set(policies.map(keyOf))
  const questions = questionsOf(policies)
  return TOPICS.map((topic) => (
    <Section key={topic} title={topic}>
      <List label={`Permissions: ${topic}`}>
        {questions
          .filter((question) => question.topic === topic)
          .map(({ key, deed, option }) => (
            <Row key={key} className="justify-between">
              <span className="min-w-0">Who can {deed}?</span>
              <span className={`shrink-0 ${governed.has(key) ? 'font-medium' : 'text-soft'}`}>
                {governed.has(key) ? OPTION_WORDS[option] : 'Not governed'}
              </span>
            </Row>
          ))}
      </List>
    </Section>
  ))
}
