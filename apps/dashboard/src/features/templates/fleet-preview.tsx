import { ChevronRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { PreviewFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { List, Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { groupName } from '../groups/group-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { Sentences } from '../people/sentences.tsx'
import { OUTCOMES, type Outcome, outcomeOf, tallyChanges } from './previews.ts'

const PAGE_SIZE = 20
const TOTALS: Record<Outcome, string> = { changes: 'Will change', stays: 'Already in line', fails: 'Will fail' }

export function FleetPreview({ groups }: { groups: readonly PreviewFragment[] }): ReactNode {
  const [shown, setShown] = useState(PAGE_SIZE)
  const having = (outcome: string) => groups.filter((group) => outcomeOf(group) === outcome)
  const tally = tallyChanges(groups)
  return (
    <>
      <ul aria-label="Totals" className="grid grid-cols-3 divide-x rounded-lg border bg-canvas">
        {Object.entries(TOTALS).map(([outcome, label]) => {
          const { length } = having(outcome)
          return (
            <li key={outcome} className={`px-3 py-2.5 ${outcome === 'fails' && length > 0 ? 'text-bad' : ''}`}>
              <p className="font-semibold text-lg tabular-nums">{length.toLocaleString('en')}</p>
              <p className="text-soft text-xs">{label}</p>
            </li>
          )
        })}
      </ul>
      {tally.length > 0 && (
        <Section title="What changes">
          <List label="Changes">
            {tally.map(({ change, groups }) => (
              <Row key={change} className="min-h-0 items-baseline justify-between">
                <Sentence text={change} />
                <span className="shrink-0 text-soft text-xs tabular-nums">{count(groups, 'group')}</span>
              </Row>
            ))}
          </List>
        </Section>
      )}
      <Section title="Group by group">
        <List label="Preview">
          {OUTCOMES.flatMap(having)
            .slice(0, shown)
            .map((group) => (
              <PreviewRow key={group.id} group={group} />
            ))}
        </List>
        {shown < groups.length && (
          <div className="flex items-center justify-between">
            <p role="status" className="text-soft text-xs">
              Showing {shown} of {count(groups.length, 'group')}
            </p>
            <Button size="small" onClick={() => setShown(shown + 2 * PAGE_SIZE)}>
              Show more
            </Button>
          </div>
        )}
      </Section>
    </>
  )
}

function PreviewRow({ group }: { group: PreviewFragment }) {
  const { changes, problem } = group.templatePreview
  const name = <bdi className="flex-1 truncate font-medium">{groupName(group)}</bdi>
  if (outcomeOf(group) === 'stays') {
    return (
      <Row className="pl-9.5">
        {name} <Badge tone="good" label="In line" />
      </Row>
    )
  }
  return (
    <li>
      <details className="group" open={problem !== null}>
        <summary className="flex min-h-11 list-none items-center gap-2.5 px-3 py-2 -outline-offset-2 hover:bg-wash">
          <ChevronRight className="text-soft transition-transform group-open:rotate-90" />
          {name}
          {problem ? (
            <Badge tone="bad" label="Will fail" />
          ) : (
            <Badge tone="accent" label={count(changes.length, 'change')} />
          )}
        </summary>
        <div className="pr-3 pb-3 pl-9.5 text-soft">
          {problem ? <Sentence text={problem.message} /> : <Sentences texts={changes} />}
        </div>
      </details>
    </li>
  )
}
