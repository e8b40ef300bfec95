import type { ReactNode } from 'react'
import type { CaseSummaryFragment } from '../../gen/graphql.ts'
import { Fact } from '../../ui/fact.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { MemberHistory } from '../sanctions/member-history.tsx'
import { CaseBadges } from './case-badges.tsx'
import { CaseFlags } from './case-flags.tsx'
import { CaseNotes } from './case-notes.tsx'
import { OtherCases } from './other-cases.tsx'

export function CasePanel({ about, actions }: { about: CaseSummaryFragment; actions: ReactNode }): ReactNode {
  const { id, title, source, subjectInboxId: inboxId, claim, createdAt } = about
  return (
    <article aria-label="Case" className="min-w-0 space-y-5">
      <header className="space-y-3">
        <div className="flex flex-wrap items-center gap-1.5 lg:pr-28">
          <h2 aria-live="polite" className="mr-1 min-w-0 font-semibold text-base">
            <bdi>{title}</bdi>
          </h2>
          <CaseBadges about={about} />
        </div>
        <dl className="flex flex-wrap gap-x-8 gap-y-2">
          <Fact term="Member">
            <Person id={inboxId} copyable />
          </Fact>
          {about.groupName !== null && (
            <Fact term="Group">
              <bdi className="truncate">{groupName({ name: about.groupName })}</bdi>
            </Fact>
          )}
          <Fact term="Opened">
            <Time at={createdAt} />
          </Fact>
        </dl>
        {claim && !claim.mine && (
          <Notice tone="warn">
            <bdi>{claim.name}</bdi> has claimed this case until <Time at={claim.until} />.
          </Notice>
        )}
        {about.observed && <Notice>This rule only observes, so it has done nothing to the member.</Notice>}
        {actions}
      </header>
      <Section
        title={source === 'APPEAL' ? 'Their appeal' : 'What happened'}
        description={
          source !== 'APPEAL' && 'You see up to five messages on either side, and the audit log notes that you looked.'
        }
      >
        <CaseFlags caseId={id} />
      </Section>
      <Section title="Notes">
        <CaseNotes caseId={id} />
      </Section>
      <Section title="Member’s history">
        <OtherCases about={about} />
        <MemberHistory inboxId={inboxId} />
      </Section>
    </article>
  )
}
