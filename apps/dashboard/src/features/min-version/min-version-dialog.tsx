import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { RaiseFields, raiseConsent } from './raise-fields.tsx'
import { useTypedVersion } from './use-typed-version.ts'

const RaiseMinVersion = graphql(`
  mutation RaiseMinVersion($input: RaiseMinVersionInput!) { operation: raiseMinVersion(input: $input) { id } }
`)

export function MinVersionDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const raise = useTypedVersion(group.minVersion)
  return (
    <OperationDialog
      title="Raise the minimum version"
      submitLabel="Raise version"
      danger
      consent={raiseConsent(raise)}
      mutation={RaiseMinVersion}
      input={{ groupId: group.id, version: raise.typed }}
      complete={raise.version !== null}
      onClose={onClose}
    >
      <RaiseFields groupId={group.id} raise={raise} />
    </OperationDialog>
  )
}
