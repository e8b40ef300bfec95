import type { Refusal } from '../refusal.ts'
import { judgeFloorSyntax } from '../versions/floor.ts'
import { judgeRights } from './judge-rights.ts'
import { type ChangeFacts, judgeActorStays, judgePolicySet, judgeSequenceIds, judgeSizes } from './judge-shape.ts'

/** Every row of the commit decision table that needs no identity log, bar the pause. */
export function judgeChange(facts: ChangeFacts): Refusal | undefined {
  return (
    judgeSizes(facts) ??
    judgePolicySet(facts) ??
    judgeSequenceIds(facts) ??
    judgeActorStays(facts) ??
    judgeRights(facts) ??
    judgeFloorSyntax(facts.after)
  )
}
