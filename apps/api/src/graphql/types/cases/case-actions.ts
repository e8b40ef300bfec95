import {
  addCaseNote,
  type CaseResult,
  claimCase,
  escalateCase,
  forSeveralCases,
  releaseCase,
  resolveCase,
} from '@reeve/core'
import { builder, type InputFields } from '../../builder.ts'
import { mutation, optionalList } from '../../mutation.ts'
import { FailureRef } from '../../refs.ts'
import { CaseOutcome, CaseRef } from './cases.ts'

const ResultRef = builder.objectRef<CaseResult>('CaseResult').implement({
  description: 'What became of one case of several.',
  fields: (t) => ({
    caseId: t.exposeID('caseId'),
    case: t.expose('case', { type: CaseRef, nullable: true }),
    error: t.expose('error', { type: FailureRef, nullable: true }),
  }),
})

const ResultsRef = builder.objectRef<{ results: CaseResult[] }>('CaseResults').implement({
  description: 'One result for each case. One that fails does not stop the others.',
  fields: (t) => ({ results: t.expose('results', { type: [ResultRef] }) }),
})

const caseIds = (t: InputFields) => ({ caseIds: t.idList({ description: 'At most 100.' }) })

const note = (t: InputFields) => ({
  note: t.string({ required: false, description: 'For other moderators. At most 4,000 bytes.' }),
})

const takeOver = (t: InputFields) => ({
  takeOver: t.boolean({ required: false, defaultValue: false, description: "Replaces someone else's claim." }),
})

const verdict = (t: InputFields) => ({
  outcome: t.field({ type: CaseOutcome }),
  reason: t.string({ required: false, description: 'The member is told this. At most 500 bytes.' }),
  ...note(t),
  expiresAt: t.field({ type: 'DateTime', required: false, description: 'For STRIKE, MUTE and BAN.' }),
  onlyHere: t.boolean({
    required: false,
    defaultValue: false,
    description: "Keeps a strike, mute or ban to the case's group. A role that is limited to groups always does.",
  }),
  deleteMessages: t.boolean({
    required: false,
    defaultValue: false,
    description: 'Also deletes the flagged messages.',
  }),
  sanctionIds: t.idList({ ...optionalList, description: "For LIFT. By default, all of the case's `liftable`." }),
  addBack: t.boolean({
    required: false,
    defaultValue: true,
    description: 'For LIFT: adds the member back to the groups that the sanctions took them from.',
  }),
})

mutation('claimCase', {
  description: 'Claims a case for 15 minutes, or renews your claim.',
  input: (t) => ({ caseId: t.id(), ...takeOver(t) }),
  returns: CaseRef,
  run: claimCase,
})

mutation('releaseCase', {
  description: 'Gives up your claim to a case.',
  input: (t) => ({ caseId: t.id() }),
  returns: CaseRef,
  run: releaseCase,
})

mutation('addCaseNote', {
  description: 'Leaves a note for other moderators.',
  input: (t) => ({ caseId: t.id(), note: t.string({ description: 'At most 4,000 bytes.' }) }),
  returns: CaseRef,
  run: addCaseNote,
})

mutation('escalateCase', {
  description: "Passes a case to the community's admins.",
  input: (t) => ({ caseId: t.id(), ...note(t) }),
  returns: CaseRef,
  run: escalateCase,
})

mutation('resolveCase', {
  description: 'Carries out the outcome, and tells the member and the reporters by DM.',
  input: (t) => ({ caseId: t.id(), ...verdict(t) }),
  returns: CaseRef,
  run: resolveCase,
})

mutation('claimCases', {
  description: 'Claims several cases.',
  input: (t) => ({ ...caseIds(t), ...takeOver(t) }),
  returns: ResultsRef,
  run: forSeveralCases(claimCase),
})

mutation('escalateCases', {
  description: 'Escalates several cases.',
  input: (t) => ({ ...caseIds(t), ...note(t) }),
  returns: ResultsRef,
  run: forSeveralCases(escalateCase),
})

mutation('resolveCases', {
  description: 'Resolves several cases with one outcome.',
  input: (t) => ({ ...caseIds(t), ...verdict(t) }),
  returns: ResultsRef,
  run: forSeveralCases(resolveCase),
})
