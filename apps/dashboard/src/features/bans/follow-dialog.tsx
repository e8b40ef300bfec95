import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { BanListPreviewFragment } from '../../gen/graphql.ts'
import { Input } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'

graphql(`
  fragment BanListPreview on BanListPreview { name bans members { inboxId reason leaves stays } }
`)

const Preview = graphql(`
  query PreviewBanList($communityId: ID!, $code: String!) {
    community(id: $communityId) { banListPreview(code: $code) { ...BanListPreview } }
  }
`)

const FollowBans = graphql(`
  mutation FollowBans($input: FollowBansInput!) { followBans(input: $input) { id } }
`)

export function FollowDialog({ onClose }: { onClose: () => void }): ReactNode {
  const communityId = useCommunity().id
  const [typed, setTyped] = useState('')
  const code = useDebounced(typed.trim())
  const { data, error } = useApiQuery(Preview, { communityId, code }, { enabled: code !== '' })
  const preview = data?.community?.banListPreview
  const follow = useApiMutation(FollowBans)
  return (
    <Dialog title="Follow a ban list" description="You see who would go before anything happens." onClose={onClose}>
      <DialogForm
        submitLabel="Follow"
        complete={preview !== undefined && code === typed.trim()}
        request={follow}
        onSubmit={() => follow.mutate({ communityId, code }, { onSuccess: onClose })}
      >
        <Field label="Code" problem={error?.message}>
          <Input
            className="font-mono"
            spellCheck={false}
            placeholder="bans_…"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        </Field>
        {preview && <WhoWouldGo preview={preview} />}
      </DialogForm>
    </Dialog>
  )
}

function WhoWouldGo({ preview: { name, bans, members } }: { preview: BanListPreviewFragment }) {
  const going = members.filter(({ leaves }) => leaves.length > 0).length
  return (
    <>
      <Notice tone={going > 0 ? 'warn' : 'neutral'} title={`“${name}” has ${count(bans, 'ban')}`}>
        {going > 0 ? `${going} of your members would be removed now.` : 'None of your members would be removed now.'}
      </Notice>
      {members.length > 0 && (
        <List label="Members on the list">
          {members.map(({ inboxId, reason, leaves, stays }) => (
            <Row key={inboxId} className="block space-y-0.5">
              <Person id={inboxId} copyable />
              <p className="pl-7">
                <bdi>{reason}</bdi>
              </p>
              <p className="pl-7 text-soft text-xs">
                {leaves.length > 0 && <bdi>Would leave {leaves.join(', ')}. </bdi>}
                {stays.length > 0 && <bdi>Would stay in {stays.join(', ')}, as an admin, a bot or an exception.</bdi>}
              </p>
            </Row>
          ))}
        </List>
      )}
    </>
  )
}
