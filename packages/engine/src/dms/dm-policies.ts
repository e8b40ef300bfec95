import { FIELDS } from '../permissions/fields.ts'
import type { PolicySet } from '../permissions/policy.ts'

/** Either side edits the attributes, and nothing else can ever change. */
export const DM_POLICIES: PolicySet = {
  addMember: 'deny',
  removeMember: 'deny',
  addAdmin: 'deny',
  removeAdmin: 'deny',
  updatePermissions: 'deny',
  metadata: new Map(Object.values(FIELDS).map((field) => [field, 'allow'])),
}
