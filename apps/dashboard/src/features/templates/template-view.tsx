import { Pencil } from 'lucide-react'
import type { ReactNode } from 'react'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Page } from '../../ui/page.tsx'
import { Setting } from '../../ui/setting.tsx'
import { Tabs } from '../../ui/tabs.tsx'
import { useTitle } from '../../ui/use-title.ts'
import { useCommunity } from '../communities/community-context.ts'
import { People } from '../people/people.tsx'
import { ApplyToAllDialog } from './apply-dialogs.tsx'
import { AttachedGroups } from './attached-groups.tsx'
import { DeleteTemplateDialog } from './delete-template-dialog.tsx'
import { GovernedPolicies } from './governed-policies.tsx'
import { EditTemplateDialog } from './template-dialogs.tsx'

export function TemplateView({ template }: { template: TemplateFragment }): ReactNode {
  const { canManage } = useCommunity()
  useTitle(template.name)

  const actions = canManage && (
    <>
      <DialogButton dialog={(close) => <EditTemplateDialog template={template} onClose={close} />}>
        <Pencil className="size-3.5" /> Edit
      </DialogButton>
      <DialogButton
        variant="primary"
        disabled={template.groups.totalCount === 0}
        dialog={(close) => <ApplyToAllDialog template={template} onClose={close} />}
      >
        Apply
      </DialogButton>
    </>
  )
  const tabs = [
    { id: 'groups', label: 'Groups', content: <AttachedGroups template={template} /> },
    { id: 'permissions', label: 'Permissions', content: <GovernedPolicies policies={template.policies} /> },
  ]
  return (
    <Page
      title={<bdi>{template.name}</bdi>}
      description="Editing or attaching a template changes no group until you apply it."
      actions={actions}
    >
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <Tabs label="Template" tabs={tabs} />
        <aside className="divide-y rounded-lg border bg-canvas">
          <Setting term="Required super admins" value={<People ids={template.superAdmins} none="None" />} />
          <Setting term="Required admins" value={<People ids={template.admins} none="None" />} />
          <Setting term="Minimum version" value={template.minVersion ?? 'Not governed'} />
          <Setting
            term="When a group drifts"
            value={template.repairDrift ? 'The bot repairs it' : 'Reeve only shows it'}
          />
          {canManage && (
            <div className="p-1.5">
              <DialogButton
                variant="ghost"
                className="px-1.5 font-normal"
                dialog={(close) => <DeleteTemplateDialog template={template} onClose={close} />}
              >
                Delete template
              </DialogButton>
            </div>
          )}
        </aside>
      </div>
    </Page>
  )
}
