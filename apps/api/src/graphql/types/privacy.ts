import { setRetention } from '@reeve/core'
import { mutation } from '../mutation.ts'
import { CommunityRef } from '../refs.ts'

mutation('setRetention', {
  description:
    'Sets how long message text is kept. A shorter time erases stored text at once, for good; a longer one holds for ' +
    'new messages only. The bot announces the change in each group.',
  input: (t) => ({ communityId: t.id(), days: t.int({ description: 'From 0, which keeps no text, to 3,650.' }) }),
  returns: CommunityRef,
  run: setRetention,
})
