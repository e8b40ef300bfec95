export type Role = 'member' | 'admin' | 'super-admin'

/** `admin` includes super admins; `deny` binds them too. */
export type PolicyOption = 'allow' | 'deny' | 'admin' | 'super-admin'

export type Policy = PolicyOption | { all: readonly Policy[] } | { any: readonly Policy[] }

export interface PolicySet {
  addMember: Policy
  removeMember: Policy
  addAdmin: Policy
  removeAdmin: Policy
  /** Stored, but no real client evaluates it: to them, changing policies always takes a super admin. */
  updatePermissions: Policy
  metadata: ReadonlyMap<string, Policy>
}

export function permits(policy: Policy, role: Role): boolean {
  if (typeof policy !== 'string') {
    const passes = (child: Policy) => permits(child, role)
    return 'all' in policy ? policy.all.every(passes) : policy.any.some(passes)
  }
  if (policy === 'admin') return role !== 'member'
  return policy === 'allow' || policy === role
}

/** Each role may do all that the one below it may, so any nested policy amounts to one option. */
export function optionOf(policy: Policy): PolicyOption {
  if (permits(policy, 'member')) return 'allow'
  if (permits(policy, 'admin')) return 'admin'
  return permits(policy, 'super-admin') ? 'super-admin' : 'deny'
}

export function fieldPolicy(policies: PolicySet, field: string): Policy {
  return policies.metadata.get(field) ?? (field.startsWith('_') ? 'super-admin' : 'admin')
}
