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
