'use client'

import type { ReactNode } from 'react'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page, Section } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { ErasureSection } from '../erasure/erasure-section.tsx'
import { RetentionDialog } from './retention-dialog.tsx'

const PROMISES = {
  'Members are told':
    'A bot says that it can read a group when it joins, when the time above changes, and after new members join: within 6 hours, or about 5 minutes once one of them writes.',
  'Who can read':
    'Admins and owners can browse a group’s messages. Moderators see a flagged message with five on either side, and the inbox. Reading is recorded in the audit log.',
  'Disappearing messages': 'They are erased whole when they expire, even if they are evidence in a case.',
  'Deleted messages':
    'When senders delete their own message, its text is erased at once. What a moderator deletes is kept as evidence for the time above.',
  'Pictures and files':
    'Reeve fetches no linked attachment. Compressed content that unpacks to more than 1 MiB is not read.',
}

export function PrivacyPage(): ReactNode {
  const { retentionDays, may } = useCommunity()
  return (
    <Page
      title="Privacy"
      description="Groups are encrypted end to end, and a bot is one of the ends. This is what Reeve does with what it reads."
    >
      <Section title="Keeping messages">
        <div className="flex items-start justify-between gap-6 rounded-lg border p-3">
          <div>
            <p className="font-medium">
              {retentionDays === 0 ? 'Text is not kept' : `Text is kept for ${count(retentionDays, 'day')}`}
            </p>
            <p className="max-w-2xl text-soft">
              This holds for groups and direct messages. Stored text is encrypted. Who wrote, and when, stays on record.
              {!may('privacy.manage') && ' Only an owner can change it.'}
            </p>
          </div>
          {may('privacy.manage') && (
            <DialogButton dialog={(close) => <RetentionDialog onClose={close} />}>Change</DialogButton>
          )}
        </div>
      </Section>
      <Section title="What always holds">
        <dl className="divide-y rounded-lg border">
          {Object.entries(PROMISES).map(([term, promise]) => (
            <div key={term} className="gap-4 p-3 sm:flex">
              <dt className="w-44 shrink-0 font-medium">{term}</dt>
              <dd className="max-w-2xl text-soft">{promise}</dd>
            </div>
          ))}
        </dl>
      </Section>
      <ErasureSection />
    </Page>
  )
}
