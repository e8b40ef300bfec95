import Link from 'next/link'
import type { ReactNode } from 'react'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Setting } from '../../ui/setting.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { ApplyToOneDialog } from './apply-dialogs.tsx'
import { templatePath } from './template-words.ts'

/** A group's template, in its side panel. */
export function GroupTemplate({ group }: { group: GroupFragment }): ReactNode {
  const canChange = useCanChange(group)
  const { template } = group
  if (!template) return null
  const value = (
    <>
      <Link
        href={templatePath(template)}
        className="min-w-0 rounded font-medium underline decoration-edge underline-offset-4 hover:decoration-ink"
      >
        <bdi>{template.name}</bdi>
      </Link>
      {group.templateAppliedAt === null && <Badge tone="accent" label="Not applied yet" />}
    </>
  )
  return (
    <Setting term="Template" value={value}>
      <DialogButton
        size="small"
        aria-label="Apply the template"
        disabled={!canChange}
        dialog={(close) => <ApplyToOneDialog template={template} groupId={group.id} onClose={close} />}
      >
        Apply
      </DialogButton>
    </Setting>
  )
}
