import { may } from '../access/permissions.ts'
import { type Case, findCases } from '../cases/cases.ts'
import { isId } from '../database/ids.ts'
import type { Thread } from '../gen/prisma/client.ts'
import { findGroups, type Group } from '../groups/groups.ts'
import { findOperations, type Operation } from '../operations/operations.ts'
import type { Feed } from './watch-changes.ts'

export const operationFeed: Feed<Operation> = {
  topic: 'operations',
  needs: 'community.read',
  noun: 'operation',
  find: findOperations,
}

export const groupFeed: Feed<Group> = { topic: 'groups', needs: 'community.read', noun: 'group', find: findGroups }

export const caseFeed: Feed<Case> = { topic: 'cases', needs: 'cases.work', noun: 'case', find: findCases }

export const threadFeed: Feed<Thread> = {
  topic: 'threads',
  needs: 'threads.use',
  noun: 'thread',
  async find({ db }, actor, ids) {
    const rows = await db.thread.findMany({ where: { id: { in: ids.filter(isId) } } })
    return new Map(rows.filter((row) => may(actor, 'threads.use', row.communityId)).map((row) => [row.id, row]))
  },
}
