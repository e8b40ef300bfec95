import type { ReactNode } from 'react'
import { Notice } from '../../ui/notice.tsx'
import { RaiseImpact } from './raise-impact.tsx'
import type { TypedVersion } from './use-typed-version.ts'
import { VersionField } from './version-field.tsx'

export function raiseConsent({ version }: TypedVersion): string | false {
  return version !== null && `I understand that raising it to ${version} cannot be undone`
}

export interface RaiseProps {
  groupId: string
  raise: TypedVersion
  /** The inbox ids of those who are removed in the same change, and so are not affected. */
  leavers?: readonly string[]
}

export function RaiseFields({ groupId, raise, leavers }: RaiseProps): ReactNode {
  return (
    <>
      <Notice tone="warn" title="A raise cannot be undone">
        Members whose app is older are paused: they cannot read, write or leave this group until they update it.
        Lowering the version again would not bring them back.
      </Notice>
      <VersionField label="New minimum version" state={raise} />
      {raise.version && <RaiseImpact groupId={groupId} version={raise.version} leavers={leavers} />}
    </>
  )
}
