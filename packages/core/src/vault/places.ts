/** Everything that is sealed, and what binds it to its row. These strings are part of the stored format. */
export const places = {
  dataKey: 'deployment/data-key',
  walletKey: (botId: string) => `bot/${botId}/wallet-key`,
  signingKey: (installationId: string) => `installation/${installationId}/signing-key`,
  hmacRoot: (installationId: string) => `installation/${installationId}/hmac-root`,
  keyPackage: (id: string) => `key-package/${id}`,
  inbox: (inboxId: string) => `inbox/${inboxId}`,
  groupState: (groupId: string) => `group/${groupId}/state`,
  message: (groupId: string, messageId: string) => `group/${groupId}/message/${messageId}`,
  caseNote: (eventId: string) => `case-event/${eventId}`,
  command: (groupId: string, messageId: string) => `group/${groupId}/command/${messageId}`,
  inviteCode: (id: string) => `invite-code/${id}`,
  letter: (id: string) => `letter/${id}`,
  mlsPart: (laneId: string, key: string) => `lane/${laneId}/${key}`,
  invitation: (id: string) => `invitation/${id}`,
  plan: (operationId: string) => `operation/${operationId}`,
}
