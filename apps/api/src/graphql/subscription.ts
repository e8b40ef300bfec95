import { type Feed, watchChanges } from '@reeve/core'
import { builder, type Ref } from './builder.ts'
import type { SubscriptionContext } from './socket/follow.ts'

interface Subscription<Node> {
  description: string
  type: Ref<Node>
  feed: Feed<Node>
  /** The argument that narrows it to one thing. */
  only: string
}

export function subscription<Node>(name: string, { description, type, feed, only }: Subscription<Node>): void {
  builder.subscriptionField(name, (t) =>
    t.field({
      description,
      type: type as Ref<unknown>,
      args: {
        communityId: t.arg.id(),
        [only]: t.arg.id({ required: false, description: 'Follows only this one, starting with its present state.' }),
      },
      subscribe: (_root, args, context) =>
        watchChanges(context.core, (context as SubscriptionContext).watcher, feed, {
          communityId: String(args.communityId),
          id: args[only] ?? undefined,
        }),
      resolve: (node) => node,
    }),
  )
}
