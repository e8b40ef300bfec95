const PUBLIC_NODES = new Map([
  ['dev', 'https://grpc.dev.xmtp.network:443'],
  ['production', 'https://grpc.production.xmtp.network:443'],
])

/** The address of `dev`, of `production`, or of the node at a URL. With https it is reached over TLS. */
export function nodeUrl(name: string): string {
  const known = PUBLIC_NODES.get(name)
  if (known) return known
  const protocol = URL.parse(name)?.protocol
  if (protocol === 'http:' || protocol === 'https:') return name
  throw new Error(`"${name}" is not an XMTP network. Use dev, production, or a node's http:// or https:// URL.`)
}
