import { ArrowRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { List, Row } from '../../ui/list.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { type Change, cautionFor, locksPermissions } from './changes.ts'
import { OPTION_WORDS } from './questions.ts'

const SetPolicies = graphql(`
  mutation SetPolicies($input: SetPoliciesInput!) { operation: setPolicies(input: $input) { id } }
`)

interface ReviewDialogProps {
  groupId: string
  changes: readonly Change[]
  onStarted: () => void
  onClose: () => void
}

export function ReviewDialog({ groupId, changes, ...events }: ReviewDialogProps): ReactNode {
  return (
    <OperationDialog
      title="Change permissions"
      description="These take effect together, in every member’s app."
      submitLabel="Apply changes"
      consent={changes.some(locksPermissions) && 'I understand that this cannot be undone from Reeve'}
      mutation={SetPolicies}
      input={{ groupId, policies: changes.map(({ action, field, after }) => ({ action, field, option: after })) }}
      complete={changes.length > 0}
      {...events}
    >
      <List label="Changes">
        {changes.map((change) => (
          <Row key={change.key} className="flex-wrap justify-between gap-y-1">
            <span className="min-w-0">Who can {change.deed}?</span>
            <span className="flex items-center gap-1.5">
              <Badge label={OPTION_WORDS[change.option]} />
              <ArrowRight aria-label="becomes" className="size-3.5 text-soft" />
              <Badge tone="accent" label={OPTION_WORDS[change.after]} />
            </span>
            <p className="w-full text-warn text-xs empty:hidden">{cautionFor(change)}</p>
          </Row>
        ))}
      </List>
    </OperationDialog>
  )
}
