export const HELP = `For everyone:
/report [reason]: as a reply, shows a message to the moderators
/appeal [why]: sent to me, asks them to lift a sanction
/policy: shows who may do what in a group
/mend: sent to me, asks to be brought back in step with a group
/leave and /rejoin: sent to me, take you off a roster or put you back
An invite code, sent to me, asks to join.

For admins, as a reply or followed by an inbox id or address:
/ban [7d] [reason]: for good, unless you give a time
/mute [1h] [reason]: I delete what they send until it ends
/delete: that message, or all of a member's from the last day
/unban and /unmute
/policy add-members admins: changes a policy, if the group lets you

They act where you are an admin. When you send one to me, add in "Group name" to keep it to one group. From an inbox that an operator has linked, they act across the community, unless you add the word here.`
