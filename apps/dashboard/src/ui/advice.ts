const LOOK_AGAIN = 'Reload the page to see how things stand now.'
const SEE_THE_GROUP = 'The group’s page says how to bring the bot back.'

const ADVICE = new Map(
  Object.entries({
    BAD_INPUT: 'Correct that, and try again.',
    FORBIDDEN: 'Ask an owner of this community to do it, or to change your role.',
    NOT_FOUND: 'Check the link or the id. It may also have been deleted.',
    ALREADY_DONE: LOOK_AGAIN,
    CONTENDED: 'Wait a moment, and try again.',
    INTERRUPTED: LOOK_AGAIN,
    LIMIT_EXCEEDED: 'Ask for less at a time, or make room first.',
    POLICY_DENIED: 'Change the group’s permissions, or have a super admin give the bot a higher role.',
    LAST_SUPER_ADMIN: 'Appoint another super admin first.',
    VERSION_ABOVE_BOT: 'Choose a lower version, or upgrade Reeve.',
    VERSION_NOT_RAISED: 'Choose a higher version.',
    NOT_REGISTERED: 'Check the address. Phones and public apps count only if Reeve runs with REEVE_NETWORK=production.',
    NO_USABLE_DEVICE: 'Ask them to open their chat app, and then try again.',
    GROUP_PAUSED: 'Upgrade Reeve, and the bot catches up by itself.',
    GROUP_FORKED: SEE_THE_GROUP,
    BOT_NOT_IN_GROUP: SEE_THE_GROUP,
    BANNED: 'Lift the ban first, under Bans.',
    EXEMPT: 'An admin can be sanctioned once their role is taken away.',
    NOT_DELETABLE: 'Warn or remove its sender instead.',
    SUCCESSOR_SILENT: 'Ask them to open their chat app, and start again.',
    GROUPS_FAILED: 'Mend what each group reports, and start again.',
    NETWORK_UNAVAILABLE: 'Try again once the network is back.',
    NETWORK_REFUSED: 'Try again in a few minutes.',
    INTERNAL: 'Try again. If it keeps failing, show this to whoever runs Reeve.',
    BAD_RESPONSE: 'Reeve may be restarting. Try again in a moment.',
  }),
)

/** What to do next, by an error's code. The other codes come with a message that says so itself. */
export function adviceFor(code: string | undefined): string | undefined {
  return code === undefined ? undefined : ADVICE.get(code)
}
