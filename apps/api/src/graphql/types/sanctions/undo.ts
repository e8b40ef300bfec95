import { findGroups, previewUndoing, type Undoing, undoSanction, undoSanctionBatch, undoSanctions } from '@reeve/core'
import { builder } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { GroupRef } from '../../refs.ts'
import { addBack, SanctionBatchRef, SanctionRef } from './refs.ts'

const UndoingRef = builder.objectRef<Undoing>('Undoing').implement({
  description: 'What undoing comes to.',
  fields: (t) => ({
    sanctions: t.exposeInt('sanctions', { description: 'How many it covers, with what the ladder added.' }),
    cannotBeUndone: t.exposeStringList('cannotBeUndone', { description: 'What stays, in sentences.' }),
    removedFrom: t.field({
      description: 'The groups that members were taken from and are not back in. `addBack` adds them there.',
      type: [GroupRef],
      async resolve({ groupIds }, _args, { batch }) {
        const groups = await Promise.all(groupIds.map((id) => batch(findGroups, id)))
        return groups.filter((group) => group !== undefined)
      },
    }),
  }),
})

builder.objectField(SanctionRef, 'undoing', (t) =>
  t.field({
    description: 'What `undoSanction` would come to.',
    type: UndoingRef,
    resolve: ({ id: sanctionId, communityId }, _args, { core }) => previewUndoing(core, communityId, { sanctionId }),
  }),
)

builder.objectField(SanctionBatchRef, 'undoing', (t) =>
  t.field({
    description: 'What `undoSanctionBatch` would come to.',
    type: UndoingRef,
    resolve: ({ id: batchId, communityId }, _args, { core }) => previewUndoing(core, communityId, { batchId }),
  }),
)

mutation('undoSanction', {
  description: 'Ends it at once, with what the ladder made of it, and cancels its queued removals and deletions.',
  input: (t) => ({ sanctionId: t.id(), addBack: t.boolean(addBack) }),
  returns: UndoingRef,
  run: undoSanction,
})

mutation('undoSanctions', {
  description: 'The same for up to 1,000 of one community: all of them, or none.',
  input: (t) => ({ sanctionIds: t.idList(), addBack: t.boolean(addBack) }),
  returns: UndoingRef,
  run: undoSanctions,
})

mutation('undoSanctionBatch', {
  description: 'Undoes each sanction of a batch, and brings back the bans that it took the place of.',
  input: (t) => ({ batchId: t.id(), addBack: t.boolean(addBack) }),
  returns: UndoingRef,
  run: undoSanctionBatch,
})
