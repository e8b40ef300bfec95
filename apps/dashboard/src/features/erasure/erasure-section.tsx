import type { ReactNode } from 'react'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Section } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { EraseCommunityDialog } from './erase-community-dialog.tsx'
import { EraseMemberDialog } from './erase-member-dialog.tsx'

const CHOICES = [
  {
    title: 'One member’s data',
    text: 'Their messages, cases and past sanctions go, and their name is struck from the audit log.',
    action: 'Erase a member',
    Dialog: EraseMemberDialog,
  },
  {
    title: 'The whole community',
    text: 'Everything that Reeve holds for it goes, with its bots’ keys.',
    action: 'Erase community',
    Dialog: EraseCommunityDialog,
  },
]

export function ErasureSection(): ReactNode {
  if (!useCommunity().may('data.erase')) return null
  return (
    <Section title="Erasing data">
      <div className="divide-y rounded-lg border">
        {CHOICES.map(({ title, text, action, Dialog }) => (
          <div key={title} className="flex flex-wrap items-start justify-between gap-x-6 gap-y-2 p-3">
            <div>
              <p className="font-medium">{title}</p>
              <p className="max-w-2xl text-soft">{text}</p>
            </div>
            <DialogButton dialog={(close) => <Dialog onClose={close} />}>{action}</DialogButton>
          </div>
        ))}
      </div>
    </Section>
  )
}
