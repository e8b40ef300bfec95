import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Input } from '../../ui/controls.tsx'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Field } from '../../ui/field.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { ShownOnce } from '../../ui/shown-once.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { None } from './none.tsx'

const BanShares = graphql(`
  query BanShares($communityId: ID!, $after: String) {
    community(id: $communityId) {
      banShares(after: $after) { nodes { id name followers } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const ShareBans = graphql(`
  mutation ShareBans($input: ShareBansInput!) { share: shareBans(input: $input) { code } }
`)

const RevokeBanShare = graphql(`
  mutation RevokeBanShare($input: RevokeBanShareInput!) { revokeBanShare(input: $input) { id } }
`)

export function Shares(): ReactNode {
  const communityId = useCommunity().id
  const shares = usePagedQuery(BanShares, { communityId }, ({ community }) => community?.banShares)
  return (
    <Section
      title="Codes for your list"
      description="Whoever has a code sees whom you ban and why, but not who banned them."
      actions={<DialogButton dialog={(close) => <ShareDialog onClose={close} />}>Share your list</DialogButton>}
    >
      <PagedList label="Codes" query={shares} empty={<None>Your bans are private to this community.</None>}>
        {({ id, name, followers }) => (
          <Row key={id}>
            <div className="min-w-0 flex-1">
              <bdi className="font-medium">{name}</bdi>
              <p className="text-soft text-xs">
                {followers.length > 0 ? <bdi>Followed by {followers.join(', ')}</bdi> : 'No followers yet'}
              </p>
            </div>
            <DialogButton size="small" dialog={(close) => <RevokeDialog id={id} name={name} onClose={close} />}>
              Revoke
            </DialogButton>
          </Row>
        )}
      </PagedList>
    </Section>
  )
}

function ShareDialog({ onClose }: { onClose: () => void }) {
  const communityId = useCommunity().id
  const [name, setName] = useState('')
  const share = useApiMutation(ShareBans)
  return (
    <Dialog title="Share your ban list" onClose={onClose}>
      {share.data ? (
        <ShownOnce what="code" secret={share.data.share.code} ifLost="make another" onClose={onClose}>
          <p className="text-soft">Another community on this Reeve enters it under “Follow a list”.</p>
        </ShownOnce>
      ) : (
        <DialogForm
          submitLabel="Make a code"
          complete={name.trim() !== ''}
          request={share}
          onSubmit={() => share.mutate({ communityId, name })}
        >
          <Field label="Who is it for?" hint="With a code for each, you can revoke one and keep the others.">
            <Input value={name} onChange={(event) => setName(event.target.value)} />
          </Field>
        </DialogForm>
      )}
    </Dialog>
  )
}

function RevokeDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }) {
  const revoke = useApiMutation(RevokeBanShare)
  return (
    <Dialog
      title={`Revoke “${name}”?`}
      description="Your bans stop applying at once to all who follow by this code."
      onClose={onClose}
    >
      <DialogForm submitLabel="Revoke code" danger request={revoke} onSubmit={() => revoke.mutate({ shareId: id })} />
    </Dialog>
  )
}
