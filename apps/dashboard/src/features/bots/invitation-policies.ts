import type { InvitationPolicy } from '../../gen/graphql.ts'
import type { Choice } from '../../ui/choices.tsx'

export const INVITATION_POLICIES: Record<InvitationPolicy, Choice<InvitationPolicy>> = {
  ASK: { value: 'ASK', title: 'Ask first', description: 'The invitation waits here until you accept or decline it.' },
  ANYONE: {
    value: 'ANYONE',
    title: 'Join at once',
    description: 'Anyone who knows the bot’s address can bring it into their group.',
  },
}
