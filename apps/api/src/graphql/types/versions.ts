import { type MemberImpact, minVersionImpactOnEach, raiseMinVersion } from '@reeve/core'
import { FIELDS } from '@reeve/engine'
import { batched, builder } from '../builder.ts'
import { groupOperation } from '../mutation.ts'
import { GroupRef } from '../refs.ts'

const VersionOutcome = builder.enumType('VersionOutcome', {
  description: "Members' versions can only be bounded, so a verdict may be UNKNOWN.",
  values: ['SAFE', 'LIKELY_TO_PAUSE', 'UNKNOWN'] as const,
})

const MemberImpactRef = builder.objectRef<MemberImpact>('MemberImpact').implement({
  description: 'What a higher minimum version would do to one member.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    outcome: t.expose('outcome', { type: VersionOutcome }),
    evidence: t.exposeString('evidence'),
  }),
})

builder.objectFields(GroupRef, (t) => ({
  minVersion: t.string({ nullable: true, resolve: ({ state }) => state.attributes.get(FIELDS.minVersion) }),
  minVersionImpact: t.field({
    description: 'Whom a raise to this version would pause, as far as that can be known.',
    type: [MemberImpactRef],
    args: { version: t.arg.string() },
    resolve: batched(minVersionImpactOnEach),
  }),
}))

groupOperation('raiseMinVersion', raiseMinVersion, {
  description: 'Cannot be undone: an app that it pauses resumes only when it is upgraded.',
  input: (t) => ({ version: t.string({ description: 'A libxmtp version, as X.Y.Z.' }) }),
})
