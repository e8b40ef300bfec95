import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { Impact } from './impact.tsx'
import { problemWithRaise } from './versions.ts'

const MinVersionImpact = graphql(`
  query MinVersionImpact($id: ID!, $version: String!) {
    group(id: $id) { minVersionImpact(version: $version) { inboxId outcome evidence } }
  }
`)

const RaiseMinVersion = graphql(`
  mutation RaiseMinVersion($input: RaiseMinVersionInput!) { operation: raiseMinVersion(input: $input) { id } }
`)

export function MinVersionDialog(props: { group: GroupFragment; botVersion: string; onClose: () => void }): ReactNode {
  const { group, botVersion, onClose } = props
  const [typed, setTyped] = useState('')
  const version = useDebounced(typed)
  const problem = problemWithRaise(version, group.minVersion, botVersion)
  const impact = useApiQuery(MinVersionImpact, { id: group.id, version }, { enabled: !problem })
  return (
    <OperationDialog
      title="Raise the minimum version"
      submitLabel="Raise version"
      danger
      consent={!problem && `I understand that raising it to ${version} cannot be undone`}
      mutation={RaiseMinVersion}
      input={{ groupId: group.id, version }}
      complete={!problem && version === typed}
      onClose={onClose}
    >
      <Notice tone="warn" title="A raise cannot be undone">
        Members whose app is older are paused: they cannot read, write or leave this group until they update it.
        Lowering the version again would not bring them back.
      </Notice>
      <Field
        label="New minimum version"
        corner={`Now ${group.minVersion ?? 'none'} · at most ${botVersion}`}
        hint="The version of the XMTP library inside members’ apps, not of the apps themselves."
        problem={version === '' ? undefined : problem}
      >
        <Input value={typed} onChange={(event) => setTyped(event.target.value.trim())} />
      </Field>
      {!problem && <Loaded query={impact}>{(data) => <Impact impacts={data.group?.minVersionImpact ?? []} />}</Loaded>}
    </OperationDialog>
  )
}
