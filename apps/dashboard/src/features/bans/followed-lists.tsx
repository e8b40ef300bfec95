import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Section } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { FollowDialog } from './follow-dialog.tsx'
import { None } from './none.tsx'

const Followed = graphql(`
  query FollowedBanLists($communityId: ID!) { community(id: $communityId) { followedBanLists { id name since } } }
`)

const UnfollowBans = graphql(`
  mutation UnfollowBans($input: UnfollowBansInput!) { unfollowBans(input: $input) { id } }
`)

export function FollowedLists(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const followed = useApiQuery(Followed, { communityId }, LIVE)
  const canChange = may('lists.manage')
  return (
    <Section
      title="Lists that you follow"
      description="Their bans apply here too, as they are made. They never remove an admin or a bot."
      actions={
        canChange && <DialogButton dialog={(close) => <FollowDialog onClose={close} />}>Follow a list</DialogButton>
      }
    >
      <Loaded query={followed}>
        {({ community }) =>
          community?.followedBanLists.length ? (
            <List label="Followed lists">
              {community.followedBanLists.map(({ id, name, since }) => (
                <Row key={id}>
                  <bdi className="min-w-0 flex-1 truncate font-medium">{name}</bdi>
                  <span className="text-soft max-sm:hidden">
                    Since <Time at={since} />
                  </span>
                  {canChange && (
                    <DialogButton
                      size="small"
                      dialog={(close) => <UnfollowDialog id={id} name={name} onClose={close} />}
                    >
                      Unfollow
                    </DialogButton>
                  )}
                </Row>
              ))}
            </List>
          ) : (
            <None>You follow no list. Ask another community on this Reeve for its code.</None>
          )
        }
      </Loaded>
    </Section>
  )
}

function UnfollowDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }) {
  const communityId = useCommunity().id
  const unfollow = useApiMutation(UnfollowBans)
  return (
    <Dialog
      title={`Unfollow “${name}”?`}
      description="Its bans stop applying at once. Nobody is added back, and following it again takes a code."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Unfollow"
        danger
        request={unfollow}
        onSubmit={() => unfollow.mutate({ communityId, followId: id })}
      />
    </Dialog>
  )
}
