import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { DAY, endAfter, HOUR } from '../../ui/durations.ts'
import { Field } from '../../ui/field.tsx'
import { useCommunity } from '../communities/community-context.ts'

const PurgePreview = graphql(`
  query PurgePreview($communityId: ID!, $member: MemberRef!, $since: DateTime!, $groupId: ID) {
    community(id: $communityId) {
      purgePreview(member: $member, since: $since, groupId: $groupId) { deletable undeletable problems }
    }
  }
`)

interface PurgeFieldProps {
  /** Without one there is no count. */
  member: string | undefined
  groupId?: string | undefined
  since: string | null
  onChange: (since: string | null) => void
}

/** The moment is fixed when it is chosen, so that what is deleted is what was counted. */
export function PurgeField({ member = '', groupId, since, onChange }: PurgeFieldProps): ReactNode {
  const communityId = useCommunity().id
  const [span, setSpan] = useState('')
  const enabled = member !== '' && since !== null
  const { data, error } = useApiQuery(PurgePreview, { communityId, member, groupId, since: since ?? '' }, { enabled })
  const preview = data?.community?.purgePreview
  const staying = preview?.undeletable ? ` ${preview.undeletable} cannot be. ${preview.problems.join(' ')}` : ''
  const hint =
    since &&
    `${preview ? count(preview.deletable, 'message') : 'They'} will be deleted, which cannot be undone.${staying}`

  function choose(seconds: string): void {
    setSpan(seconds)
    onChange(seconds ? endAfter(-Number(seconds)) : null)
  }

  return (
    <Field label="Delete their messages" hint={hint} problem={error?.message}>
      <Select value={span} onChange={(event) => choose(event.target.value)}>
        <option value="">None</option>
        <option value={HOUR}>From the last hour</option>
        <option value={DAY}>From the last day</option>
        <option value={7 * DAY}>From the last 7 days</option>
      </Select>
    </Field>
  )
}
