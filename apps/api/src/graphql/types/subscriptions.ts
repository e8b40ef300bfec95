import { caseFeed, groupFeed, operationFeed, threadFeed } from '@reeve/core'
import { GroupRef, OperationRef } from '../refs.ts'
import { subscription } from '../subscription.ts'
import { CaseRef } from './cases/cases.ts'
import { ThreadRef } from './threads.ts'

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

subscription('caseChanged', {
  description: 'A case was opened, flagged again, claimed, escalated or resolved. For those who work on cases.',
  type: CaseRef,
  feed: caseFeed,
  only: 'caseId',
})

subscription('threadChanged', {
  description: 'Either side wrote in a thread, or it was marked or blocked. For moderators.',
  type: ThreadRef,
  feed: threadFeed,
  only: 'threadId',
})
