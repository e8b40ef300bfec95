import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { outcomeWords, sourceBadge } from './case-words.ts'
import { KnownPerson } from './known-person.tsx'

graphql(`
  fragment CaseSummary on Case {
    id source status observed title outcome flagCount createdAt
    subjectInboxId subjectAddresses groupId groupName claim { name mine until }
  }
`)

interface CaseRowProps {
  about: CaseSummaryFragment
  current: boolean
  selected: boolean
  onOpen: () => void
  onSelect: () => void
}

export function CaseRow({ about, current, selected, onOpen, onSelect }: CaseRowProps): ReactNode {
  const { title, subjectInboxId, subjectAddresses, flagCount, createdAt } = about
  return (
    <li
      ref={current ? reveal : undefined}
      className={`flex ${current ? 'bg-wash shadow-[inset_2px_0_var(--color-accent)]' : 'hover:bg-wash'}`}
    >
      <label className="flex cursor-pointer py-3 pr-2.5 pl-3">
        <input
          type="checkbox"
          aria-label={`Select: ${title}`}
          className="size-4 accent-ink"
          disabled={about.status === 'RESOLVED'}
          checked={selected}
          onChange={onSelect}
        />
      </label>
      <button
        type="button"
        aria-current={current}
        onClick={onOpen}
        className="min-w-0 flex-1 space-y-1.5 py-2.5 pr-3 text-left -outline-offset-2"
      >
        <span className="flex items-center justify-between gap-2">
          <KnownPerson inboxId={subjectInboxId} addresses={subjectAddresses} />
          <span className="text-soft text-xs">
            <Time at={createdAt} />
          </span>
        </span>
        <bdi className="block truncate font-medium">{title}</bdi>
        <span className="flex items-center gap-1.5 text-soft text-xs">
          <CaseBadges about={about} />
          {flagCount > 1 && <Badge label={`× ${flagCount.toLocaleString('en')}`} />}
          {about.groupName !== null && <bdi className="truncate">{groupName({ name: about.groupName })}</bdi>}
        </span>
      </button>
    </li>
  )
}

export function CaseBadges({ about }: { about: CaseSummaryFragment }): ReactNode {
  const { status, outcome, claim } = about
  return (
    <>
      <Badge {...sourceBadge(about)} />
      {status === 'ESCALATED' && <Badge tone="warn" label="Escalated" />}
      {outcome && <Badge tone="good" label={outcomeWords(outcome, [about]).done} />}
      {claim && <Badge label={claim.mine ? 'Yours' : 'Claimed'} />}
    </>
  )
}

function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' })
}
