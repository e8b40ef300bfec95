import type { Roster } from '@reeve/core'
import { builder } from '../../builder.ts'

export const RosterRef = builder.objectRef<Roster>('Roster')
