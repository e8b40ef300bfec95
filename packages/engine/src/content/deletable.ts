const DELETABLE = new Set([
  'text',
  'markdown',
  'reply',
  'attachment',
  'remoteStaticAttachment',
  'multiRemoteStaticAttachment',
  'transactionReference',
  'walletSendCalls',
])

/** Whether members' apps honour a delete of this content type. Like them, it looks at the type's name alone. */
export function isDeletable(type: string): boolean {
  return DELETABLE.has(/\/([^/]*):\d+\.\d+$/.exec(type)?.[1] ?? '')
}
