import { HIT_KINDS, type SearchHit, searchCommunity } from '@reeve/core'
import { builder } from '../builder.ts'
import { CommunityRef } from '../refs.ts'

const Kind = builder.enumType('SearchHitKind', { description: 'What was found.', values: HIT_KINDS })

const HitRef = builder.objectRef<SearchHit>('SearchHit').implement({
  description: 'Something that a search found.',
  fields: (t) => ({
    kind: t.expose('kind', { type: Kind }),
    id: t.exposeID('id', { description: 'For a member the inbox id, or an address that the community does not know.' }),
    title: t.exposeString('title'),
    inboxId: t.exposeString('inboxId', { nullable: true, description: 'The member whom it is about.' }),
  }),
})

builder.objectField(CommunityRef, 'search', (t) =>
  t.field({
    description: 'Up to six of each kind, among what you may see. It never looks at message text.',
    type: [HitRef],
    args: { text: t.arg.string({ description: 'Part of a name, or a whole id or address. At most 200 bytes.' }) },
    resolve: ({ id }, args, { core, actor }) => searchCommunity(core, actor, id, args),
  }),
)
