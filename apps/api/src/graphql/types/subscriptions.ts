import { groupFeed, operationFeed } from '@reeve/core'
import { GroupRef, OperationRef } from '../refs.ts'
import { subscription } from '../subscription.ts'

subscription('operationChanged', {
  description: 'An operation was asked for, or its status or stage changed. Those that a bot starts unasked count too.',
  type: OperationRef,
  feed: operationFeed,
  only: 'operationId',
})

subscription('groupChanged', {
  description: "A group's members, roles, policies or details changed, or the bot's status in it.",
  type: GroupRef,
  feed: groupFeed,
  only: 'groupId',
})
