import { type ReactNode, useState } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { Sentence } from '../people/sentence.tsx'
import { Sentences } from '../people/sentences.tsx'
import { ApplyToOneDialog } from './apply-dialogs.tsx'
import { whyRepairIsSuspended } from './standing.ts'

export function DriftNotice({ group }: { group: GroupFragment }): ReactNode {
  const canChange = useCanChange(group)
  const [applying, setApplying] = useState(false)
  const { template, drift } = group
  const suspendedBecause = whyRepairIsSuspended(group)
  if (!template) return null
  const applyAgain = canChange && (
    <Button size="small" aria-haspopup="dialog" onClick={() => setApplying(true)}>
      Apply again
    </Button>
  )
  const title =
    drift.length > 0
      ? `The group has drifted from “${template.name}”`
      : `The bot is not repairing drift from “${template.name}”`
  return (
    <>
      {(drift.length > 0 || suspendedBecause) && (
        <Notice tone="warn" title={title} action={applyAgain}>
          {drift.length > 0 && <p>To bring it back in line:</p>}
          <Sentences texts={drift} />
          {suspendedBecause && (
            <p className="mt-1">
              <Sentence text={suspendedBecause} /> Repair is suspended until the template is applied again.
            </p>
          )}
        </Notice>
      )}
      {applying && <ApplyToOneDialog template={template} groupId={group.id} onClose={() => setApplying(false)} />}
    </>
  )
}
