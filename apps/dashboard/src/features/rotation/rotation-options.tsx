import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { StartField } from '../fleet/start-field.tsx'
import type { StartTime } from '../fleet/start-time.ts'

export const RotateInGroups = graphql(`
  mutation RotateInGroups($input: RotateSuperAdminInGroupsInput!) {
    operation: rotateSuperAdminInGroups(input: $input) { id }
  }
`)

export interface Options {
  start: StartTime
  mustAnswer: boolean
}

export const AT_ONCE: Options = { start: null, mustAnswer: false }

interface RotationOptionsProps {
  value: Options
  /** A bot has nobody to answer for it. */
  toBot: boolean
  onChange: (options: Options) => void
}

export function RotationOptions({ value, toBot, onChange }: RotationOptionsProps): ReactNode {
  return (
    <>
      <StartField value={value.start} onChange={(start) => onChange({ ...value, start })} />
      {!toBot && (
        <Checkbox
          label="The successor must answer first"
          description="The bot writes to them, and waits up to 7 days for an answer."
          checked={value.mustAnswer}
          onChange={(mustAnswer) => onChange({ ...value, mustAnswer })}
        />
      )}
    </>
  )
}
