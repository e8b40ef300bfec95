import { ChevronDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { Menu, MenuItem } from '../../ui/menu.tsx'
import type { Draft } from './changes.ts'
import { PRESETS } from './presets.ts'
import { keyOf } from './questions.ts'

graphql(`
  fragment Policy on PolicyEntry { action field option }
`)

const PresetPolicies = graphql(`
  query PresetPolicies {
    ADMINS_ONLY: presetPolicies(preset: ADMINS_ONLY) { ...Policy }
    ALL_MEMBERS: presetPolicies(preset: ALL_MEMBERS) { ...Policy }
    XMTP_DEFAULT: presetPolicies(preset: XMTP_DEFAULT) { ...Policy }
  }
`)

export function PresetMenu({ disabled, onPick }: { disabled: boolean; onPick: (draft: Draft) => void }): ReactNode {
  const presets = useApiQuery(PresetPolicies, {}).data
  const trigger = (
    <Button disabled={disabled || !presets}>
      Use a preset <ChevronDown className="text-soft" />
    </Button>
  )
  return (
    <Menu trigger={trigger} align="end">
      {PRESETS.map(({ value, title, description }) => (
        <MenuItem
          key={value}
          onSelect={() => onPick(new Map(presets?.[value].map((policy) => [keyOf(policy), policy.option])))}
        >
          <span>
            <span className="block font-medium">{title}</span>
            <span className="text-soft">{description}</span>
          </span>
        </MenuItem>
      ))}
    </Menu>
  )
}
